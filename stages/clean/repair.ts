/** From raw to cleaned lines: undoes the damage of extraction from a PDF, and leaves the content alone. */

import { isWordless } from "../../src/gloss/punctuation.js";
import { type PlacedWord, splitWords } from "../../src/lines/columns.js";
import { normalizeCharacters, removeMarkdown } from "./characters.js";
import { isOnlyLabels, startsWithLabel } from "./labels.js";
import { hasTag, indentOf, joinedLine, type Line } from "./line.js";
import { resolveTabs } from "./tab-cells.js";

type Repair = (lines: Line[]) => Line[];

/** Pieces of one line overlap a little, since narrow letters were given a whole column each. */
const MOST_OVERLAP = 0.3;
/** Real lines break into five pieces at most. The bound keeps merging linear. */
const MOST_PIECES = 12;

export const dropBlankLines: Repair = (lines) => lines.filter(({ text }) => text !== "");

/** A change of font breaks one printed line into several (+CR), each piece still in its columns. */
export const mergeSplitLines: Repair = (lines) => {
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

const inkOf = (words: PlacedWord[]): number => words.reduce((sum, word) => sum + word.endColumn - word.column, 0);

export const removeMargin: Repair = (lines) => {
  const margin = lines.reduce((least, { text }) => Math.min(least, indentOf(text)), Number.POSITIVE_INFINITY);
  return lines.map((line) => ({ ...line, text: line.text.slice(margin) }));
};

const REPAIRS: Repair[] = [
  removeMarkdown,
  normalizeCharacters,
  resolveTabs,
  dropBlankLines,
  mergeSplitLines,
  removeMargin,
];

export function repair(lines: Line[]): Line[] {
  return REPAIRS.reduce((repaired, rule) => rule(repaired), lines);
}
