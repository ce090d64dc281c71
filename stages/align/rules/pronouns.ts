/** Links from pronouns and person grams to English pronouns. */
import type { Alignment } from "../alignment.js";
import type { Rule } from "../assign.js";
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
  const [person, pronoun] = [gloss.subword.person, english.subword.person];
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
