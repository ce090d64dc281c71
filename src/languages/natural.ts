/** Stemmers and edit distance from the `natural` package, as tools/build/build.ts bundles them. Each loads when used. */

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resourcePath } from "../resources.js";
import { internTable } from "./interned.js";
import { ENGLISH, type Translated } from "./metalanguages.js";

export const NATURAL_FOLDER = "dist/vendor/natural";
/** Each bundle's name, and its module. */
export const NATURAL_MODULES = {
  en: "natural/lib/natural/stemmers/porter_stemmer",
  es: "natural/lib/natural/stemmers/porter_stemmer_es",
  fr: "natural/lib/natural/stemmers/porter_stemmer_fr",
  pt: "natural/lib/natural/stemmers/porter_stemmer_pt",
  ru: "natural/lib/natural/stemmers/porter_stemmer_ru",
  de: "natural/lib/natural/stemmers/porter_stemmer_de",
  levenshtein: "natural/lib/natural/distance/levenshtein_distance",
} as const;

/** No word is longer, and comparing or stemming takes more than linear time. */
export const LONGEST_WORD = 40;

/** A checkout that `tsc` alone has built has no bundles, but has the package. */
const bundled = internTable((name: keyof typeof NATURAL_MODULES) => {
  const path = resourcePath(`${NATURAL_FOLDER}/${name}.cjs`);
  return createRequire(path)(existsSync(path) ? path : NATURAL_MODULES[name]);
}) as {
  (name: typeof ENGLISH | Translated): { stem(word: string): string };
  (name: "levenshtein"): { LevenshteinDistance(first: string, second: string): number };
};

/** Porter's rules are slow, and change no word that has none of these endings. */
const PORTER_ENDING = /(?:[seyi]|ed|ing|[alu]l|[eo]r|ic|nt|ou|sm|on)$/;

/** Takes a word in lower case. */
export function stemOf(word: string, language: typeof ENGLISH | Translated): string {
  const isLeft = word.length > LONGEST_WORD || (language === ENGLISH && !PORTER_ENDING.test(word));
  return isLeft ? word : bundled(language).stem(word);
}

/** How many letters must be added, dropped or changed; absent if that is more than `most`. */
export function editDistance(first: string, second: string, most: number): number | undefined {
  // Each letter that the other word lacks takes an edit, which rules out most pairs far more quickly.
  let lacking = 0;
  for (const letter of first) if (!second.includes(letter) && ++lacking > most) return undefined;
  const distance = bundled("levenshtein").LevenshteinDistance(first, second);
  return distance <= most ? distance : undefined;
}
