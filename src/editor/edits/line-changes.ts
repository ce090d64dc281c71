/** Where a retyped line differs from the old one. Offsets count code points. */

import { pairUp } from "../../analysis/pair-up.js";
import { codePointLength } from "../../xigt/expression.js";

export interface Stretch {
  start: number;
  end: number;
}

export interface LineChange {
  old: Stretch;
  fresh: Stretch;
}

function tokensOf(line: string): (Stretch & { text: string })[] {
  let end = 0;
  return Array.from(line.matchAll(/(\s*)(\S+)/g), ([, space, text]) => {
    const start = end + space.length;
    end = start + codePointLength(text);
    return { start, end, text };
  });
}

/** From left to right, each as short as it can be. */
export function changesBetween(oldLine: string, freshLine: string): LineChange[] {
  const [oldLetters, freshLetters] = [Array.from(oldLine), Array.from(freshLine)];
  const [old, fresh] = [tokensOf(oldLine), tokensOf(freshLine)];
  const changes: LineChange[] = [];
  let [oldStart, freshStart] = [0, 0];
  const compareUpTo = (oldEnd: number, freshEnd: number): void => {
    const change = { old: { start: oldStart, end: oldEnd }, fresh: { start: freshStart, end: freshEnd } };
    const { old: a, fresh: b } = change;
    const bothHaveLetters = (): boolean => a.start < a.end && b.start < b.end;
    for (; bothHaveLetters() && oldLetters[a.start] === freshLetters[b.start]; b.start++) a.start++;
    for (; bothHaveLetters() && oldLetters[a.end - 1] === freshLetters[b.end - 1]; b.end--) a.end--;
    if (a.start < a.end || b.start < b.end) changes.push(change);
  };
  const texts = (tokens: { text: string }[]): string[] => tokens.map(({ text }) => text);
  for (const [i, j] of pairUp(texts(old), texts(fresh))) {
    if (old[i].text !== fresh[j].text) continue;
    compareUpTo(old[i].start, fresh[j].start);
    [oldStart, freshStart] = [old[i].end, fresh[j].end];
  }
  compareUpTo(oldLetters.length, freshLetters.length);
  return changes;
}

/** Where a stretch now lies. It takes in whatever was typed at its edges. */
export function moved({ start, end }: Stretch, changes: readonly LineChange[]): Stretch {
  const first = changes.findLast(({ old }) => old.start <= start);
  const last = changes.findLast(({ old }) => old.start <= end);
  return {
    start: !first ? start : start <= first.old.end ? first.fresh.start : start + first.fresh.end - first.old.end,
    end: !last ? end : Math.max(end - last.old.end, 0) + last.fresh.end,
  };
}

export function touches(first: Stretch, second: Stretch): boolean {
  return first.start <= second.end && second.start <= first.end;
}
