/** From raw to cleaned lines: undoes the damage of extraction from a PDF, and leaves the content alone. */

import { isWordless } from "../../src/gloss/punctuation.js";
import { sumOf } from "../../src/learn/tally.js";
import { joinAtNoBreakSpaces, plainForm, plainGloss, plainText } from "../../src/lines/characters.js";
import { countWords, type PlacedWord, SPACE_IN_WORD, splitWords } from "../../src/lines/columns.js";
import { hasBlockMark, withoutBlockMarks, withoutInlineMarks } from "../../src/lines/markdown.js";
import { isOnlyLabels, startsWithLabel, withoutLabels } from "./labels.js";
import { hasTag, indentOf, joinedLine, type Line } from "./line.js";
import { resolveTabs } from "./tab-cells.js";

/** May change the lines in place. */
type Repair = (lines: Line[]) => Line[];

/** Pieces of one line overlap a little, since narrow letters were given a whole column each. */
const MOST_OVERLAP = 0.3;
/** Real lines break into five pieces at most. The bound keeps merging linear. */
const MOST_PIECES = 12;

/** A bar or a dash before one line alone may be the language's, so the gloss or translation must have one too. */
const removeMarkdown: Repair = (lines) => {
  const isMarked =
    lines.some(({ kind, text }) => kind === "L" && hasBlockMark(text)) &&
    lines.some(({ kind, text }) => (kind === "G" || kind === "T") && hasBlockMark(text));
  const isListItem = lines.length > 1 && lines[0].text.startsWith("- ") && lines[1].text.startsWith("  ");
  for (const line of lines) {
    if (isMarked || (isListItem && line === lines[0])) line.text = withoutBlockMarks(line.text);
    line.text = withoutInlineMarks(line.text);
  }
  return lines;
};

/** Gives each line the plain characters of its kind. */
const normalizeCharacters: Repair = (lines) => {
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i];
    const { kind, text } = line;
    if (kind[0] === "L" && i + 1 < lines.length && lines[i + 1].kind[0] === "G") normalizePair(line, lines[++i]);
    else
      line.text = (kind[0] === "L" ? plainForm(text) : kind[0] === "G" ? plainGloss(text) : plainText(text)).trimEnd();
  }
  return lines;
};

function normalizePair(language: Line, gloss: Line): void {
  const glosses = plainGloss(gloss.text);
  const words = plainForm(language.text, glosses);
  const held = words === language.text && glosses === gloss.text ? undefined : heldTogether(language.text, gloss.text);
  language.text = (held?.[0] ?? words).trimEnd();
  gloss.text = (held?.[1] ?? glosses).trimEnd();
}

/** Stands for a no-break space in a word while the other odd spaces are replaced. */
const HELD = "\ufffc";

/** No-break spaces hold a gloss or a word together if that evens the counts. Else they are spaces like any other. */
function heldTogether(language: string, gloss: string): [language: string, gloss: string] | undefined {
  const glosses = [gloss, joinAtNoBreakSpaces(gloss, ".")].map(plainGloss);
  for (const words of [language, joinAtNoBreakSpaces(language, HELD)]) {
    const plain = plainForm(words, glosses[0]).replaceAll(HELD, SPACE_IN_WORD);
    const fitting = glosses.find((text) => countWords(text) === countWords(withoutLabels(plain)));
    if (fitting !== undefined) return [plain, fitting];
  }
  return undefined;
}

const dropBlankLines: Repair = (lines) => lines.filter(({ text }) => text !== "");

/** A change of font breaks one printed line into several (+CR), each piece still in its columns. */
const mergeSplitLines: Repair = (lines) => {
  const merged: Line[] = [];
  for (const line of lines) {
    const above = merged.at(-1);
    const text = above && maySplit(above, line) ? interleave(above.text, line.text) : undefined;
    if (above && text !== undefined) merged[merged.length - 1] = joinedLine([above, line], text);
    else merged.push(line);
  }
  return merged;
};

function maySplit(above: Line, below: Line): boolean {
  if (above.kind !== below.kind || above.sources.length >= MOST_PIECES) return false;
  if (above.kind !== "L" && above.kind !== "G") return above.kind === "T" && hasTag(above, "CR") && hasTag(below, "CR");
  // Untagged, a wrapped line never begins further left than the line that it continues.
  const beginsBelow = indentOf(below.text) < indentOf(above.text) && !startsWithLabel(above.text);
  return hasTag(above, "CR") || hasTag(below, "CR") || beginsBelow || isOnlyLabels(above.text);
}

/** The words of both lines in the order of their columns, unless the lines stand one over the other. */
function interleave(first: string, second: string): string | undefined {
  const [upper, lower] = [splitWords(first), splitWords(second)];
  const words = [...upper, ...lower].sort((a, b) => a.column - b.column);
  let [text, width, reach, overlap] = ["", 0, 0, 0];
  for (const word of words) {
    overlap += Math.max(0, Math.min(reach, word.endColumn) - word.column);
    reach = Math.max(reach, word.endColumn);
    const spaces = Math.max(word.column - width, width === 0 ? 0 : 1);
    text += " ".repeat(spaces) + word.text;
    width += spaces + word.endColumn - word.column;
  }
  const isStrayMark = [first, second].some((piece) => isWordless(piece) && piece.trim().length === 1);
  return isStrayMark || overlap <= MOST_OVERLAP * Math.min(inkOf(upper), inkOf(lower)) ? text : undefined;
}

const inkOf = (words: PlacedWord[]): number => sumOf(words, ({ column, endColumn }) => endColumn - column);

const removeMargin: Repair = (lines) => {
  let margin = lines.length > 0 ? indentOf(lines[0].text) : 0;
  for (const { text } of lines) margin = Math.min(margin, indentOf(text));
  for (const line of lines) line.text = line.text.slice(margin);
  return lines;
};

const REPAIRS: Repair[] = [
  removeMarkdown,
  normalizeCharacters,
  resolveTabs,
  dropBlankLines,
  mergeSplitLines,
  removeMargin,
];

export function repair(raw: Line[]): Line[] {
  return REPAIRS.reduce((lines, rule) => rule(lines), raw);
}
