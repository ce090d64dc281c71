/** Parts examples that were set side by side (+DB). */

import { withoutJudgment } from "../../src/example/judgment.js";
import { countWords, type PlacedWord, splitWords } from "../../src/lines/columns.js";
import { startsWithLabel } from "./labels.js";
import { copyOf, hasTag, type Line } from "./line.js";
import { openingQuote } from "./quotes.js";

/** The lines of one example begin within this many columns of each other. */
const DRIFT = 6;
/** A page has no room for more. The bound keeps parting linear. */
const MOST_EXAMPLES = 8;
const SECOND_LABEL = /\S {2,}\(?[b-h2-9][.)] /;
const SECOND_QUOTATION = /['’"”] {2,}[`'‘"“]/;
const ENDS_QUOTATION = /['’"”][.,;]?$/;

/** The lines of each example, from left to right, or the lines as they are if they hold one example. */
export function partSideBySide(lines: Line[]): Line[][] {
  const language = lines[0];
  if (language.kind !== "L" || !language.text.trim().includes("  ")) return [lines];
  const translation = lines.find(({ kind }) => kind === "T")?.text ?? "";
  const isTagged = lines.some((line) => hasTag(line, "DB"));
  if (!isTagged && !SECOND_LABEL.test(language.text) && !SECOND_QUOTATION.test(translation)) return [lines];
  const examples: Line[][] = [];
  let rest = lines;
  for (const column of proposeColumns(lines, isTagged).slice(0, MOST_EXAMPLES)) {
    const halves = cut(rest, column);
    if (!halves) continue;
    examples.push(halves[0]);
    rest = halves[1];
  }
  return [...examples, rest];
}

const gapBefore = (words: PlacedWord[], i: number): number => (i === 0 ? 0 : words[i].start - words[i - 1].end);

/** Where a further example may begin: at a label, at a quotation, or at a gap that runs through every line. */
function proposeColumns(lines: Line[], isTagged: boolean): number[] {
  const words = splitWords(lines[0].text);
  const isLabel = (i: number): boolean => i >= 0 && startsWithLabel(words[i].text);
  const labelled = words.filter(
    (_, i) => gapBefore(words, i) > 1 && isLabel(i) && !isLabel(i - 1) && i + 1 < words.length,
  );
  if (labelled.length > 0) return labelled.map(({ column }) => column);

  const translation = lines.find(({ kind }) => kind === "T");
  const english = splitWords(translation?.text ?? "");
  const quoted = english.filter(
    ({ text }, i) => i > 0 && openingQuote(withoutJudgment(text)) > 0 && ENDS_QUOTATION.test(english[i - 1].text),
  );
  if (quoted.length > 0 || !isTagged) return quoted.map(({ column }) => column);
  if (english.length > 0 && openingQuote(english[0].text) > 0) return [];

  const others = lines.slice(1).map(({ text }) => splitWords(text));
  const least = translation ? 2 : 3;
  const hasGapNear = (other: PlacedWord[], column: number): boolean =>
    other.some((word, i) => gapBefore(other, i) >= least && Math.abs(word.column - column) <= 2);
  return words
    .filter((_, i) => gapBefore(words, i) >= (lines.length === 1 ? DRIFT : least) && !isLabel(i - 1))
    .slice(0, 4 * MOST_EXAMPLES)
    .map(({ column }) => column)
    .filter((column) => others.every((other) => hasGapNear(other, column)));
}

/** Cuts every line at its best break near a column. Fails if the column runs through the middle of a line's text. */
function cut(lines: Line[], column: number): [Line[], Line[]] | undefined {
  const [left, right]: Line[][] = [[], []];
  for (const line of lines) {
    const at = breakNear(splitWords(line.text), column, line.text.length);
    if (at === undefined) return undefined;
    const [before, after] = [line.text.slice(0, at).trimEnd(), line.text.slice(at)];
    if (line === lines[0] && (countWords(before) === 0 || countWords(after) === 0)) return undefined;
    if (before !== "") left.push(copyOf(line, before));
    if (after !== "") right.push(copyOf(line, " ".repeat(at) + after));
  }
  return [left, right];
}

/** The start of the word that is nearest and has the widest gap before it, or the end of a line that stops short. */
function breakNear(words: PlacedWord[], column: number, lineEnd: number): number | undefined {
  let best: { start: number; cost: number } | undefined;
  words.forEach((word, i) => {
    const distance = Math.abs(word.column - column);
    const gap = i === 0 ? DRIFT : gapBefore(words, i);
    const spansColumn = word.column >= column && (i === 0 || words[i - 1].endColumn <= column);
    const isApart = i > 0 && gap >= 2 * DRIFT && distance <= 3 * DRIFT;
    if (distance > DRIFT && !isApart && !(spansColumn && gap > 1)) return;
    if (gap === 1 && distance > 1 && openingQuote(word.text) === 0) return;
    const cost = Math.min(distance, DRIFT) - Math.min(gap, DRIFT);
    if (!best || cost < best.cost) best = { start: word.start, cost };
  });
  return best?.start ?? ((words.at(-1)?.endColumn ?? 0) <= column + DRIFT ? lineEnd : undefined);
}
