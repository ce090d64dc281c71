/** Brackets and labels that show constituents. */

import { CATEGORY } from "../../src/gloss/punctuation.js";
import { countWords } from "../../src/lines/columns.js";
import { closeUp, HOLE, holes, type LineRule } from "./line.js";

const OPENING_LABEL = new RegExp(`(?<=\\[[ _]?)${CATEGORY}(?=[ [])|(?<=\\[)_(?=[A-Za-z]{1,7} )`, "g");
/** `[FOCUS`, `[V`: a label if the other line has no word for it. */
const DOUBTFUL_LABEL = /(?<=\[)[A-Z][A-Z\d.-]{0,11}(?= +\S)/g;
const CLOSING_LABEL = new RegExp(`(?<=\\])_?(?:${CATEGORY}|[ijkF\\d])(?![\\p{L}\\p{N}.-])`, "gu");

/** `[NP the man]` loses its brackets and label. Brackets within one word, as in `3[SG]`, are Leipzig rule 6 and stay. */
export const removeBrackets: LineRule = (line, partner, keep) => {
  if (!line.text.includes("[") && !line.text.includes("]")) return;
  const drop = (label: string): string => {
    keep.note("markup", label);
    return holes(label);
  };
  const hasSurplus = (text: string): boolean => partner !== undefined && countWords(text) > countWords(partner.text);
  // In a gloss, `[TOP` may be a gram.
  let text = line.kind !== "G" || hasSurplus(line.text) ? line.text.replace(OPENING_LABEL, drop) : line.text;
  if (line.kind === "L" && hasSurplus(text)) text = text.replace(DOUBTFUL_LABEL, drop);
  // In a translation, bare brackets mark words that the translator added.
  if (line.kind === "T" && text === line.text && !text.includes("[ ")) return;
  const phrasal = phrasalBrackets(text, line.kind, line.kind === "L" && partner?.text.includes("[") === false);
  text = text.replace(CLOSING_LABEL, (label: string, start: number) => (phrasal.has(start - 1) ? drop(label) : label));
  line.text = closeUp(
    text.replace(/[[\]]/g, (bracket: string, i: number) =>
      phrasal.has(i) ? (text[i + 1] === "(" ? " " : HOLE) : bracket,
    ),
  );
};

const INSIDE_WORD = /[\p{L}\p{M}\p{N}-]/u;

/**
 * The places of brackets that open at the edge of a word and enclose a space. Those around one word count too beside
 * such, or where the glosses have none and other words stand outside them.
 */
function phrasalBrackets(text: string, kind: string, hasPlainGlosses: boolean): Set<number> {
  const [phrasal, wholeWords, open] = [new Set<number>(), [] as number[], [] as number[]];
  const beginsWord = (i: number): boolean => !INSIDE_WORD.test(text[i - 1] ?? " ");
  let lastSpace = -1;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === " ") lastSpace = i;
    else if (text[i] === "[") open.push(i);
    else if (text[i] === "]") {
      const start = open.pop();
      if (start === undefined) continue;
      if (beginsWord(start) && lastSpace > start) phrasal.add(start).add(i);
      else if (beginsWord(start) && kind !== "G") wholeWords.push(start, i);
    }
  }

  const marksOneWord = hasPlainGlosses && wholeWords.length / 2 < countWords(text);
  if (phrasal.size > 0 || marksOneWord) for (const i of wholeWords) phrasal.add(i);
  return phrasal;
}
