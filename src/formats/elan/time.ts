/** Annotations that are tied to each other by time alone. */
import type { ReadContext } from "../format.js";
import { type Annotation, addChild, ancestorsOf, type ElanTier, isOneToOne } from "./document.js";

interface Stretch {
  start: number;
  end: number;
}

/** Hand-drawn boundaries are loose: this much of an annotation, and of a tier's annotations, must lie inside. */
const MOSTLY = 0.7;

/** Gives each time-aligned annotation its times. `times` has the slots in the file's order. */
export function timeAnnotations(
  tiers: ElanTier[],
  times: Map<string, number | undefined>,
  warn: ReadContext["warn"],
): void {
  for (const { annotations } of tiers) spreadUnalignedSlots(annotations, times);
  let last = 0;
  for (const [slot, time] of times) {
    last = time ?? last;
    times.set(slot, last);
  }
  for (const { id, annotations } of tiers) {
    const aligned = annotations.filter(({ slots }) => slots);
    const broken = aligned.find(({ slots }) => !slots?.every((slot) => times.has(slot)));
    if (broken) warn(`an annotation of tier "${id}" names a time slot that the file lacks`, broken.line);
    for (const annotation of aligned) {
      const [start, end] = (annotation.slots ?? []).map((slot) => times.get(slot));
      [annotation.start, annotation.end] = [start ?? end ?? 0, end ?? start ?? 0];
    }
    if (aligned.length > 0) annotations.sort((first, second) => first.start - second.start);
  }
}

/** As ELAN shows them: annotations that share unaligned slots divide the time between two aligned ones evenly. */
function spreadUnalignedSlots(annotations: Annotation[], times: Map<string, number | undefined>): void {
  const following = new Map(annotations.flatMap(({ slots }) => (slots ? [slots] : [])));
  for (const [first, second] of following) {
    const start = times.get(first);
    const unaligned = new Set<string>();
    let slot: string | undefined = second;
    while (start !== undefined && slot !== undefined && times.get(slot) === undefined && !unaligned.has(slot)) {
      unaligned.add(slot);
      slot = following.get(slot);
    }
    const end = times.get(slot ?? "");
    if (start === undefined || end === undefined) continue;
    for (const [i, between] of [...unaligned].entries()) {
      times.set(between, start + ((end - start) * (i + 1)) / (unaligned.size + 1));
    }
  }
}

/** Negative for a gap. */
const overlap = (first: Stretch, second: Stretch): number =>
  Math.min(first.end, second.end) - Math.max(first.start, second.start);

/** Speakers overlap, so the best match need not be the very nearest by its start. */
const NEIGHBOURS = 6;

/** The stretch, of those `sorted` by their start, that overlaps most or else lies nearest; of two, the closer in length. */
export function nearestInTime<T extends Stretch>(sorted: readonly T[], wanted: Stretch): T | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle].start < wanted.start) low = middle + 1;
    else high = middle;
  }
  const length = ({ start, end }: Stretch): number => end - start;
  let best: T | undefined;
  for (const next of sorted.slice(Math.max(low - NEIGHBOURS, 0), low + NEIGHBOURS)) {
    const gain = best ? overlap(next, wanted) - overlap(best, wanted) || length(best) - length(next) : 1;
    if (gain > 0) best = next;
  }
  return best;
}

/** A time subdivision shares its first slot with its parent; an included annotation only lies within it. */
export function linkByTime(tier: ElanTier, above: ElanTier): void {
  const bySlot = new Map(above.annotations.map((annotation) => [annotation.slots?.[0], annotation]));
  for (const annotation of tier.annotations) {
    const sharing = annotation.slots && bySlot.get(annotation.slots[0]);
    const parent = sharing ?? nearestInTime(above.annotations, annotation);
    if (parent && overlap(parent, annotation) >= 0) addChild(parent, tier, annotation);
  }
}

export function liesWithin(annotations: readonly Stretch[], others: readonly Stretch[]): boolean {
  const inside = annotations.filter((annotation) => {
    const other = nearestInTime(others, annotation);
    return other && overlap(other, annotation) >= MOSTLY * (annotation.end - annotation.start);
  });
  return inside.length > 0 && inside.length >= MOSTLY * annotations.length;
}

/** For a file with no hierarchy: hangs each independent tier under the finest one of its speaker that it lies within. */
export function hangByTime(tiers: ElanTier[]): void {
  const bySize = tiers.filter(({ annotations }) => annotations[0]?.slots).reverse();
  bySize.sort((first, second) => first.annotations.length - second.annotations.length);
  for (const tier of bySize.filter(({ parent }) => !parent)) {
    const parent = bySize.findLast(
      (other) =>
        other !== tier &&
        !ancestorsOf(other).includes(tier) &&
        (other.profile.speaker === tier.profile.speaker || tier.profile.speaker === "") &&
        liesWithin(tier.annotations, other.annotations),
    );
    if (!parent) continue;
    tier.parent = parent;
    linkByTime(tier, parent);
    tier.isAssociation = isOneToOne(tier, parent);
  }
}
