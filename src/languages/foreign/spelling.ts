/** The spellings under which words of other metalanguages are looked up and compared. */
import { lazy, readTable } from "../../resources.js";

/** Russian glosses may mark stress, and most people write е for ё. */
const STRESS = /(?<=\p{Script=Cyrillic})[\u0300\u0301]/gu;
const ASCII_LETTERS = /^[A-Za-z]*$/;
const CAPITAL_FIRST = /^\p{Lu}/u;
const ACCENT = /\p{M}/gu;
const BETWEEN_WORDS = /[\s._‐‑-]+/g;

/** In lower case, with `_` between the words of a phrase: `Peut-être` → `peut_être`. */
export function keyOf(word: string): string {
  if (ASCII_LETTERS.test(word)) return word.toLowerCase();
  const lower = word.normalize().toLowerCase().replace(STRESS, "");
  return lower.replaceAll("ё", "е").replaceAll("œ", "oe").replaceAll("’", "'").replace(BETWEEN_WORDS, "_");
}

export function withoutAccents(text: string): string {
  return ASCII_LETTERS.test(text) ? text : text.normalize("NFD").replace(ACCENT, "").normalize();
}

const latinLetters = lazy(() => {
  const pairs = readTable("transliteration.tsv").flatMap(([letters, spellings]) => {
    const latin = spellings.split(" ");
    return letters.split(" ").map((letter, i): [string, string] => [letter, latin[i].replace("0", "")]);
  });
  return new Map(pairs);
});

/** As an English text would spell it, in lower case: `Иван` → `ivan`, `José` → `jose`. */
export function inLatinLetters(word: string): string {
  return withoutAccents(Array.from(keyOf(word), (letter) => latinLetters().get(letter) ?? letter).join(""));
}

export function isCapitalised(word: string): boolean {
  return CAPITAL_FIRST.test(word);
}
