/** A term is the hash of a word's stem. The model knows words only as terms. */

import { internTable } from "../../src/languages/interned.js";
import { ENGLISH } from "../../src/languages/metalanguages.js";
import { stemmerOf } from "../../src/languages/natural.js";
import { hashString } from "../../src/learn/hash.js";

/** Porter's rules take little from a word this short but its identity ("one" → "on"). */
const SHORT = 3;
const stem = internTable(stemmerOf(ENGLISH));

export function termOf(lemma: string): number {
  return hashString(lemma.length <= SHORT ? lemma : stem(lemma));
}

/** The term of a phrase such as "go down". */
export function phraseTermOf(lemmas: string[]): number {
  return hashString(lemmas.join("_"));
}
