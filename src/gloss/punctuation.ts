/** What is written onto a word and is no part of it: punctuation, constituent brackets and judgments. */
import { internTable } from "../languages/interned.js";

// Apostrophes, colons and a leading ! or ? are letters in many orthographies.
const OPENING = new Set('«“„"¿¡「『');
const CLOSING = new Set('.,;!?…»”"。，、；！？」』।॥،؟');

const PUNCTUATION = /^\p{P}+$/u;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

/** Unicode's punctuation, which UD tags `PUNCT`. Symbols such as `∅` and `$` are none. */
export function isPunctuation(text: string): boolean {
  return PUNCTUATION.test(text);
}

/** Punctuation, symbols, spaces or nothing at all: what is not counted among the words of a line. */
export function isWordless(text: string): boolean {
  return !LETTER_OR_DIGIT.test(text);
}

/** `«kedi»,` → `«`, `kedi`, `»,`. Punctuation alone is left whole. */
export function peel(token: string): [before: string, word: string, after: string] {
  let start = 0;
  let end = token.length;
  while (start < end && OPENING.has(token[start])) start++;
  while (end > start && CLOSING.has(token[end - 1])) end--;
  return start === end ? ["", token, ""] : [token.slice(0, start), token.slice(start, end), token.slice(end)];
}

/** Whether a mark is written against the word that follows it. */
export function opens(mark: string): boolean {
  return /^[\p{Ps}\p{Pi}¿¡]+$/u.test(mark);
}

/** `NP`, `vP`, `TopP`, `S`, `V'`, `DP1` */
export const CATEGORY = "(?:[A-Z][A-Za-z]{0,5}P|[vnp]P|S|SC|RC|[A-Z]['’′])[\\d'’′]?";
const OPENING_BRACKETS = new RegExp(`^(?:\\[(?:_?${CATEGORY}(?: |$|(?=\\[)))?)+`);
const CLOSING_BRACKETS = new RegExp(`(?:\\]_?(?:${CATEGORY}|[ijk\\d])?)+(?=[.,;:!?]*$)`);
/** `*word`, `*(word)`, `(*word)`. A lone `?` may be a glottal stop. */
const JUDGED = /^(?:[*#]|\?\?)+\((.+)\)$|^\((?:[*#]|\?\?)+(.+)\)$|^(?:[*#]|\?\?)+(?=[\p{L}\p{N}])(.+)$/u;
const MAY_HAVE_MARKUP = /^[[(*#?]|\]/;

const count = (text: string, bracket: string): number => text.split(bracket).length - 1;

/** Brackets that open within the word, as in `3[SG]`, are Leipzig rule 6 and stay. Empty for a word of brackets alone. */
export function withoutBrackets(word: string): string {
  if (!MAY_HAVE_MARKUP.test(word)) return word;
  const inner = word.replace(OPENING_BRACKETS, "");
  const surplus = count(inner, "]") - count(inner, "[");
  const bare = inner.replace(CLOSING_BRACKETS, (closing) =>
    closing
      .split(/(?=\])/)
      .slice(0, Math.max(0, count(closing, "]") - surplus))
      .join(""),
  );
  return count(bare, "]") === count(bare, "[") ? bare : word;
}

export function withoutMarkup(word: string): string {
  if (!MAY_HAVE_MARKUP.test(word)) return word;
  const bare = withoutBrackets(word);
  return JUDGED.exec(bare)?.slice(1).find(Boolean) ?? (bare || word);
}

/** Boundaries, brackets and stops, which a glossed line and running text use differently. */
const NOT_SPELLING = /[^\p{L}\p{M}\p{N}'’ʼ]/gu;

const ASCII_WORD = /^[A-Za-z][-A-Za-z]*$/;

/** The same for `Kedi-ler` in an example and `kediler` in a text. A word of punctuation stays as it is. */
export const spellingOf: (word: string) => string = internTable((word) => {
  if (ASCII_WORD.test(word)) return word.toLowerCase().replaceAll("-", "");
  return word.normalize("NFC").toLowerCase().replace(NOT_SPELLING, "").replace(/[’ʼ]/g, "'") || word;
});
