/** Adpositions, subordinators and clitics: words that take their class from what they mark. */
import { clauseAround, hostOf, hostSide, isNominal, isNoun, isVerb, kindOf, type TaggedWord } from "./tagged-word.js";

/** Cases whose abbreviations are also those of particles, or that mark clauses as often as nouns. */
const GRAMMATICAL_CASES: string[] = [
  "NOM",
  "ACC",
  "ERG",
  "ABS",
  "OBL",
  "SBJ",
  "OBJ",
  "P",
  "PIV",
  "POSS",
  "CASE",
  "ASSOC",
];

/** English marks an infinitive with `to`; a word that is glossed so is mostly the adposition in that use. */
export function toIsAdposition(word: TaggedWord): string | undefined {
  return kindOf(word) === "infinitive" ? "ADP" : undefined;
}

/** `when` asks in a question, and otherwise opens or closes a clause. */
export function whenMarksClause(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (kindOf(word) !== "when" || word.profile.grams.length > 0) return undefined;
  if (hostSide(word) !== 0) return "SCONJ";
  return !word.asks && clauseAround(position, words).some(isVerb) ? "SCONJ" : "ADV";
}

/** `like` with no inflection compares, unless the translation has a verb for it. */
export function likeCompares(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (kindOf(word) !== "like" || word.profile.grams.length > 0 || word.english?.tag === "VERB") return undefined;
  const hasOtherVerb = clauseAround(position, words).some((other) => other !== word && isVerb(other));
  return word.tag === "VERB" && hasOtherVerb ? "ADP" : undefined;
}

/** `inside` and `before` are adpositions beside a noun, and adverbs alone. */
export function relationalWordNeedsNoun(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (kindOf(word) !== "relational" || word.profile.grams.length > 0 || isNoun(word) || isVerb(word)) return undefined;
  const [before, after] = [words[position - 1], words[position + 1]];
  if (word.english?.isSameWord && word.english.tag !== "ADP") return undefined;
  return isNominal(before) || isNominal(after) ? "ADP" : word.tag === "ADP" ? "ADV" : undefined;
}

/** A case word with no nominal beside it marks a clause, or is a particle whose abbreviation is the same. */
export function caseWordNeedsNominal(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (word.profile.stem || word.tag !== "ADP" || word.english?.tag === "ADP" || hostSide(word) !== 0) return undefined;
  const [before, after] = [words[position - 1], words[position + 1]];
  if ([before, after].some((next) => isNominal(next) || next?.tag === "ADP")) return undefined;
  if (!GRAMMATICAL_CASES.includes(word.profile.grams[0])) return undefined;
  return isVerb(after) && isVerb(before) ? "SCONJ" : "PART";
}

/** A clitic is a function word. A marker of case or of time subordinates a verb, and relates a nominal. */
export function cliticIsFunctionWord(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (hostSide(word) === 0) return undefined;
  const { tag, profile } = word;
  const host = hostOf(position, words);
  if (tag === "ADP" && isVerb(host) && !profile.categories.has("direction")) return "SCONJ";
  if (tag === "SCONJ" && isNoun(host) && (profile.stem || profile.categories.has("switch"))) return "ADP";
  if (tag === "VERB" && profile.stem && kindOf(word) !== undefined) return "AUX";
  if (tag === "PRON" && profile.categories.has("relativizer")) return "SCONJ";
  if (tag === "PRON" && profile.categories.has("demonstrative") && isNoun(host)) return "DET";
  return tag === "ADV" || tag === "ADJ" || tag === "INTJ" ? "PART" : undefined;
}
