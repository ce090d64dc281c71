/** Figures are trees of plain elements: the HTML export writes them as markup, and the page mounts them. */
import { escapeAttribute, escapeText } from "../xigt/escape.js";
import type { Target } from "./display.js";

export interface Shape {
  name: string;
  attributes: Record<string, string | number>;
  /** A string is always text. */
  children: (Shape | string)[];
  target?: Target;
}

export function shape(name: string, attributes: Shape["attributes"] = {}, children: Shape["children"] = []): Shape {
  return { name, attributes, children };
}

export function toMarkup(node: Shape | string): string {
  if (typeof node === "string") return escapeText(node);
  const attributes = Object.entries(node.attributes).map(
    ([name, value]) => ` ${name}="${escapeAttribute(`${value}`)}"`,
  );
  return `<${node.name}${attributes.join("")}>${node.children.map(toMarkup).join("")}</${node.name}>`;
}

/** Path data, in whole pixels. */
export function path(className: string, ...steps: (string | number)[]): Shape {
  const d = steps.map((step) => (typeof step === "number" ? Math.round(step) : step)).join(" ");
  return shape("path", { class: className, d });
}

/** A figure may shrink this far to fit its frame. Past that it scrolls, and stays legible. */
const SMALLEST_SCALE = 0.72;

export function figure(title: string, width: number, height: number, children: Shape[]): Shape {
  const [w, h] = [Math.ceil(width), Math.ceil(height)];
  const style = `min-width:${Math.round(w * SMALLEST_SCALE)}px`;
  const attributes = { class: "figure", role: "group", "aria-label": title, viewBox: `0 0 ${w} ${h}`, width: w, style };
  return shape("svg", attributes, children);
}

/** Two trees share a row while each can keep nearly its full size. */
export function roomFor(drawing: Shape | undefined): string {
  return `min-width:min(100%,${Math.round(Number(drawing?.attributes.width ?? 200) * 0.9)}px)`;
}
