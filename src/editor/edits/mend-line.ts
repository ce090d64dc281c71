/**
 * Fits a person's or an input's own words to a line that was retyped. Words away from the change keep their items and
 * their bounds, and so all that refers to them. At the change, the segmenter says where the words now lie.
 */

import { IgtView } from "../../adapter/view.js";
import { pairUp } from "../../analysis/pair-up.js";
import type { Igt, Item, Tier } from "../../xigt/model.js";
import { Resolver } from "../../xigt/resolver.js";
import { expressionOf, type Range, rangesOf, selectorOf } from "./cutting.js";
import { insertItem, removeItem } from "./items.js";
import { changesBetween, type LineChange, moved, type Stretch, touches } from "./line-changes.js";

const WORD_ROLES: string[] = ["w", "gw", "tw"];
const PHRASE_ROLES: string[] = ["p", "t"];

/** An item that selects its text from the line, directly or through other items. */
interface Placed extends Stretch {
  item: Item;
  tier: Tier;
  ranges: Range[];
  /** The item that each range is a part of. */
  sources: Placed[];
}

function placesIn(igt: Igt, lineId: string): Map<Item, Placed> {
  const [resolver, lines] = [new Resolver(igt), new IgtView(igt).tier("n") as Tier];
  const line = resolver.item(lines, lineId) as Item;
  const whole: Placed = { item: line, tier: lines, ranges: [], sources: [], start: 0, end: Number.POSITIVE_INFINITY };
  const places = new Map([[line, whole]]);
  // A tier may stand before the one that it selects from.
  for (let known = 0; known < places.size; ) {
    known = places.size;
    for (const tier of igt.tiers) {
      for (const item of tier.items.filter((each) => !places.has(each))) {
        const ranges = rangesOf(resolver, tier, item);
        const source = resolver.referredTier(tier, selectorOf(item));
        const sources = ranges.flatMap(({ id }) => places.get(resolver.item(source, id) as Item) ?? []);
        if (ranges.length === 0 || sources.length < ranges.length) continue;
        const last = ranges.length - 1;
        const [start, end] = [sources[0].start + ranges[0].start, sources[last].start + ranges[last].end];
        places.set(item, { item, tier, ranges, sources, start, end });
      }
    }
  }
  places.delete(line);
  return places;
}

/** `fresh` is the IGT with the new line, segmented from nothing. Changes `igt`, and returns the roles that it touched. */
export function mendLine(igt: Igt, line: Item, text: string, fresh: Igt): string[] {
  const [view, freshView] = [new IgtView(igt), new IgtView(fresh)];
  const changes = changesBetween(view.text(view.tier("n") as Tier, line), text);
  const [places, freshPlaces] = [placesIn(igt, line.id), placesIn(fresh, line.id)];
  const among = (all: Map<Item, Placed>, tier?: Tier): Placed[] => tier?.items.flatMap((i) => all.get(i) ?? []) ?? [];
  const letters = Array.from(text);
  const textAt = ({ start, end }: Stretch): string => letters.slice(start, end).join("");
  const roles = [...PHRASE_ROLES, ...WORD_ROLES].filter((role) => among(places, view.tier(role)).length > 0);
  const oldTexts = new Map(Array.from(places.values(), (place) => [place, view.text(place.tier, place.item)]));

  /** The new bounds of the items that a change touches. */
  const refitted = new Map<Placed, Stretch>();
  const boundsOf = (place: Placed): Stretch =>
    refitted.get(place) ?? (place.ranges.length === 0 ? place : moved(place, changes));
  const select = (item: Item, source: Placed, { start, end }: Stretch): void => {
    const offset = boundsOf(source).start;
    const range: Range = { joiner: "", id: source.item.id, start: start - offset, end: end - offset };
    item.attributes[selectorOf(item)] = expressionOf([range]);
    if (item.text) item.text = textAt({ start, end });
  };

  for (const role of roles) {
    const [old, found] = [among(places, view.tier(role)), among(freshPlaces, freshView.tier(role))];
    if (PHRASE_ROLES.includes(role)) {
      for (const [i, place] of old.entries()) {
        const isWhole = !place.item.attributes[selectorOf(place.item)].includes("[");
        const bounds = isWhole ? { start: 0, end: letters.length } : found.length === old.length && found[i];
        if (bounds) refitted.set(place, bounds);
      }
      continue;
    }
    for (const { from, to, stretches } of regionsOf(old, found, changes, letters)) {
      const touched = old.slice(from, to);
      const pairs = pairUp(
        touched.map((place) => oldTexts.get(place) ?? ""),
        stretches.map(textAt),
      );
      const partners = new Map(Array.from(pairs, ([i, j]) => [j, touched[i]]));
      const model = touched[0] ?? old[from - 1] ?? old[0];
      let previous: Item | undefined = old[from - 1]?.item;
      for (const [j, stretch] of stretches.entries()) {
        const partner = partners.get(j);
        if (partner) refitted.set(partner, stretch);
        previous = partner?.item ?? addWord(igt, model, previous, old[0].item);
        if (!partner) select(previous, model.sources[0], stretch);
      }
      for (const [i, { tier, item }] of touched.entries()) if (!pairs.has(i)) removeItem(tier, item);
    }
  }

  for (const place of places.values()) {
    const { item, ranges, sources } = place;
    const bounds = refitted.get(place);
    if (!item.attributes[selectorOf(item)].includes("[")) item.text &&= textAt(bounds ?? boundsOf(place));
    else if (bounds) select(item, sources[0], bounds);
    else if (!changes.some(({ old }) => touches(old, place))) {
      const shifts = sources.map((source) => boundsOf(source).start - source.start);
      const shifted = ranges.map((range, i) => {
        const own = moved({ start: sources[i].start + range.start, end: sources[i].start + range.end }, changes);
        const offset = sources[i].start + shifts[i];
        return { ...range, start: own.start - offset, end: own.end - offset };
      });
      item.attributes[selectorOf(item)] = expressionOf(shifted);
    }
  }
  line.text = text;
  return roles;
}

