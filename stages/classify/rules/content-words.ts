/** Nouns, names and verbs whose English gloss misleads. */

import { parseGloss } from "../../../src/gloss/gloss.js";
import { splitMorphemes } from "../../../src/gloss/morphemes.js";
import { shareOf } from "../../../src/languages/english/dictionary.js";
import { isNominal, isNoun, kindOf, listing, type TaggedWord } from "./tagged-word.js";

export const CAPITAL_FIRST = /^\P{L}*\p{Lu}/u;
const INITIAL = /^\p{Lu}\.?(?:[-=]|$)/u;
/** The categories that a noun may have and a finite verb may not have alone. */
const OF_NOUNS: string[] = ["gender", "number", "determiner", "linker", "case", "possessive"];

/** `a_name`, `place.name`, or a capitalised gloss that the translation or the language line treats as a name. */
export function nameIsProper(word: TaggedWord, position: number): string | undefined {
  const { stem, isVerbal } = word.profile;
  if (!stem || isVerbal || shareOf(stem.tags, "PRON") > 0) return undefined;
  if (!word.english?.isSameWord && (kindOf(word) === "named" || (stem.isPhrase && listing(word)?.kind === "name")))
    return "PROPN";
  const isCapitalised = CAPITAL_FIRST.test(stem.head);
  if (isCapitalised && word.english?.tag === "PROPN") return "PROPN";
  const formIsCapitalised = CAPITAL_FIRST.test(word.form ?? "");
  if (isCapitalised && formIsCapitalised && (stem.tags.length === 0 || (position > 0 && isNoun(word)))) return "PROPN";
  return undefined;
}

/** `Nino-s` glossed `N.-DAT`. At the start of a sentence a bare letter may be a gram, such as `Q`. */
export function initialIsProper({ gloss, form = "", english }: TaggedWord, position: number): string | undefined {
  if (!INITIAL.test(gloss) || gloss[0] !== form[0] || gloss[0] === "I") return undefined;
  return position > 0 || gloss.length > 1 || english?.tag === "PROPN" ? "PROPN" : undefined;
}

/** Authors leave out a stem that needs no gloss: `John-i` over `-NOM` or `NOM`. */
export function unglossedStemIsNoun({ gloss, form = "", profile, tag }: TaggedWord): string | undefined {
  if (profile.stem || tag !== "ADP") return undefined;
  const morphemes = splitMorphemes(form);
  if (morphemes[0]?.boundary !== "" || morphemes.length <= splitMorphemes(gloss).length) return undefined;
  return CAPITAL_FIRST.test(form) ? "PROPN" : gloss.startsWith("-") ? "NOUN" : undefined;
}

/** `the work` is a noun phrase, unless the article may belong to a noun before it. */
export function articleNeedsNoun(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  const { stem, grams } = word.profile;
  if (word.tag !== "VERB" || !stem || grams.length > 0 || shareOf(stem.tags, "NOUN") === 0) return undefined;
  const followsArticle = position > 0 && listing(words[position - 1])?.kind === "article";
  return followsArticle && !isNominal(words[position - 2]) ? "NOUN" : undefined;
}

/** Where neither line has a capital, `god` and `bush` are common nouns. */
export function nameNeedsCapital({ tag, profile: { stem }, form = "" }: TaggedWord): string | undefined {
  if (tag !== "PROPN" || !stem || stem.isPhrase || CAPITAL_FIRST.test(stem.head) || CAPITAL_FIRST.test(form))
    return undefined;
  return shareOf(stem.tags, "NOUN") > 0 ? "NOUN" : undefined;
}

/** `fight.M`, `work-DEF`: a noun's grams and no verb's. */
export function declinedStemIsNoun({ tag, profile }: TaggedWord): string | undefined {
  const { stem, categories, grams } = profile;
  if (tag !== "VERB" || !stem || shareOf(stem.tags, "NOUN") === 0 || grams.length === 0) return undefined;
  // Verbs agree in number and gender too.
  const isOnlyAgreement = categories.has("number") && categories.size <= 2 && !categories.has("determiner");
  const onlyOfNouns = categories.size > 0 && [...categories].every((category) => OF_NOUNS.includes(category));
  return onlyOfNouns && !isOnlyAgreement ? "NOUN" : undefined;
}

/** `inside-3SG.POSS-LOC` is a relational noun, and `1SG.POSS-small` "my little one". */
export function possessedWordIsNoun({ tag, profile: { stem, categories } }: TaggedWord): string | undefined {
  if (!stem || !categories.has("possessive") || !categories.has("person")) return undefined;
  return tag === "ADJ" || tag === "ADV" || (tag === "ADP" && categories.has("case")) ? "NOUN" : undefined;
}

/** `3SG-good` is a stative verb, and `1SG-inside` an inflected adposition. */
export function personMakesHead(word: TaggedWord): string | undefined {
  const { stem, categories, grams } = word.profile;
  // A digit alone is a noun class.
  if (!stem || !categories.has("person") || !categories.has("number") || categories.has("case")) return undefined;
  if (word.tag === "ADJ" && !grams.includes("POSS")) return "VERB";
  return word.tag === "ADV" && kindOf(word) === "relational" ? "ADP" : undefined;
}

/** `sow-AG.NMLZ` is "sower". */
export function agentNounIsNoun({ tag, gloss, profile }: TaggedWord): string | undefined {
  if (tag !== "VERB" || !profile.categories.has("nominalizer")) return undefined;
  const namesAgent = parseGloss(gloss).morphemes.some(
    ({ grams }) => grams.length === 2 && grams.includes("NMLZ") && grams.includes("A"),
  );
  return namesAgent ? "NOUN" : undefined;
}
