/** Auxiliaries, and the verbs and particles that are glossed like them. */
import { lemmaOf } from "../../../src/languages/english/lemmas.js";
import { clauseAround, isNominal, isVerb, listing, type TaggedWord } from "./tagged-word.js";

const PAST_ENDING = /(?:[dnt]|ne)$/;

/** `do` and `have` are auxiliaries only to another verb. English often leaves out a perfect's `have`. */
export function auxiliaryNeedsVerb(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  const kind = word.profile.stem?.isPhrase ? undefined : listing(word)?.kind;
  if ((kind !== "do" && kind !== "have") || !isVerb(word)) return undefined;
  const verbs = clauseAround(position, words).filter((other) => other !== word && other.tag === "VERB");
  // English `do` supports a negator or a question, where other languages need no such verb.
  if (kind === "do") return word.english?.tag === "AUX" && isBeforeVerb(position, words) ? "AUX" : "VERB";
  if (word.english?.tag === "AUX") return verbs.length > 0 ? "AUX" : "VERB";
  return !word.english && verbs.some(isParticiple) ? "AUX" : "VERB";
}

const isBeforeVerb = (position: number, words: TaggedWord[]): boolean =>
  words[position + 1]?.tag === "VERB" || (words[position + 1]?.tag === "PART" && words[position + 2]?.tag === "VERB");

function isParticiple({ profile: { stem, grams } }: TaggedWord): boolean {
  const head = stem?.head.toLowerCase() ?? "";
  return grams.includes("PTCP") || (PAST_ENDING.test(head) && lemmaOf(head, "VERB") !== head);
}

/** A modal with no verb, or `be` with nothing to be, is the clause's own verb. */
export function loneAuxiliaryIsVerb(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  const kind = word.tag === "AUX" ? listing(word)?.kind : undefined;
  if (kind !== "modal" && kind !== "be") return undefined;
  const isPredicate = (other: TaggedWord): boolean =>
    isVerb(other) || (kind === "be" && (isNominal(other) || other.tag === "ADV"));
  return clauseAround(position, words).some((other) => other !== word && isPredicate(other)) ? undefined : "VERB";
}

/** Before a verb, `no` is the negator and not the answer. */
export function noNegatesVerb(word: TaggedWord, position: number, words: TaggedWord[]): string | undefined {
  if (listing(word)?.kind !== "no" || word.english?.isSameWord) return undefined;
  return isVerb(words[position + 1]) ? "PART" : undefined;
}

/** A question word that agrees with the subject, `Q-2SG`, is conjugated. */
export function conjugatedParticleIsAuxiliary(
  word: TaggedWord,
  position: number,
  words: TaggedWord[],
): string | undefined {
  const { stem, categories, grams } = word.profile;
  const isConjugated = !stem && grams[0] === "Q" && categories.has("person") && !categories.has("case");
  return isConjugated && position > 0 && !isVerb(words[position + 1]) ? "AUX" : undefined;
}
