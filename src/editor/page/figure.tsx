/** Mounts a drawing, and makes its targets answer to the pointer and the keyboard. */
import { type ComponentChild, h, type JSX } from "preact";
import type { Target } from "../../draw/display.js";
import type { Shape } from "../../draw/shapes.js";
import { fontOf, type Measure } from "../../draw/text.js";
import type { Detail } from "../protocol.js";
import { describe } from "./actions.js";
import { ARROWS, neighbour } from "./keys.js";
import { markClasses } from "./lighting.js";
import { activate, focus, keyOf, nextStep, select } from "./selection.js";
import { state } from "./state.js";

const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

export const measure: Measure = (text, face) => {
  ruler.font = fontOf(face);
  // Grams are set in small capitals, which are about as wide as a capital at four fifths of the size.
  const capitals = face.endsWith("gloss") ? (text.match(/[\p{Lu}\d]{2,}/gu) ?? []).join("") : "";
  return ruler.measureText(text).width - ruler.measureText(capitals).width / 8;
};

type Props = { drawing: Shape; detail: Detail; phrase: number; isLit?(target: Target): boolean };

/** An arc or a field is reached through its word, and a word under a tree has no actions. */
const takesFocus = (target?: Target): target is Target =>
  target !== undefined && target.kind !== "terminal" && !("field" in target);

export function Figure({ drawing, detail, phrase, isLit }: Props): JSX.Element {
  const [shown, marks] = [detail.igt.phrases[phrase], detail.marks[phrase]];
  const { chosen, focused, hovered, pending } = state.selection;
  const chosenKey = keyOf(chosen);
  const targets = drawing.children.map((child) => (child as Shape).target).filter(takesFocus);
  const tabStop =
    targets.find((target) => keyOf({ phrase, ...target }) === chosenKey) ??
    targets.find(({ kind }) => kind !== "link" && kind !== "tag");

  const mount = (node: Shape | string): ComponentChild => {
    if (typeof node === "string") return node;
    const { name, attributes, children, target } = node;
    if (!target) return h(name, attributes, children.map(mount));
    const place = { phrase, ...target };
    const key = keyOf(place);
    const candidate = takesFocus(target) && nextStep(place);
    const states = { lit: isLit?.(target), chosen: key === chosenKey, candidate, ...markClasses(shown, marks, target) };
    // A line is too thin to click, so a wide copy of it lies on top, unseen.
    const grip = attributes.class === "link" && h("path", { ...(children[0] as Shape).attributes, class: "grip" });
    const props = {
      // Features may take several lines.
      key: attributes.class === "features" ? undefined : `${key} ${attributes.class}`,
      class: [attributes.class, ...Object.entries(states).flatMap(([name, holds]) => (holds ? name : []))].join(" "),
      "data-place": key,
      onPointerMove: () => keyOf(hovered ?? focused) === key || select({ hovered: place }),
      onPointerLeave: () => select({ hovered: undefined }),
      onClick: () => target.kind !== "terminal" && activate(place, false),
      ...(takesFocus(target) && {
        role: "button",
        tabindex: target === tabStop ? 0 : -1,
        "aria-label": describe(shown, target),
        onFocus: () => focus(place),
        onKeyDown(event: KeyboardEvent): void {
          if (event.key !== "Enter" && event.key !== " ") return;
          event.preventDefault();
          activate(place, true);
        },
      }),
    };
    return h(name, props, children.map(mount), grip);
  };

  const moveFocus = (event: KeyboardEvent): void => {
    const direction = ARROWS[event.key];
    if (!direction || event.altKey || event.metaKey) return;
    event.preventDefault();
    const wanted = pending ? ".candidate, .chosen" : "[tabindex]";
    const items = [...(event.currentTarget as Element).querySelectorAll<SVGElement>(wanted)];
    const from = event.target as SVGElement;
    // Past the end of a row, a wrapped sentence goes on in the next.
    const alike = items.filter(({ classList }) => classList[0] === from.classList[0]);
    const wrapsTo =
      direction[0] === 0 || from.matches(".category") ? undefined : alike[alike.indexOf(from) + direction[0]];
    (neighbour(from, items, direction) ?? wrapsTo)?.focus();
  };

  return h("div", { class: "frame", onKeyDown: moveFocus, onScroll: scrollTogether }, mount(drawing));
}

/** Figures that are too wide even when wrapped keep to the same part of the sentence. */
function scrollTogether({ currentTarget }: Event): void {
  const scrolled = currentTarget as HTMLElement;
  if (!scrolled.matches(":hover, :focus-within")) return;
  const range = ({ scrollWidth, clientWidth }: Element): number => scrollWidth - clientWidth;
  for (const frame of scrolled.closest(".card")?.querySelectorAll(".frame") ?? []) {
    if (frame !== scrolled) frame.scrollLeft = (scrolled.scrollLeft / range(scrolled)) * range(frame);
  }
}
