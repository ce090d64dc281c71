/** Links from pronouns, grams and function glosses to English pronouns and function words. */
import { addTo } from "../../../src/learn/tally.js";
import { lazy, readTable } from "../../../src/resources.js";
import type { Alignment, Rule } from "../alignment.js";
import type { GlossUnit, Unit } from "../bitext.js";
import { canBeSame, type Person } from "../persons.js";

/** The parse tells the two readings of "her", "you" and "it" apart. */
function roleOf(pronoun: Person, label: string): string {
  if (pronoun.roles.length === 1) return pronoun.roles[0];
  if (pronoun.roles.includes("possessor")) return label === "nmod:poss" ? "possessor" : "object";
  return label.startsWith("nsubj") || label === "expl" ? "subject" : "object";
}

/** Agreement and possessive affixes, as against the grams of a pronoun or of an inflected adposition. */
function isAffix({ subword, isBound, tag }: GlossUnit): boolean {
  return subword.kind === "gram" && isBound && tag !== "ADP" && tag !== "PART";
}

function personAffinity(gloss: GlossUnit, english: Unit, alignment: Alignment): number {
  const { person } = gloss.subword;
  const pronoun = english.subword.person;
  if (!person || !pronoun || !canBeSame(person, pronoun)) return 0;
  const role = roleOf(pronoun, alignment.labelOf(english));
  const sameRole = person.roles.includes(role);
  const otherRole = person.roles.length > 0 && !sameRole;
  // Third persons abound, so a gram needs its role or its own word's link to vouch for it.
  if (gloss.subword.kind === "gram" && person.person === "3") {
    if (otherRole && role === "possessor") return 0;
    if (isAffix(gloss) && alignment.distance(gloss, english) > (sameRole ? 1 : 0)) return 0;
  }
  // Role and form each count as much as a neighbour. Gender counts half, as most glosses leave it out.
  const sameForm = gloss.subword.form === english.subword.form;
  return 2 + Number(sameRole) - Number(otherRole) + Number(sameForm) + Number(person.gender === pronoun.gender) / 2;
}

/** `him`, `3SG.ACC` */
export const freePronoun: Rule = {
  applies: (gloss) => gloss.subword.person !== undefined && !isAffix(gloss),
  affinity: personAffinity,
};

/** Affixes stand for the pronouns that have no word of their own. */
export const boundPronoun: Rule = {
  applies: ({ subword }) => subword.person !== undefined,
  affinity: personAffinity,
};

interface Translation {
  when: string;
  words: string[];
}

const translations = lazy(() => {
  const table = new Map<string, Translation[]>();
  for (const [glosses, when, words] of readTable("align-function-words.tsv"))
    for (const gloss of glosses.split(" ")) addTo(table, gloss, { when, words: words.split(" ") });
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
    const rows = translationsOf(gloss) ?? [];
    for (let i = 0; i < rows.length; i++) {
      const rank = rows[i].words.indexOf(english.subword.lemma);
      if (rank >= 0 && holds(rows[i].when, gloss, english, alignment)) return 1 + 1 / (1 + rank);
    }
    return 0;
  },
};
