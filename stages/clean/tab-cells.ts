/** Tabs between the words of both lines part cells, which may be empty or hold several words. */
import { countWords, EMPTY_CELL, expandTabs, SPACE_IN_WORD, widthOf } from "../../src/lines/columns.js";
import { withoutLabels } from "./labels.js";
import { inOneColumn, type Line } from "./line.js";

type Cells = [words: string[], glosses: string[]];

const TAB_BETWEEN_WORDS = /\S *\t/;

export function resolveTabs(lines: Line[]): Line[] {
  if (!lines.some(({ text }) => text.includes("\t"))) return lines;
  const texts = lines.map(({ text }) => text);
  lines.forEach(({ kind }, i) => {
    if (kind !== "L" || lines[i + 1]?.kind !== "G") return;
    const [language, gloss] = [texts[i], texts[i + 1]];
    const body = withoutLabels(language);
    const cells = TAB_BETWEEN_WORDS.test(body) && gloss.includes("\t") ? cellsOf(language, body, gloss) : undefined;
    if (!cells?.[0].some((word, column) => countWords(word) !== countWords(cells[1][column] ?? word))) return;
    const label = language
      .slice(0, language.length - body.length)
      .replace(/\s+/g, " ")
      .trimStart();
    [texts[i], texts[i + 1]] = inColumns(label, cells);
  });
  for (const [i, line] of lines.entries()) line.text = expandTabs(texts[i]);
  return lines;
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

function inColumns(label: string, [words, glosses]: Cells): [language: string, gloss: string] {
  let [upper, lower] = [label, " ".repeat(widthOf(label))];
  words.forEach((cell, column) => {
    let [word, gloss] = [cell, glosses[column]];
    if (gloss === undefined) gloss = "";
    else if (countWords(word) !== countWords(gloss)) {
      word = word.replace(/ +/g, SPACE_IN_WORD) || EMPTY_CELL;
      gloss = gloss.replace(/ +/g, ".") || EMPTY_CELL;
    }
    const columns = inOneColumn(word, gloss, 1);
    upper += columns[0];
    lower += columns[1];
  });
  return [upper.trimEnd(), lower.trimEnd()];
}
