/** English tokens, as the Penn Treebank and UD cut them. */

import { lazy, readTable } from "../../resources.js";
import { type Lexeme, lexemeOf, perLexeme } from "./lexeme.js";

interface Token {
  text: string;
  /** UTF-16 offsets. */
  start: number;
  end: number;
}

const LETTERS = String.raw`[\p{L}\p{N}\p{M}]+`;
const APOSTROPHE = "['’´`]";
const CLITIC_ENDING = "(?:[smdSMD]|[lL]{2}|[rvRV][eE])";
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
/** Most words, which are spared the tests for other scripts. */
const PLAIN_WORD = "[A-Za-z]+(?=[ ,]|$)";
const TOKEN = new RegExp(
  [PLAIN_WORD, INITIALISM, NUMBER, LOOSE_CLITIC, WORD, PUNCTUATION_RUN, String.raw`\S`].join("|"),
  "gu",
);

const FINAL_CLITIC = new RegExp(`(?:n${APOSTROPHE}t|${APOSTROPHE}${CLITIC_ENDING})$`, "i");
const LONGEST_CLITIC = 3;

/** Maps a word to the place where it is cut, or to -1 for an abbreviation that keeps its full stop. */
const specialWords = lazy(
  () => new Map(readTable("english-tokens.tsv").map(([word]) => [word.replace("|", ""), word.indexOf("|")])),
);

function cliticEnds(word: string): number[] {
  const ends = [word.length];
  for (let end = word.length; ; ends.push(end)) {
    const clitic = FINAL_CLITIC.exec(word.slice(Math.max(1, end - LONGEST_CLITIC), end));
    if (!clitic) return ends.reverse();
    end -= clitic[0].length;
  }
}

/** Most words are one token, with which no full stop goes. */
const WHOLE = { ends: [], keepsStop: false };

/** Where each piece of a word ends, and whether a full stop after it is its own. */
const cutsOf = perLexeme(({ text, lowerCase }): { ends: number[]; keepsStop: boolean } => {
  const cut = specialWords().get(lowerCase) ?? -1;
  const ends = cut > 0 ? [cut, text.length] : cliticEnds(text);
  const keepsStop = specialWords().has(`${lowerCase}.`);
  return ends.length === 1 && !keepsStop ? WHOLE : { ends, keepsStop };
});

/** `I don't` → `I`, `do`, `n't`. Text that is already cut so stays as it is. */
export function tokenizeEnglish(text: string): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const word = lexemeOf(match[0]);
    // With the record's own text, later stages find the record at once.
    if (cutsOf(word) === WHOLE) tokens.push({ text: word.text, start: match.index, end: TOKEN.lastIndex });
    else TOKEN.lastIndex = addPieces(tokens, text, match.index, word);
  }
  return tokens;
}

/** Returns where the last piece ends. */
function addPieces(tokens: Token[], text: string, from: number, word: Lexeme): number {
  const { ends, keepsStop } = cutsOf(word);
  const { length } = word.text;
  let start = from;
  for (const end of keepsStop && text.startsWith(".", from + length) ? [length + 1] : ends) {
    tokens.push({ text: text.slice(start, from + end), start, end: from + end });
    start = from + end;
  }
  return start;
}
