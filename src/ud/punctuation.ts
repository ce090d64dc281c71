/** Where punctuation hangs in a UD tree: on the phrase that it sets off, so that it crosses nothing. */

import { isAbove, ROOT } from "../example/example.js";
import { opens } from "../gloss/punctuation.js";
import type { UdWord } from "./relations.js";

/** Whether the mark's own arc passes over a word that is not below its head. */
export function crossesAnArc(heads: readonly number[], mark: number): boolean {
  const head = heads[mark];
  for (let word = Math.min(head, mark) + 1; head >= 0 && word < Math.max(head, mark); word++) {
    if (!isAbove(heads, head, word)) return true;
  }
  return false;
}

/** Whether an arc passes over the mark from a head that is not above it, although the mark's head lies outside. */
export function makesAnArcCross(heads: readonly number[], mark: number): boolean {
  const host = heads[mark];
  return (
    host >= 0 &&
    heads.some((head, word) => {
      const [from, to] = [Math.min(head, word), Math.max(head, word)];
      const spansMarkAlone = head >= 0 && from < mark && mark < to && (host < from || host > to);
      return spansMarkAlone && !isAbove(heads, head, mark);
    })
  );
}

/**
 * Sets the heads of the `marks`, which have no dependents; every other word is attached. A mark at either end of the
 * sentence hangs on the root.
 */
export function attachPunctuation(heads: number[], marks: readonly number[], tokens: UdWord[]): void {
  if (marks.length === 0) return;
  const isMark = new Set(marks);
  const words = heads.map((_, i) => i).filter((i) => !isMark.has(i));
  const root = heads.indexOf(ROOT);
  const inner: [mark: number, before: number, after: number, isOpening: boolean][] = [];
  let [next, isOpening] = [0, false];
  for (const mark of marks) {
    while (words[next] < mark) next++;
    // Marks after an opening one go the same way, or their arcs would cross.
    isOpening = (isOpening && isMark.has(mark - 1)) || opens(tokens[mark].text ?? "");
    const [before, after] = [words[next - 1], words[next]];
    if (before === undefined || after === undefined) heads[mark] = root;
    else {
      heads[mark] = isOpening ? after : before;
      inner.push([mark, before, after, isOpening]);
    }
  }
  for (const [mark, before, after, isOpening] of inner) {
    // Where several marks meet, each stays on the word that it touches.
    if (after - before > 2) continue;
    const [left, right] = [highestApart(heads, before, after), highestApart(heads, after, before)];
    const touched = heads[mark];
    heads[mark] = isOpening ? (right ?? after) : right !== undefined && heads[right] < mark ? right : (left ?? touched);
    if (crossesAnArc(heads, mark) || makesAnArcCross(heads, mark)) heads[mark] = touched;
  }
}

/** The head of the largest phrase that holds `word` and not `other`. */
function highestApart(heads: readonly number[], word: number, other: number): number | undefined {
  let highest: number | undefined;
  for (let at = word; at >= 0 && !isAbove(heads, at, other); at = heads[at]) highest = at;
  return highest;
}
