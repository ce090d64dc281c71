/** Words whose gloss is no translation: a mark of doubt, the word itself, an unlisted abbreviation or a description. */
import { LONGEST_ABBREVIATION } from "../../../src/gloss/profile.js";
import { CAPITAL_FIRST } from "./content-words.js";
import type { TaggedWord } from "./tagged-word.js";

const WH_WORD = /^(?:wh|how)/i;
const LETTER = /\p{L}/u;
const DIGIT = /\d/;
const FUNCTION_TAGS: string[] = ["ADP", "AUX", "CCONJ", "SCONJ", "DET", "PRON", "INTJ"];
/** How transcribers mark what they could not make out, and a false start. */
const UNINTELLIGIBLE = /^(?:X+|FS)$/;
/** `hmm`, `eeh`, `aha`: nothing but vowels, `h` and nasals, with an `h` or a doubled letter. */
const VOCAL_NOISE = /^(?=.*(?:h|(.)\1))[aeiouhmn]+$/i;
const DESCRIBED_AS_PARTICLE = /\bparticle\W*$/i;

/** A word that is glossed `?`, `***` or `X`. */
export function unglossedWordIsUnknown({ profile, form, gloss }: TaggedWord): string | undefined {
  return (profile.tag === "PUNCT" && LETTER.test(form ?? "")) || UNINTELLIGIBLE.test(gloss) ? "X" : undefined;
}

/** A short gloss that is neither English nor in the translation is an unlisted gram, or a particle left as it is. */
export function abbreviationIsParticle({ profile: { stem, grams }, english, form }: TaggedWord): string | undefined {
  if (!stem || stem.tags.length > 0 || stem.head.length > LONGEST_ABBREVIATION || grams.length > 0) return undefined;
  const mayBeName = CAPITAL_FIRST.test(form ?? stem.head);
  return english?.isSameWord || mayBeName || DIGIT.test(stem.head) ? undefined : "PART";
}

/** Grams that the table lacks, and a question gram, are what their English word is: `SIDE` a noun, `Q` "which". */
export function vagueGramFollowsLink(word: TaggedWord): string | undefined {
  const { profile, english } = word;
  if (profile.stem || !english || word.tag === "PROPN") return undefined;
  if (profile.grams.includes(english.text.toUpperCase()) && profile.categories.size === 0) return english.tag;
  if (english.tag === "NUM" && DIGIT.test(profile.grams.join("")) && profile.grams.length === 1) return "NUM";
  if (profile.categories.has("question"))
    return ["PRON", "DET", "ADV"].includes(english.tag) && WH_WORD.test(english.text) ? english.tag : undefined;
  return profile.categories.size === 0 && FUNCTION_TAGS.includes(english.tag) ? english.tag : undefined;
}

export function noiseIsInterjection({ gloss, profile: { stem } }: TaggedWord): string | undefined {
  return stem?.tags.length === 0 && stem.head === gloss && !CAPITAL_FIRST.test(gloss) && VOCAL_NOISE.test(gloss)
    ? "INTJ"
    : undefined;
}

/** `final.particle`, `modal-particle`. */
export function describedParticleIsOne({ gloss }: TaggedWord): string | undefined {
  return DESCRIBED_AS_PARTICLE.test(gloss) ? "PART" : undefined;
}
