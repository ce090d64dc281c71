/** Fits the words of a line to its new text, so that each stays the word that it was, with all that is known of it. */
import { pairUp } from "../../analysis/pair-up.js";
import type { Part } from "../../example/example.js";
import { spansIn } from "./morphemes.js";

interface Stretch {
  start: number;
  end: number;
}

/** A place where the new line differs from the old one. */
interface Change {
  old: Stretch;
  fresh: Stretch;
}

interface Segmented<T> {
  line: string;
  words: T[];
}

/**
 * The words of `found.line`: old ones where they live on, and others from `make`. `found.words` are the segmenter's.
 * With `keepsBounds` it is asked only where the line has changed, since a person chose the other words' bounds.
 */
export function refitted<T extends Part>(
  old: Segmented<T>,
  found: Segmented<Part>,
  keepsBounds: boolean,
  make: () => T,
): T[] {
  const { line } = found;
  const succeed = (words: T[], stretches: Stretch[]): T[] => {
    const texts = stretches.map(({ start, end }) => line.slice(start, end));
    const heirs = new Map(Array.from(pairUp(textsOf(words), texts), ([i, j]) => [j, words[i]]));
    return stretches.map(({ start, end }, j) =>
      Object.assign(heirs.get(j) ?? make(), { text: texts[j], span: [start, end] }),
    );
  };
  const segments = boundsOf(spansIn(line, found.words), line);
  if (!keepsBounds || old.words.length === 0) return succeed(old.words, segments);

  const [spans, changes] = [spansIn(old.line, old.words), changesBetween(old.line, line)];
  const bounds = boundsOf(spans, old.line);
  const untouched = [...bounds.keys()].filter((i) => !changes.some((change) => touches(change.old, bounds[i])));
  // Each untouched word, and then the words that stand between it and the next.
  return [-1, ...untouched].flatMap((last, k) => {
    const next = untouched[k] ?? bounds.length;
    const start = last < 0 ? 0 : moved(bounds[last], changes).end;
    const room = { start, end: next < bounds.length ? moved(bounds[next], changes).start : line.length };
    const kept = last < 0 ? [] : [old.words[last]];
    for (const word of kept) word.span = spans[last]?.map((offset) => offset + start - bounds[last].end);
    if (next === last + 1 && !changes.some(({ fresh }) => touches(fresh, room))) return kept;
    // Where the user has split a word, the segmenter's word runs into a neighbour, and only its own part counts.
    const seams = seamsOf(bounds.slice(last + 1, next), changes);
    const stretches = segments.flatMap((word) => cutAt(word, seams)).map((word) => clipped(word, room, line));
    return [
      ...kept,
      ...succeed(
        old.words.slice(last + 1, next),
        stretches.filter((word) => word.start < word.end),
      ),
    ];
  });
}

/** Where a stretch of the old line now lies. */
export const movedText = (old: string, stretch: Stretch, line: string): string => {
  const { start, end } = moved(stretch, changesBetween(old, line));
  return line.slice(start, end);
};

const textsOf = (words: { text: string }[]): string[] => words.map(({ text }) => text);

/** A word that is not found in the line is taken to fill the room between its neighbours. */
function boundsOf(spans: (number[] | undefined)[], line: string): Stretch[] {
  return spans.map((span, i) => ({
    start: span?.[0] ?? spans.slice(0, i).findLast(Boolean)?.at(-1) ?? 0,
    end: span?.at(-1) ?? spans.slice(i).find(Boolean)?.[0] ?? line.length,
  }));
}

/** From left to right, each as short as it can be. */
function changesBetween(oldLine: string, freshLine: string): Change[] {
  const [old, fresh] = [oldLine, freshLine].map((line) =>
    Array.from(line.matchAll(/\S+/g), ({ 0: text, index: start }) => ({ text, start, end: start + text.length })),
  );
  const changes: Change[] = [];
  let [oldStart, freshStart] = [0, 0];
  const compareUpTo = (oldEnd: number, freshEnd: number): void => {
    const change = { old: { start: oldStart, end: oldEnd }, fresh: { start: freshStart, end: freshEnd } };
    const { old: a, fresh: b } = change;
    const bothHaveLetters = (): boolean => a.start < a.end && b.start < b.end;
    for (; bothHaveLetters() && oldLine[a.start] === freshLine[b.start]; b.start++) a.start++;
    for (; bothHaveLetters() && oldLine[a.end - 1] === freshLine[b.end - 1]; b.end--) a.end--;
    if (a.start < a.end || b.start < b.end) changes.push(change);
  };
  for (const [i, j] of pairUp(textsOf(old), textsOf(fresh))) {
    if (old[i].text !== fresh[j].text) continue;
    compareUpTo(old[i].start, fresh[j].start);
    [oldStart, freshStart] = [old[i].end, fresh[j].end];
  }
  compareUpTo(oldLine.length, freshLine.length);
  return changes;
}

/** A stretch takes in whatever was typed at its edges. */
function moved({ start, end }: Stretch, changes: readonly Change[]): Stretch {
  const first = changes.findLast(({ old }) => old.start <= start);
  const last = changes.findLast(({ old }) => old.start <= end);
  return {
    start: !first ? start : start <= first.old.end ? first.fresh.start : start + first.fresh.end - first.old.end,
    end: !last ? end : Math.max(end - last.old.end, 0) + last.fresh.end,
  };
}

const touches = (first: Stretch, second: Stretch): boolean => first.start <= second.end && second.start <= first.end;

/** Where words that follow each other with no space, as a host and its clitic, now meet. */
function seamsOf(words: Stretch[], changes: Change[]): number[] {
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

function clipped(word: Stretch, room: Stretch, line: string): Stretch {
  const [start, end] = [Math.max(word.start, room.start), Math.min(word.end, room.end)];
  const isCutAt = (position: number): number => (BOUNDARY.test(line[position] ?? "") ? 1 : 0);
  return {
    start: start > word.start ? start + isCutAt(start) : start,
    end: end < word.end ? end - isCutAt(end - 1) : end,
  };
}
