/** Nouns, names and verbs whose English gloss misleads, and words whose gloss is no translation at all. */

import { splitMorphemes } from "../../../src/gloss/morphemes.js";
import { derivedTag, LONGEST_ABBREVIATION } from "../../../src/gloss/profile.js";
import { shareOf } from "../../../src/languages/english/dictionary.js";
import { lazy, readTable } from "../../../src/resources.js";
import { beside, CAPITAL_FIRST, isNominal, isNoun, type Rule, TRAIT } from "../tagged-word.js";

/** The categories that a noun may have and a finite verb may not have alone. */
const OF_NOUNS: string[] = ["gender", "number", "determiner", "linker", "case", "possessive"];

/** `a_name`, `place.name`, or a capitalised gloss that the translation or the language line treats as a name. */
export const nameIsProper: Rule = (word) => {
  const { stem, isVerbal } = word.profile;
  if (!stem || isVerbal || shareOf(stem.tags, "PRON") > 0) return undefined;
  const { kind, listing, traits } = word.entry;
  if (!word.english?.isSameWord && (kind === "named" || (stem.isPhrase && listing?.kind === "name"))) return "PROPN";
  if (!(traits & TRAIT.capitalised)) return undefined;
  const mayBeName = stem.tags.length === 0 || (word.position > 0 && isNoun(word));
  return word.english?.tag === "PROPN" || (mayBeName && CAPITAL_FIRST.test(word.form ?? "")) ? "PROPN" : undefined;
};

/** `Nino-s` glossed `N.-DAT`. At the start of a sentence a bare letter may be a gram, such as `Q`. */
export const initialIsProper: Rule = ({ gloss: { text: gloss }, form = "", english, position }) => {
  if (gloss[0] !== form[0] || gloss[0] === "I") return undefined;
  return position > 0 || gloss.length > 1 || english?.tag === "PROPN" ? "PROPN" : undefined;
};

/** Authors leave out a stem that needs no gloss: `John-i` over `-NOM` or `NOM`. */
export const unglossedStemIsNoun: Rule = ({ gloss, form = "", profile, tag }) => {
  if (profile.stem || tag !== "ADP") return undefined;
  const morphemes = splitMorphemes(form);
  if (morphemes[0]?.boundary !== "" || morphemes.length <= gloss.parse.morphemes.length) return undefined;
  return CAPITAL_FIRST.test(form) ? "PROPN" : gloss.text.startsWith("-") ? "NOUN" : undefined;
};

/** `the work` is a noun phrase, unless the article may belong to a noun before it. */
export const articleNeedsNoun: Rule = (word) => {
  const { stem, grams } = word.profile;
  if (word.tag !== "VERB" || !stem || grams.length > 0 || shareOf(stem.tags, "NOUN") === 0) return undefined;
  return beside(word, -1)?.entry.listing?.kind === "article" && !isNominal(beside(word, -2)) ? "NOUN" : undefined;
};

/** Where neither line has a capital, `god` and `bush` are common nouns. */
export const nameNeedsCapital: Rule = ({ tag, profile: { stem }, form = "" }) => {
  if (tag !== "PROPN" || !stem || stem.isPhrase || CAPITAL_FIRST.test(stem.head) || CAPITAL_FIRST.test(form))
    return undefined;
  return shareOf(stem.tags, "NOUN") > 0 ? "NOUN" : undefined;
};

/** `fight.M`, `work-DEF`: a noun's grams and no verb's. */
export const declinedStemIsNoun: Rule = ({ tag, profile }) => {
  const { stem, categories, grams } = profile;
  if (tag !== "VERB" || !stem || shareOf(stem.tags, "NOUN") === 0 || grams.length === 0) return undefined;
  // Verbs agree in number and gender too.
  const isOnlyAgreement = categories.has("number") && categories.size <= 2 && !categories.has("determiner");
  const onlyOfNouns = categories.size > 0 && [...categories].every((category) => OF_NOUNS.includes(category));
  return onlyOfNouns && !isOnlyAgreement ? "NOUN" : undefined;
};

/** `inside-3SG.POSS-LOC` is a relational noun, and `1SG.POSS-small` "my little one". */
export const possessedWordIsNoun: Rule = ({ tag, profile: { stem, categories } }) => {
  if (!stem || !categories.has("possessive") || !categories.has("person")) return undefined;
  return tag === "ADJ" || tag === "ADV" || (tag === "ADP" && categories.has("case")) ? "NOUN" : undefined;
};

