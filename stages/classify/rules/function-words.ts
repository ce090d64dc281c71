/** Adpositions, subordinators, clitics, auxiliaries and determiners: words that take their class from their company. */

import { lemmaOf } from "../../../src/languages/english/lemmas.js";
import type { Rule } from "../tagged-word.js";
import {
  beside,
  clauseAround,
  hostOf,
  hostSide,
  isNominal,
  isNoun,
  isOnlyGrams,
  isVerb,
  type TaggedWord,
} from "../tagged-word.js";

/** Cases whose abbreviations are also those of particles, or that mark clauses as often as nouns. */
const GRAMMATICAL_CASES: string[] = "NOM ACC ERG ABS OBL SBJ OBJ P PIV POSS CASE ASSOC".split(" ");

/** English marks an infinitive with `to`; a word that is glossed so is mostly the adposition in that use. */
export const toIsAdposition: Rule = (word) => (word.entry.kind === "infinitive" ? "ADP" : undefined);

/** `when` asks in a question, and otherwise opens or closes a clause. */
export const whenMarksClause: Rule = (word) => {
  if (word.entry.kind !== "when" || word.profile.grams.length > 0) return undefined;
  if (hostSide(word) !== 0) return "SCONJ";
  return !word.asks && clauseAround(word).some(isVerb) ? "SCONJ" : "ADV";
};

/** `like` with no inflection compares, unless the translation has a verb for it. */
export const likeCompares: Rule = (word) => {
  if (word.entry.kind !== "like" || word.profile.grams.length > 0 || word.english?.tag === "VERB") return undefined;
  const hasOtherVerb = clauseAround(word).some((other) => other !== word && isVerb(other));
  return word.tag === "VERB" && hasOtherVerb ? "ADP" : undefined;
};

/** `inside` and `before` are adpositions beside a noun, and adverbs alone. */
export const relationalWordNeedsNoun: Rule = (word) => {
  if (word.entry.kind !== "relational" || word.profile.grams.length > 0 || isNoun(word) || isVerb(word))
    return undefined;
  const [before, after] = [beside(word, -1), beside(word, 1)];
  if (word.english?.isSameWord && word.english.tag !== "ADP") return undefined;
  return isNominal(before) || isNominal(after) ? "ADP" : word.tag === "ADP" ? "ADV" : undefined;
};

/** A case word with no nominal beside it marks a clause, or is a particle whose abbreviation is the same. */
export const caseWordNeedsNominal: Rule = (word) => {
  if (word.profile.stem || word.tag !== "ADP" || word.english?.tag === "ADP" || hostSide(word) !== 0) return undefined;
  const [before, after] = [beside(word, -1), beside(word, 1)];
  if ([before, after].some((next) => isNominal(next) || next?.tag === "ADP")) return undefined;
  if (!GRAMMATICAL_CASES.includes(word.profile.grams[0])) return undefined;
  return isVerb(after) && isVerb(before) ? "SCONJ" : "PART";
};

/** A clitic is a function word. A marker of case or of time subordinates a verb, and relates a nominal. */
export const cliticIsFunctionWord: Rule = (word) => {
  if (hostSide(word) === 0) return undefined;
  const { tag, profile } = word;
  const host = hostOf(word);
  if (tag === "ADP" && isVerb(host) && !profile.categories.has("direction")) return "SCONJ";
  if (tag === "SCONJ" && isNoun(host) && (profile.stem || profile.categories.has("switch"))) return "ADP";
  if (tag === "VERB" && profile.stem && word.entry.kind !== undefined) return "AUX";
  if (tag === "PRON" && profile.categories.has("relativizer")) return "SCONJ";
  if (tag === "PRON" && profile.categories.has("demonstrative") && isNoun(host)) return "DET";
  return tag === "ADV" || tag === "ADJ" || tag === "INTJ" ? "PART" : undefined;
};

const PAST_ENDING = /(?:[dnt]|ne)$/;

/** `do` and `have` are auxiliaries only to another verb. English often leaves out a perfect's `have`. */
export const auxiliaryNeedsVerb: Rule = (word) => {
  const kind = word.profile.stem?.isPhrase ? undefined : word.entry.listing?.kind;
  if ((kind !== "do" && kind !== "have") || !isVerb(word)) return undefined;
  const verbs = clauseAround(word).filter((other) => other !== word && other.tag === "VERB");
  // English `do` supports a negator or a question, where other languages need no such verb.
  if (kind === "do") return word.english?.tag === "AUX" && isBeforeVerb(word) ? "AUX" : "VERB";
  if (word.english?.tag === "AUX") return verbs.length > 0 ? "AUX" : "VERB";
  return !word.english && verbs.some(isParticiple) ? "AUX" : "VERB";
};

