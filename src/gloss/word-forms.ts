/** What learners see of a word of the language line. */
import { memoByWord } from "./memo.js";

/** Boundaries, brackets and stops, which a glossed line and running text use differently. */
const NOT_SPELLING = /[^\p{L}\p{M}\p{N}'’ʼ]/gu;

/** The same for `Kedi-ler` in an example and `kediler` in a text. A word of punctuation stays as it is. */
export const spellingOf: (word: string) => string = memoByWord(
  (word) => word.normalize("NFC").toLowerCase().replace(NOT_SPELLING, "").replace(/[’ʼ]/g, "'") || word,
);
