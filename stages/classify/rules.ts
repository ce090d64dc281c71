/** What UD's guidelines say of the words that English is no guide to. Each rule gives a tag, or passes. */
import { shareOf } from "../../src/english/dictionary.js";
import { lemmaOf } from "../../src/english/lemmas.js";
import { LONGEST_ABBREVIATION } from "../../src/igt/gloss-stem.js";
import { splitMorphemes } from "../../src/igt/leipzig.js";
import { clauseAround, isNominal, isNoun, isOnlyGrams, isVerb, listing, type TaggedWord } from "./tagged-word.js";

type Rule = (word: TaggedWord, position: number, words: TaggedWord[]) => string | undefined;

const CAPITAL_FIRST = /^\P{L}*\p{Lu}/u;
const WH_WORD = /^(?:wh|how)/i;
const PAST_ENDING = /(?:[dnt]|ne)$/;
const INITIAL = /^\p{Lu}\.?(?:[-=]|$)/u;
const LETTER = /\p{L}/u;
const DIGIT = /\d/;
const FUNCTION_TAGS: string[] = ["ADP", "AUX", "CCONJ", "SCONJ", "DET", "PRON", "INTJ"];

/** A word that is glossed `?` or `***`. */
function unglossedWordIsUnknown({ profile, form }: TaggedWord): string | undefined {
  return profile.tag === "PUNCT" && LETTER.test(form ?? "") ? "X" : undefined;
}

function listedWordHasItsTag(word: TaggedWord): string | undefined {
  return (!word.profile.isVerbal && listing(word)?.upos) || undefined;
}

/** `a_name`, `place.name`, or a capitalised gloss that the translation or the language line treats as a name. */
function nameIsProper(word: TaggedWord, position: number): string | undefined {
  const { stem, isVerbal } = word.profile;
  if (!stem || isVerbal || shareOf(stem.tags, "PRON") > 0) return undefined;
  if (stem.isPhrase && listing(word)?.kind === "name" && !word.english?.isSameWord) return "PROPN";
  const isCapitalised = CAPITAL_FIRST.test(stem.head);
  if (isCapitalised && word.english?.tag === "PROPN") return "PROPN";
  const formIsCapitalised = CAPITAL_FIRST.test(word.form ?? "");
  if (isCapitalised && formIsCapitalised && (stem.tags.length === 0 || (position > 0 && isNoun(word)))) return "PROPN";
  return undefined;
}

/** A short gloss that is neither English nor in the translation is an unlisted gram, or a particle left as it is. */
function abbreviationIsParticle({ profile: { stem, grams }, english, form }: TaggedWord): string | undefined {
  if (!stem || stem.tags.length > 0 || stem.head.length > LONGEST_ABBREVIATION || grams.length > 0) return undefined;
  const mayBeName = CAPITAL_FIRST.test(form ?? stem.head);
  return english?.isSameWord || mayBeName || DIGIT.test(stem.head) ? undefined : "PART";
}

/** Grams that the table lacks, and a question gram, are what their English word is: `SIDE` a noun, `Q` "which". */
function vagueGramFollowsLink(word: TaggedWord): string | undefined {
  const { profile, english } = word;
  if (profile.stem || !english || word.tag === "PROPN") return undefined;
  if (profile.grams.includes(english.text.toUpperCase()) && profile.categories.size === 0) return english.tag;
  if (english.tag === "NUM" && DIGIT.test(profile.grams.join("")) && profile.grams.length === 1) return "NUM";
  if (profile.categories.has("question"))
    return ["PRON", "DET", "ADV"].includes(english.tag) && WH_WORD.test(english.text) ? english.tag : undefined;
  return profile.categories.size === 0 && FUNCTION_TAGS.includes(english.tag) ? english.tag : undefined;
}

/** Unless it subordinates a verb, a nominalizer is a light noun, "the one". */
function nominalizerIsLightNoun(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (!isOnlyGrams(word, "nominalizer") || word.tag !== "SCONJ") return undefined;
  const { categories } = word.profile;
  return categories.has("case") || categories.has("number") || isNominal(words[position - 1]) ? "NOUN" : undefined;
}

/** `PN` is a personal article before a name, and otherwise stands for the name. */
function personalArticleNeedsName(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (word.profile.stem || word.profile.grams[0] !== "PN") return undefined;
  return words[position + 1]?.tag === "PROPN" || word.profile.categories.has("person") ? undefined : "PROPN";
}

/** Before a verb, `no` is the negator and not the answer. */
function noNegatesVerb(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (listing(word)?.kind !== "no" || word.english?.isSameWord) return undefined;
  return isVerb(words[position + 1]) ? "PART" : undefined;
}

function toMarksVerbOrNoun(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (listing(word)?.kind !== "infinitive" || word.profile.stem?.isPhrase) return undefined;
  return word.english?.tag !== "ADP" && isVerb(words[position + 1]) ? "PART" : "ADP";
}

/** A case word with no nominal beside it marks a clause, or is a particle whose abbreviation is the same. */
function caseWordNeedsNominal(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (word.profile.stem || word.tag !== "ADP" || word.english?.tag === "ADP") return undefined;
  const [before, after] = [words[position - 1], words[position + 1]];
  if (isNominal(before) || isNominal(after) || before?.tag === "ADP" || after?.tag === "ADP") return undefined;
  return isVerb(after) && isVerb(before) ? "SCONJ" : "PART";
}

