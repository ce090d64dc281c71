/** Links from grams and function glosses to English pronouns and function words. */
import { lazy, readTable } from "../../../src/resources.js";
import type { Alignment } from "../alignment.js";
import type { Rule } from "../assign.js";
import { canBeSame, shareRole } from "../persons.js";
import type { GlossUnit, Unit } from "../sentence.js";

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

function translationsOf({ piece }: GlossUnit): Translation[] | undefined {
  return translations().get(piece.kind === "gram" ? piece.grams[0] : piece.lemma);
}

/** A word that carries a person, like `3SG.FUT` or `1SG.DAT`, stands for the pronoun before anything else. */
export const functionWord: Rule = {
  applies: (gloss) => translationsOf(gloss) !== undefined,
  affinity: (gloss, english, alignment) => {
    for (const { when, words } of translationsOf(gloss) ?? []) {
      const rank = words.indexOf(english.piece.lemma);
      if (rank < 0 || (when !== "always" && gloss.isBound)) continue;
      if (when !== "near" || alignment.distance(gloss, english) === 1) return 1 + 1 / (1 + rank);
    }
    return 0;
  },
};

function personAffinity(gloss: GlossUnit, english: Unit, alignment: Alignment): number {
  const [person, pronoun] = [gloss.piece.person, english.piece.person];
  if (!person || !pronoun || !canBeSame(person, pronoun)) return 0;
  const sameRole = shareRole(person, pronoun);
  // Third persons abound, so an affix needs its own word's link or its role to vouch for it.
  if (gloss.isBound && person.person === "3" && alignment.distance(gloss, english) > (sameRole ? 1 : 0)) return 0;
  return (
    1 +
    Number(sameRole) +
    Number(gloss.piece.form === english.piece.form) +
    Number(person.gender === pronoun.gender) / 2
  );
}

/** `him`, `3SG.ACC` */
export const freePronoun: Rule = {
  applies: ({ piece, isBound }) => piece.person !== undefined && (!isBound || piece.kind !== "gram"),
  affinity: personAffinity,
};

/** Agreement and possessive affixes stand for the pronouns that have no word of their own. */
export const boundPronoun: Rule = {
  applies: ({ piece }) => piece.person !== undefined,
  affinity: personAffinity,
};
