/** Cuts and joins items, whether they hold their text or select it from another tier. */
import { codePointLength, type Span, sliceCodePoints, spansOf } from "../../xigt/expression.js";
import type { Igt, Item, Tier } from "../../xigt/model.js";
import { Resolver } from "../../xigt/resolver.js";
import { Refusal } from "./edit.js";
import { insertItem, removeItem } from "./items.js";

export type Range = Required<Span>;

/** Spaces and the boundary symbols of Leipzig rules 2 and 10 belong to neither piece of a cut. */
const BOUNDARY = /[\s=~-]/;

export const selectorOf = ({ attributes }: Item): string =>
  attributes.content === undefined ? "segmentation" : "content";

/** What an item selects, with both ends of each span spelled out. */
export function rangesOf(resolver: Resolver, tier: Tier, item: Item): Range[] {
  const source = resolver.referredTier(tier, selectorOf(item));
  return spansOf(item.attributes[selectorOf(item)]).map(({ joiner, id, start = 0, end }) => {
    const referent = resolver.item(source, id);
    const length = source && referent ? codePointLength(resolver.text(source, referent)) : 0;
    const within = (offset: number): number => (offset < 0 ? length + offset : Math.min(offset, length));
    return { joiner, id, start: within(start), end: within(end ?? length) };
  });
}

export function expressionOf(ranges: Range[]): string {
  const joint = ({ joiner }: Range, i: number): string => (i === 0 ? "" : joiner === "" ? "+" : ",");
  return ranges.map((range, i) => `${joint(range, i)}${range.id}[${range.start}:${range.end}]`).join("");
}

/** The ranges that select the code points `from` to `to` of what `ranges` select. */
function sliceRanges(ranges: Range[], from: number, to: number): Range[] {
  let offset = 0;
  return ranges.flatMap((range) => {
    offset += range.joiner.length;
    const start = range.start + Math.max(from - offset, 0);
    const end = Math.min(range.start + to - offset, range.end);
    offset += range.end - range.start;
    return start < end ? [{ ...range, start, end }] : [];
  });
}

/** Leaves the first piece in `item`, and returns a new item for the second. */
export function cutItem(igt: Igt, tier: Tier, item: Item, at: number): Item {
  const resolver = new Resolver(igt);
  const text = resolver.text(tier, item);
  const characters = Array.from(text);
  const end = characters.slice(0, Math.max(at, 0)).findLastIndex((character) => !BOUNDARY.test(character)) + 1;
  const start = characters.findIndex((character, i) => i >= at && !BOUNDARY.test(character));
  if (end === 0 || start < 0) throw new Refusal(`Splitting “${text}” there would leave one piece empty.`);

  const ranges = rangesOf(resolver, tier, item);
  const selectsItsText = resolver.text(tier, { ...item, text: undefined }) === text;
  const second = insertItem(igt, tier, { ...item.attributes }, item.text, item);
  const narrow = (piece: Item, from: number, to: number): void => {
    if (piece.text) piece.text = sliceCodePoints(text, from, to);
    if (selectsItsText) piece.attributes[selectorOf(piece)] = expressionOf(sliceRanges(ranges, from, to));
  };
  narrow(item, 0, end);
  narrow(second, start, characters.length);
  return second;
}

/** Makes `first` hold both. With a `separator`, what stood between them stays; without, they close up. */
export function joinItems(igt: Igt, tier: Tier, first: Item, second: Item, separator: string): void {
  const resolver = new Resolver(igt);
  const [before, after] = [first, second].map((item) => rangesOf(resolver, tier, item));
  const last = before.at(-1);
  if (first.text || second.text || !last || !after[0]) {
    first.text = resolver.text(tier, first) + separator + resolver.text(tier, second);
  }
  if (last && after[0]) {
    const runsOn = last.id === after[0].id && (separator ? last.end <= after[0].start : last.end === after[0].start);
    if (runsOn) last.end = after.shift()?.end ?? last.end;
    else after[0].joiner = separator ? " " : "";
    first.attributes[selectorOf(first)] = expressionOf([...before, ...after]);
  }
  removeItem(tier, second);
}
