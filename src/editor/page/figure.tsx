/** Mounts a drawing, and makes its targets answer to the pointer and the keyboard. */
import { type ComponentChild, h, type JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Target } from "../../draw/display.js";
import type { Shape } from "../../draw/shapes.js";
import { fontOf, type Measure } from "../../draw/text.js";
import type { Detail } from "../protocol.js";
import { describe } from "./actions.js";
import { lightingFor, markClasses } from "./lighting.js";
import { activate, focus, keyOf, nextStep, select } from "./selection.js";
import { state } from "./state.js";

const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

export const measure: Measure = (text, face) => {
  ruler.font = fontOf(face);
  // Grams are set in small capitals, which are about as wide as a capital at four fifths of the size.
  const capitals = face.endsWith("gloss") ? (text.match(/[\p{Lu}\d]{2,}/gu) ?? []).join("") : "";
  return ruler.measureText(text).width - ruler.measureText(capitals).width / 8;
};

/** An arc or a field is reached through its word, and a word under a tree has no actions. */
const takesFocus = (target?: Target): target is Target =>
  target !== undefined && target.kind !== "terminal" && !("field" in target);

export function Figure({ draw, detail, phrase }: { draw(): Shape; detail: Detail; phrase: number }): JSX.Element {
  const [shown, marks] = [detail.igt.phrases[phrase], detail.marks[phrase]];
  const drawing = useMemo(draw, [shown, state.room]);
  const { chosen, focused, hovered: pointed = focused } = state.selection;
  const isLit = pointed?.phrase === phrase ? lightingFor(shown, pointed) : undefined;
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
      onPointerMove: () => keyOf(pointed) === key || select({ hovered: place }),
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

  return h("div", { class: "frame", onKeyDown: moveFocus, onScroll: scrollTogether }, mount(drawing));
}

const ACROSS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };
const DOWN: Partial<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };

/** Items whose middles lie within this many pixels of each other share a row. */
const SAME_ROW = 6;

function middleOf(element: Element): { x: number; y: number } {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

/** An arrow goes to the next item in the row, or the nearest in the next row, so that every item can be reached. */
function moveFocus(event: KeyboardEvent): void {
  const [across, down, from] = [ACROSS[event.key], DOWN[event.key], event.target as SVGElement];
  if (!(across || down) || event.altKey || event.metaKey) return;
  event.preventDefault();
  const wanted = state.selection.pending ? ".candidate, .chosen" : "[tabindex]";
  const items = [...(event.currentTarget as Element).querySelectorAll<SVGElement>(wanted)];
  const origin = middleOf(from);
  const placed = items.map((item) => ({ item, dx: middleOf(item).x - origin.x, dy: middleOf(item).y - origin.y }));
  placed.sort((a, b) => a.dx - b.dx);
  if (across) {
    const row = placed.filter(({ dy }) => Math.abs(dy) <= SAME_ROW);
    // Two links that cross may have the same middle, so the order counts where it can.
    const own = row.findIndex(({ item }) => item === from);
    const beside = across > 0 ? row.find(({ dx }) => dx > 0) : row.findLast(({ dx }) => dx < 0);
    // Past the end of a row, a wrapped sentence goes on in the next.
    const alike = from.matches(".category") ? [] : items.filter(({ classList }) => classList[0] === from.classList[0]);
    ((own >= 0 ? row[own + across] : beside)?.item ?? alike[alike.indexOf(from) + across])?.focus();
  } else if (down) {
    const ahead = placed.filter(({ dy }) => dy * down > SAME_ROW);
    const nearest = Math.min(...ahead.map(({ dy }) => dy * down));
    const row = ahead.filter(({ dy }) => dy * down <= nearest + SAME_ROW);
    row.sort((a, b) => Math.abs(a.dx) - Math.abs(b.dx))[0]?.item.focus();
  }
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
