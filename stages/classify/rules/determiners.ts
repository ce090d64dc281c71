/** Determiners, and the pronouns and subordinators that are glossed like them. */
import { clauseAround, isNominal, isNoun, isOnlyGrams, isVerb, listing, type TaggedWord } from "./tagged-word.js";

/** How many words may stand between `that` and the verb of its clause. */
const SUBJECT_REACH = 4;

/** Unless it subordinates a verb, a nominalizer is a light noun, "the one". */
export function nominalizerIsLightNoun(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (!isOnlyGrams(word, "nominalizer") || word.tag !== "SCONJ") return undefined;
  const { categories } = word.profile;
  return categories.has("case") || categories.has("number") || isNominal(words[position - 1]) ? "NOUN" : undefined;
}

/** `PN` is a personal article before a name, and otherwise stands for the name. */
export function personalArticleNeedsName(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (word.profile.stem || word.profile.grams[0] !== "PN") return undefined;
  return words[position + 1]?.tag === "PROPN" || word.profile.categories.has("person") ? undefined : "PROPN";
}

/** A demonstrative or a quantifier is DET with a noun, and PRON alone. */
export function determinerNeedsNoun(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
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

/** The noun that follows, past an article, a linker, a numeral or an adjective. */
function nounAfter(position: number, words: TaggedWord[]): TaggedWord | undefined {
  const next = words
    .slice(position + 1, position + 4)
    .find(
      ({ tag, profile }) =>
        tag !== "ADJ" &&
        tag !== "NUM" &&
        (profile.stem || !(profile.categories.has("linker") || profile.categories.has("determiner"))),
    );
  return isNoun(next) ? next : undefined;
}

/** A bare `that` between a verb and another clause opens that clause, unless the translation has it as a determiner. */
export function thatOpensClause(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (word.gloss.toLowerCase() !== "that" || (word.english?.isSameWord && word.english.tag !== "SCONJ"))
    return undefined;
  const [before, after] = [
    words.slice(Math.max(0, position - 2), position),
    words.slice(position + 1, position + 1 + SUBJECT_REACH),
  ];
  const followsVerb = before.at(-1)?.tag === "VERB" || (before.at(-1)?.tag === "PRON" && before[0].tag === "VERB");
  return followsVerb && after.some(isVerb) ? "SCONJ" : undefined;
}