/** `3SG-good` is a stative verb, and `1SG-inside` an inflected adposition. */
export const personMakesHead: Rule = (word) => {
  const { stem, categories, grams } = word.profile;
  // A digit alone is a noun class.
  if (!stem || !categories.has("person") || !categories.has("number") || categories.has("case")) return undefined;
  if (word.tag === "ADJ" && !grams.includes("POSS")) return "VERB";
  return word.tag === "ADV" && word.entry.kind === "relational" ? "ADP" : undefined;
};

/** `sow-AG.NMLZ` is "sower". */
export const agentNounIsNoun: Rule = ({ tag, gloss, profile }) => {
  if (tag !== "VERB" || !profile.categories.has("nominalizer")) return undefined;
  const namesAgent = gloss.parse.morphemes.some(
    ({ grams }) => grams.length === 2 && grams.includes("NMLZ") && grams.includes("A"),
  );
  return namesAgent ? "NOUN" : undefined;
};

const WH_WORD = /^(?:wh|how)/i;
const LETTER = /\p{L}/u;
const DIGIT = /\d/;
const FUNCTION_TAGS: string[] = ["ADP", "AUX", "CCONJ", "SCONJ", "DET", "PRON", "INTJ"];
/** `hmm`, `eeh`, `aha`: nothing but vowels, `h` and nasals, with an `h` or a doubled letter. */
const VOCAL_NOISE = /^(?=.*(?:h|(.)\1))[aeiouhmn]+$/i;

/** A word that is glossed `?`, `***` or `X`. */
export const unglossedWordIsUnknown: Rule = ({ profile, form, entry }) =>
  (profile.tag === "PUNCT" && LETTER.test(form ?? "")) || entry.traits & TRAIT.unintelligible ? "X" : undefined;

/** A short gloss that is neither English nor in the translation is an unlisted gram, or a particle left as it is. */
export const abbreviationIsParticle: Rule = ({ profile: { stem, grams }, english, form }) => {
  if (!stem || stem.tags.length > 0 || stem.head.length > LONGEST_ABBREVIATION || grams.length > 0) return undefined;
  const mayBeName = CAPITAL_FIRST.test(form ?? stem.head);
  return english?.isSameWord || mayBeName || DIGIT.test(stem.head) ? undefined : "PART";
};

/** Grams that the table lacks, and a question gram, are what their English word is: `SIDE` a noun, `Q` "which". */
export const vagueGramFollowsLink: Rule = (word) => {
  const { profile, english } = word;
  if (profile.stem || !english || word.tag === "PROPN") return undefined;
  if (profile.grams.includes(english.text.toUpperCase()) && profile.categories.size === 0) return english.tag;
  if (english.tag === "NUM" && DIGIT.test(profile.grams.join("")) && profile.grams.length === 1) return "NUM";
  if (profile.categories.has("question"))
    return ["PRON", "DET", "ADV"].includes(english.tag) && WH_WORD.test(english.text) ? english.tag : undefined;
  return profile.categories.size === 0 && FUNCTION_TAGS.includes(english.tag) ? english.tag : undefined;
};

export const noiseIsInterjection: Rule = ({ gloss: { text }, profile: { stem } }) =>
  stem?.tags.length === 0 && stem.head === text && !CAPITAL_FIRST.test(text) && VOCAL_NOISE.test(text)
    ? "INTJ"
    : undefined;

/** `final.particle`, `modal-particle`: its trait says it all. */
export const describedParticleIsOne: Rule = () => "PART";

const finerTags = lazy(() => new Map(readTable("lexicon-classes.tsv").map(([tag, finer]) => [tag, finer.split(" ")])));

/** A word is of the class that the input's part-of-speech line gives its stem, unless an affix derives another. */
export const stemGivesClass: Rule = ({ stemTag, tag, profile }) => {
  if (stemTag === undefined || stemTag === "X" || finerTags().get(stemTag)?.includes(tag)) return undefined;
  const isDerived = derivedTag(profile) !== undefined || (profile.stem && profile.categories.has("nominalizer"));
  return isDerived ? undefined : stemTag;
};
