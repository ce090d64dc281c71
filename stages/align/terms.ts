/** A term is the hash of a word's stem. The model knows words only as terms. */
import { stemmer } from "stemmer";
import { hashString } from "../../src/learn/hash.js";

/** Porter's rules take little from a word this short but its identity ("one" → "on"). */
const SHORT = 3;
/** Nothing longer is English, and comparing or stemming takes more than linear time. */
export const LONGEST_WORD = 40;

export function termOf(lemma: string): number {
  return hashString(lemma.length <= SHORT || lemma.length > LONGEST_WORD ? lemma : stemmer(lemma));
}

/** The term of a phrase such as "go down". */
export function phraseTermOf(lemmas: string[]): number {
  return hashString(lemmas.join("_"));
}
