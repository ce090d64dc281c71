/** Tells sentence punctuation from letters. Apostrophes, colons and a leading ! or ? are letters in many orthographies. */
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