const isBeforeVerb = (word: TaggedWord): boolean =>
  beside(word, 1)?.tag === "VERB" || (beside(word, 1)?.tag === "PART" && beside(word, 2)?.tag === "VERB");

function isParticiple({ profile: { stem, grams } }: TaggedWord): boolean {
  const head = stem?.head.toLowerCase() ?? "";
  return grams.includes("PTCP") || (PAST_ENDING.test(head) && lemmaOf(head, "VERB") !== head);
}

/** A modal with no verb, or `be` with nothing to be, is the clause's own verb. */
export const loneAuxiliaryIsVerb: Rule = (word) => {
  const kind = word.tag === "AUX" ? word.entry.listing?.kind : undefined;
  if (kind !== "modal" && kind !== "be") return undefined;
  const isPredicate = (other: TaggedWord): boolean =>
    isVerb(other) || (kind === "be" && (isNominal(other) || other.tag === "ADV"));
  return clauseAround(word).some((other) => other !== word && isPredicate(other)) ? undefined : "VERB";
};

/** Before a verb, `no` is the negator and not the answer. */
export const noNegatesVerb: Rule = (word) => {
  if (word.entry.listing?.kind !== "no" || word.english?.isSameWord) return undefined;
  return isVerb(beside(word, 1)) ? "PART" : undefined;
};

/** A question word that agrees with the subject, `Q-2SG`, is conjugated. */
export const conjugatedParticleIsAuxiliary: Rule = (word) => {
  const { stem, categories, grams } = word.profile;
  const isConjugated = !stem && grams[0] === "Q" && categories.has("person") && !categories.has("case");
  return isConjugated && word.position > 0 && !isVerb(beside(word, 1)) ? "AUX" : undefined;
};

/** Unless it subordinates a verb, a nominalizer is a light noun, "the one". */
export const nominalizerIsLightNoun: Rule = (word) => {
  if (!isOnlyGrams(word, "nominalizer") || word.tag !== "SCONJ") return undefined;
  const { categories } = word.profile;
  return categories.has("case") || categories.has("number") || isNominal(beside(word, -1)) ? "NOUN" : undefined;
};

/** `PN` is a personal article before a name, and otherwise stands for the name. */
export const personalArticleNeedsName: Rule = (word) => {
  if (word.profile.stem || word.profile.grams[0] !== "PN") return undefined;
  return beside(word, 1)?.tag === "PROPN" || word.profile.categories.has("person") ? undefined : "PROPN";
};

/** A demonstrative or a quantifier is DET with a noun, and PRON alone. */
export const determinerNeedsNoun: Rule = (word) => {
  const { stem, categories } = word.profile;
  const kind = stem?.isPhrase ? undefined : word.entry.listing?.kind;
  if (kind !== "demonstrative" && kind !== "quantifier" && !isOnlyGrams(word, "demonstrative")) return undefined;
  if (isVerb(word) || (!stem && word.tag === "ADV")) return undefined;
  const linked = word.english?.tag;
  if (stem && word.tag === "SCONJ") return undefined;

  const noun = nounAfter(word);
  // A case that the noun lacks ends the demonstrative's own phrase.
  const agrees = !categories.has("case") || noun?.profile.categories.has("case");
  if (noun && agrees && (linked !== "PRON" || !noun.english || clauseAround(word).some(isVerb))) return "DET";
  if (linked === "ADV") return linked;
  return linked !== "PRON" && (linked === "DET" || isNoun(beside(word, -1))) ? "DET" : "PRON";
};

/** The noun that follows, past an article, a linker, a numeral or an adjective. */
function nounAfter({ line, position }: TaggedWord): TaggedWord | undefined {
  const next = line.slice(position + 1, position + 4).find((word) => !precedesNoun(word));
  return isNoun(next) ? next : undefined;
}

const precedesNoun = (word: TaggedWord): boolean =>
  word.tag === "ADJ" || word.tag === "NUM" || isOnlyGrams(word, "linker") || isOnlyGrams(word, "determiner");

/** How many words may stand between `that` and the verb of its clause. */
const SUBJECT_REACH = 4;

/** A bare `that` between a verb and another clause opens that clause, unless the translation has it as a determiner. */
export const thatOpensClause: Rule = (word) => {
  const { gloss, english, line, position } = word;
  if (gloss.text.toLowerCase() !== "that" || (english?.isSameWord && english.tag !== "SCONJ")) return undefined;
  const followsVerb = beside(word, beside(word, -1)?.tag === "PRON" ? -2 : -1)?.tag === "VERB";
  return followsVerb && line.slice(position + 1, position + 1 + SUBJECT_REACH).some(isVerb) ? "SCONJ" : undefined;
};
