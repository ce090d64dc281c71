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
  return shape("path", { class: className, d: d.replace(/ ?([a-z]) ?| (?=-)/gi, "$1") });
}

/** A figure shrinks this far before it is laid out anew. One that cannot be, scrolls, and stays legible. */
const SMALLEST_SCALE = 0.85;

export const fits = (width: number, room: number): boolean => width * SMALLEST_SCALE <= room;

/** Fills rows from the left. An item that is wider than the room has a row to itself. */
export function intoRows<Item>(items: readonly Item[], widthOf: (item: Item) => number, room: number): Item[][] {
  const rows: Item[][] = [];
  let used = 0;
  for (const item of items) {
    used += widthOf(item);
    if (rows.length > 0 && used <= room) rows[rows.length - 1].push(item);
    else {
      rows.push([item]);
      used = widthOf(item);
    }
  }
  return rows;
}

export function figure(title: string, width: number, height: number, children: Shape[]): Shape {
  const [w, h] = [Math.ceil(width), Math.ceil(height)];
  const style = `min-width:${Math.floor(w * SMALLEST_SCALE)}px`;
  const attributes = { class: "figure", role: "group", "aria-label": title, viewBox: `0 0 ${w} ${h}`, width: w, style };
  return shape("svg", attributes, children);
}

/** The figure for looking at only, in a third of the elements: no boxes, and one group or path of each class. */
export function flattened(drawing: Shape): Shape {
  const groups = new Map<string, Shape>();
  for (const part of drawing.children as Shape[]) {
    const parent = part.name === "g" ? part : shape("g", { class: "" }, [part]);
    for (const { name, attributes, children } of parent.children as Shape[]) {
      if (name === "rect") continue;
      const { "text-anchor": anchor, ...own } = attributes;
      const key = `${parent.attributes.class} ${anchor}`;
      const group = groups.get(key) ?? shape("g", { ...parent.attributes, ...(anchor && { "text-anchor": anchor }) });
      groups.set(key, group);
      const joined = name === "path" && (group.children as Shape[]).find((each) => each.attributes.class === own.class);
      if (joined) joined.attributes.d += `${own.d}`;
      else group.children.push(shape(name, own, children));
    }
  }
  return { ...drawing, children: [...groups.values()] };
}