/** A demonstrative or a quantifier is DET with a noun, and PRON alone. */
function determinerNeedsNoun(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  const { stem, categories } = word.profile;
  const kind = stem?.isPhrase ? undefined : listing(word)?.kind;
  if (kind !== "demonstrative" && kind !== "quantifier" && !isOnlyGrams(word, "demonstrative")) return undefined;
  if (isVerb(word) || (!stem && word.tag === "ADV")) return undefined;
  const linked = word.english?.tag;
  if (stem && word.tag === "SCONJ") return undefined;

  const noun = nounAfter(position, words);
  // A case that the noun lacks ends the demonstrative's own phrase.
  const agrees = !categories.has("case") || noun?.profile.categories.has("case");
  if (noun && agrees && (linked !== "PRON" || !noun.english || clauseAround(position, words).some(isVerb)))
    return "DET";
  if (linked === "ADV") return linked;
  return linked !== "PRON" && (linked === "DET" || isNoun(words[position - 1])) ? "DET" : "PRON";
}

/** The noun that follows, past a linker, a numeral or an adjective. */
function nounAfter(position: number, words: TaggedWord[]): TaggedWord | undefined {
  const next = words
    .slice(position + 1, position + 4)
    .find(({ tag, profile }) => tag !== "ADJ" && tag !== "NUM" && !(!profile.stem && profile.categories.has("linker")));
  return isNoun(next) ? next : undefined;
}

/** `do` and `have` are auxiliaries only to another verb. English often leaves out a perfect's `have`. */
function auxiliaryNeedsVerb(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  const kind = word.profile.stem?.isPhrase ? undefined : listing(word)?.kind;
  if ((kind !== "do" && kind !== "have") || !isVerb(word)) return undefined;
  const verbs = clauseAround(position, words).filter((other) => other !== word && other.tag === "VERB");
  if (word.english?.tag === "AUX") return verbs.length > 0 ? "AUX" : "VERB";
  return kind === "have" && !word.english && verbs.some(isParticiple) ? "AUX" : "VERB";
}

function isParticiple({ profile: { stem, grams } }: TaggedWord): boolean {
  const head = stem?.head.toLowerCase() ?? "";
  return grams.includes("PTCP") || (PAST_ENDING.test(head) && lemmaOf(head, "VERB") !== head);
}

/** `the work` is a noun phrase, unless the article may belong to a noun before it. */
function articleNeedsNoun(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  const { stem, grams } = word.profile;
  if (word.tag !== "VERB" || !stem || grams.length > 0 || shareOf(stem.tags, "NOUN") === 0) return undefined;
  const followsArticle = position > 0 && listing(words[position - 1])?.kind === "article";
  return followsArticle && !isNominal(words[position - 2]) ? "NOUN" : undefined;
}

/** `Nino-s` glossed `N.-DAT`. At the start of a sentence a bare letter may be a gram, such as `Q`. */
function initialIsProper({ gloss, form = "", english }: TaggedWord, position: number): string | undefined {
  if (!INITIAL.test(gloss) || gloss[0] !== form[0] || gloss[0] === "I") return undefined;
  return position > 0 || gloss.length > 1 || english?.tag === "PROPN" ? "PROPN" : undefined;
}

/** Authors leave out a stem that needs no gloss: `John-i` over `-NOM` or `NOM`. */
function unglossedStemIsNoun({ gloss, form = "", profile, tag }: TaggedWord): string | undefined {
  if (profile.stem || tag !== "ADP") return undefined;
  const morphemes = splitMorphemes(form);
  if (morphemes[0]?.boundary !== "" || morphemes.length <= splitMorphemes(gloss).length) return undefined;
  return CAPITAL_FIRST.test(form) ? "PROPN" : gloss.startsWith("-") ? "NOUN" : undefined;
}

/** A modal with no verb, or `be` with nothing to be, is the clause's own verb. */
function loneAuxiliaryIsVerb(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  const kind = word.tag === "AUX" ? listing(word)?.kind : undefined;
  if (kind !== "modal" && kind !== "be") return undefined;
  const isPredicate = (other: TaggedWord): boolean =>
    isVerb(other) || (kind === "be" && (isNominal(other) || other.tag === "ADV"));
  return clauseAround(position, words).some((other) => other !== word && isPredicate(other)) ? undefined : "VERB";
}

const RULES: Rule[] = [
  unglossedWordIsUnknown,
  auxiliaryNeedsVerb,
  abbreviationIsParticle,
  listedWordHasItsTag,
  nameIsProper,
  initialIsProper,
  unglossedStemIsNoun,
  loneAuxiliaryIsVerb,
  articleNeedsNoun,
  vagueGramFollowsLink,
  personalArticleNeedsName,
  nominalizerIsLightNoun,
  noNegatesVerb,
  toMarksVerbOrNoun,
  determinerNeedsNoun,
  caseWordNeedsNominal,
];

/** Changes the words' tags. Each rule sees what the ones before it made of the whole phrase. */
export function applyRules(words: TaggedWord[]): void {
  for (const rule of RULES) {
    words.forEach((word, position) => {
      word.tag = word.known ?? rule(word, position, words) ?? word.tag;
    });
  }
}
