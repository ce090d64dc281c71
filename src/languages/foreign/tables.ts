/** What the tables `data/metalanguage-*.tsv` say of one language. */
import { readTable } from "../../resources.js";
import { TRANSLATED, type Translated } from "../metalanguages.js";
import { keyOf } from "./spelling.js";

export interface Sense {
  /** An English word, or for a function word any gloss: `of.the`, `COMP`. */
  english: string;
  /** Empty for a function word, which has the classes of its English word. */
  upos: string;
}

const cellOf = (cells: string[], language: Translated): string[] =>
  cells[TRANSLATED.indexOf(language)]?.split(" ").filter(Boolean) ?? [];

export interface ListedWord {
  main: Sense[];
  /** They serve only for links. */
  lesser: Sense[];
}

export function listedWords(language: Translated): Map<string, ListedWord> {
  const words = new Map<string, ListedWord>();
  for (const [english, upos, ...cells] of readTable("metalanguage-words.tsv")) {
    for (const written of cellOf(cells, language)) {
      const key = keyOf(written.replace("?", ""));
      const word = words.get(key) ?? { main: [], lesser: [] };
      words.set(key, word);
      (written.endsWith("?") ? word.lesser : word.main).push({ english, upos });
    }
  }
  return words;
}

export interface ListedGram {
  /** Its standard name; empty for a filler. */
  gram?: string;
  onVerb?: string;
}

export function listedGrams(language: Translated): Map<string, ListedGram> {
  const grams = new Map<string, ListedGram>();
  for (const [name, ...cells] of readTable("metalanguage-grams.tsv")) {
    for (const written of cellOf(cells, language)) {
      const key = keyOf(written.replace("+", ""));
      grams.set(key, { ...grams.get(key), [written.endsWith("+") ? "onVerb" : "gram"]: name.replace("-", "") });
    }
  }
  return grams;
}

/** An inflected form has `inflected` where its lemma has `base`. */
export interface Change {
  upos: string;
  base: string;
  inflected: string;
}

/** The endings of each class, and under the class `stem` the changes within stems. */
export function listedChanges(language: Translated): Change[] {
  const spelled = (letters: string): string => (letters === "0" ? "" : keyOf(letters));
  return readTable("metalanguage-endings.tsv")
    .filter(([code]) => code === language)
    .flatMap(([, upos, base, forms]) =>
      forms.split(" ").map((form) => ({ upos, base: spelled(base), inflected: spelled(form) })),
    );
}
