/** English tokens, as the Penn Treebank and UD cut them, and their lemmas. */
import { lazy, readTable } from "../../resources.js";

export { lemmaOf } from "./lemmas.js";

/** UTF-16 offsets. */
export interface Span {
  start: number;
  end: number;
}

const LETTERS = String.raw`[\p{L}\p{N}\p{M}]+`;
const APOSTROPHE = "['’´`]";
const CLITIC_ENDING = "(?:s|m|d|ll|re|ve)";
const WORD_END = String.raw`(?![\p{L}\p{N}\p{M}])`;

/** "U.S.", "e.g.", "p.m." */
const INITIALISM = String.raw`(?:\p{L}\.){2,8}${WORD_END}`;
/** "1,000", "3.5", "10:30" */
const NUMBER = String.raw`\d{1,12}(?:[.,:]\d+)+${WORD_END}`;
/** The "'ll" of "I 'll" or "(he)'ll". */
const LOOSE_CLITIC = `(?<=[^\\s] ?)${APOSTROPHE}${CLITIC_ENDING}${WORD_END}`;
/** Hyphens and apostrophes inside a word keep it whole: "mother-in-law", "o'clock". */
const WORD = `${LETTERS}(?:(?:[-‐‑_&]|${APOSTROPHE})${LETTERS})*`;
const PUNCTUATION_RUN = String.raw`\.{2,}|-{2,}|[?!]+|_+|''|\x60\x60`;
const TOKEN = new RegExp([INITIALISM, NUMBER, LOOSE_CLITIC, WORD, PUNCTUATION_RUN, String.raw`\S`].join("|"), "giu");

const FINAL_CLITIC = new RegExp(`(?:n${APOSTROPHE}t|${APOSTROPHE}${CLITIC_ENDING})$`, "i");
const LONGEST_CLITIC = 3;

/** Maps a word to the place where it is cut, or to -1 for an abbreviation that keeps its full stop. */
const specialWords = lazy(
  () => new Map(readTable("english-tokens.tsv").map(([word]) => [word.replace("|", ""), word.indexOf("|")])),
);

/** `I don't` → `I`, `do`, `n't`. Text that is already cut so stays as it is. */
export function tokenizeEnglish(text: string): Span[] {
  const spans: Span[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const word = match[0].toLowerCase();
    if (text[TOKEN.lastIndex] === "." && specialWords().has(`${word}.`)) TOKEN.lastIndex++;
    const start = match.index;
    const end = TOKEN.lastIndex;
    const cut = specialWords().get(word) ?? -1;
    if (cut > 0) spans.push({ start, end: start + cut }, { start: start + cut, end });
    else for (const span of partClitics(text, start, end)) spans.push(span);
  }
  return spans;
}

function partClitics(text: string, start: number, end: number): Span[] {
  const clitics: Span[] = [];
  let stemEnd = end;
  for (;;) {
    const clitic = FINAL_CLITIC.exec(text.slice(Math.max(start + 1, stemEnd - LONGEST_CLITIC), stemEnd));
    if (!clitic) break;
    clitics.push({ start: stemEnd - clitic[0].length, end: stemEnd });
    stemEnd -= clitic[0].length;
  }
  return [{ start, end: stemEnd }, ...clitics.reverse()];
}
