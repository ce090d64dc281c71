/** Mounts a drawing, and makes its targets answer to the pointer and the keyboard. */
import { type ComponentChild, h, type JSX } from "preact";
import type { DisplayPhrase, Target } from "../../draw/display.js";
import type { Shape } from "../../draw/shapes.js";
import { fontOf, type Measure } from "../../draw/text.js";
import { describe } from "./actions.js";
import { ARROWS, neighbour } from "./navigation.js";
import { keyOf, type Selection } from "./use-selection.js";

const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

export const measure: Measure = (text, face) => {
  ruler.font = fontOf(face);
  // Grams are set in small capitals, which are about as wide as a capital at four fifths of the size.
  const capitals = face.endsWith("gloss") ? (text.match(/[\p{Lu}\d]{2,}/gu) ?? []).join("") : "";
  return ruler.measureText(text).width - ruler.measureText(capitals).width / 8;
};

interface Props {
  drawing: Shape;
  shown: DisplayPhrase;
  phrase: number;
  selection: Selection;
  isLit(target: Target): boolean;
}

/** An arc is reached through its word, and a word under a tree has no actions. */
const takesFocus = (target?: Target): target is Target =>
  target !== undefined && target.kind !== "relation" && target.kind !== "terminal";

export function Figure({ drawing, shown, phrase, selection, isLit }: Props): JSX.Element {
  const chosenKey = selection.chosen && keyOf(selection.chosen);
  const targets = drawing.children.map((child) => (child as Shape).target).filter(takesFocus);
  const tabStop =
    targets.find((target) => keyOf({ phrase, target }) === chosenKey) ??
    targets.find(({ kind }) => kind !== "link" && kind !== "tag");

  const mount = (node: Shape | string): ComponentChild => {
    if (typeof node === "string") return node;
    const { name, attributes, children, target } = node;
    if (!target) return h(name, attributes, children.map(mount));
    const place = { phrase, target };
    const key = keyOf(place);
    const states = [isLit(target) && "lit", key === chosenKey && "chosen", selection.canChoose(place) && "candidate"];
    // A line is too thin to click, so a wide copy of it lies on top, unseen.
    const grip = target.kind === "link" && h("path", { ...(children[0] as Shape).attributes, class: "grip" });
    const props = {
      key: `${key} ${attributes.class}`,
      class: [attributes.class, ...states].filter(Boolean).join(" "),
      "data-place": key,
      onPointerMove: () => (selection.pointed && keyOf(selection.pointed) === key) || selection.point(place),
      onPointerLeave: () => selection.point(undefined),
      onClick: () => target.kind !== "terminal" && selection.activate(place, false),
      ...(takesFocus(target) && {
        role: "button",
        tabindex: target === tabStop ? 0 : -1,
        "aria-label": describe(shown, target),
        onFocus: () => selection.focus(place),
        onKeyDown(event: KeyboardEvent): void {
          if (event.key !== "Enter" && event.key !== " ") return;
          event.preventDefault();
          selection.activate(place, true);
        },
      }),
    };
    return h(name, props, children.map(mount), grip);
  };

  const moveFocus = (event: KeyboardEvent): void => {
    const direction = ARROWS[event.key];
    if (!direction || event.altKey || event.metaKey) return;
    event.preventDefault();
    const wanted = selection.pending ? ".candidate, .chosen" : "[tabindex]";
    const items = [...(event.currentTarget as Element).querySelectorAll<SVGElement>(wanted)];
    neighbour(event.target as Element, items, direction)?.focus();
  };

  return h("div", { class: "frame", onKeyDown: moveFocus }, mount(drawing));
}
