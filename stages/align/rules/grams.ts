/** Links from grams and function glosses to English function words. */
import { lazy, readTable } from "../../../src/resources.js";
import type { Alignment } from "../alignment.js";
import type { Rule } from "../assign.js";
import type { GlossUnit, Unit } from "../bitext.js";

interface Translation {
  when: string;
  words: string[];
}

const translations = lazy(() => {
  const table = new Map<string, Translation[]>();
  for (const [glosses, when, words] of readTable("align-function-words.tsv")) {
    for (const gloss of glosses.split(" "))
      table.set(gloss, [...(table.get(gloss) ?? []), { when, words: words.split(" ") }]);
  }
  return table;
});

function translationsOf({ subword }: GlossUnit): Translation[] | undefined {
  const table = translations();
  if (subword.kind !== "gram") return table.get(subword.lemma);
  return (subword.form.length === 1 && table.get(subword.form.toUpperCase())) || table.get(subword.grams[0]);
}

/** The conditions that data/align-function-words.tsv describes. */
function holds(when: string, gloss: GlossUnit, english: Unit, alignment: Alignment): boolean {
  if (when === "always") return true;
  if (gloss.isBound) return when === "affix" && alignment.distance(gloss, english) === 0;
  return when !== "near" || alignment.distance(gloss, english) === 1;
}

export const functionWord: Rule = {
  applies: (gloss) => translationsOf(gloss) !== undefined,
  affinity: (gloss, english, alignment) => {
    for (const { when, words } of translationsOf(gloss) ?? []) {
      const rank = words.indexOf(english.subword.lemma);
      if (rank >= 0 && holds(when, gloss, english, alignment)) return 1 + 1 / (1 + rank);
    }
    return 0;
  },
};