function addWord(igt: Igt, model: Placed, previous: Item | undefined, first: Item): Item {
  const { tier } = model;
  const item = insertItem(igt, tier, { [selectorOf(model.item)]: "" }, undefined, previous);
  if (!previous) {
    removeItem(tier, item);
    tier.items.splice(tier.items.indexOf(first), 0, item);
  }
  return item;
}

/** A run of old words, `from` up to `to`, that changes touch, and the words that stand there now. */
interface Region {
  from: number;
  to: number;
  stretches: Stretch[];
}

function regionsOf(old: Stretch[], found: Stretch[], changes: LineChange[], letters: string[]): Region[] {
  const kept = [...old.keys()].filter((i) => !changes.some((change) => touches(change.old, old[i])));
  return [-1, ...kept].flatMap((before, k): Region[] => {
    const after = kept[k] ?? old.length;
    const start = before < 0 ? 0 : moved(old[before], changes).end;
    const end = after === old.length ? letters.length : moved(old[after], changes).start;
    if (!changes.some(({ fresh }) => touches(fresh, { start, end }))) return [];
    // Where the user has split a word, the segmenter's word runs into a neighbour, and only its own part counts.
    const seams = seamsOf(old.slice(before + 1, after), changes);
    const stretches = found
      .flatMap((word) => cutAt(word, seams))
      .map((word) => clipped(word, { start, end }, letters))
      .filter((stretch) => stretch.start < stretch.end);
    return [{ from: before + 1, to: after, stretches }];
  });
}

/** Where words that follow each other with no space, as a host and its clitic, now meet. */
function seamsOf(words: Stretch[], changes: LineChange[]): number[] {
  return words.flatMap(({ start }, i) => {
    if (words[i - 1]?.end !== start || changes.some(({ old }) => old.start < start && start < old.end)) return [];
    const last = changes.findLast(({ old }) => old.end <= start);
    return start + (last ? last.fresh.end - last.old.end : 0);
  });
}

function cutAt({ start, end }: Stretch, seams: number[]): Stretch[] {
  const starts = [start, ...seams.filter((seam) => start < seam && seam < end)];
  return starts.map((from, i) => ({ start: from, end: starts[i + 1] ?? end }));
}

const BOUNDARY = /[=~-]/;

function clipped(word: Stretch, room: Stretch, letters: string[]): Stretch {
  const [start, end] = [Math.max(word.start, room.start), Math.min(word.end, room.end)];
  const isCutAt = (position: number): number => (BOUNDARY.test(letters[position] ?? "") ? 1 : 0);
  return {
    start: start > word.start ? start + isCutAt(start) : start,
    end: end < word.end ? end - isCutAt(end - 1) : end,
  };
}
