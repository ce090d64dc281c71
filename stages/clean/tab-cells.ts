/** Tabs between the words of both lines part cells, which may be empty or hold several words. */
import { countWords, EMPTY_CELL, expandTabs, SPACE_IN_WORD, widthOf } from "../../src/lines/columns.js";
import { withoutLabels } from "./labels.js";
import { inColumns, type Line } from "./line.js";

type Cells = [words: string[], glosses: string[]];

const TAB_BETWEEN_WORDS = /\S *\t/;

export function resolveTabs(lines: Line[]): Line[] {
  if (!lines.some(({ text }) => text.includes("\t"))) return lines;
  lines.forEach((line, i) => {
    if (line.kind === "L" && lines[i + 1]?.kind === "G") setInColumns(line, lines[i + 1]);
    line.text = expandTabs(line.text);
  });
  return lines;
}

function setInColumns(language: Line, gloss: Line): void {
  const body = withoutLabels(language.text);
  if (!TAB_BETWEEN_WORDS.test(body) || !gloss.text.includes("\t")) return;
  const [words, glosses] = cellsOf(language.text, body, gloss.text) ?? [[], []];
  if (words.every((word, column) => countWords(word) === countWords(glosses[column] ?? word))) return;
  const label = language.text.slice(0, -body.length).replace(/\s+/g, " ").trimStart();
  const cells = words.map((word, column) => evened(word, glosses[column]));
  const [upper, lower] = inColumns(cells, 1);
  language.text = (label + upper).trimEnd();
  gloss.text = (" ".repeat(widthOf(label)) + lower).trimEnd();
}

/** People also press the tab key until the columns meet, so empty cells count only if the filled ones do not pair. */
function cellsOf(language: string, body: string, gloss: string): Cells | undefined {
  const split = (text: string): string[] => text.split("\t").map((cell) => cell.trim());
  const [words, glosses] = [split(body), split(gloss.trimStart())];
  const filled: Cells = [words.filter(Boolean), glosses.filter(Boolean)];
  if (filled[0].length === filled[1].length) return filled;
  if (words.length === glosses.length) return [words, glosses];
  if (countWords(body) === countWords(gloss)) return undefined;
  // The first glosses may be the empty ones, and the last may be left off.
  const margin = split(language).length - words.length;
  const placed = split(gloss);
  const isInPlace = placed.slice(0, margin).every((cell) => cell === "") && placed.length - margin <= words.length;
  const hasRuns = words.includes("");
  return isInPlace && !hasRuns && placed.length - margin > 1 ? [words, placed.slice(margin)] : undefined;
}

/** Cells of several words, or of none, become one word each where the counts differ. */
function evened(word: string, gloss: string | undefined): string[] {
  if (gloss === undefined || countWords(word) === countWords(gloss)) return [word, gloss ?? ""];
  return [word.replace(/ +/g, SPACE_IN_WORD) || EMPTY_CELL, gloss.replace(/ +/g, ".") || EMPTY_CELL];
}
