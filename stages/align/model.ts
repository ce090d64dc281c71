/** The shipped model. It knows words only as terms, which are the hashes of their stems. */
import { lexemeOf, perLexeme } from "../../src/languages/english/lexeme.js";
import { ENGLISH } from "../../src/languages/metalanguages.js";
import { stemOf } from "../../src/languages/natural.js";
import { hashString, positionOf } from "../../src/learn/hash.js";
import { type ModelFormat, readModel } from "../../src/learn/model-file.js";
import { lazy, resourcePath } from "../../src/resources.js";
import { pairKey, type TranslationTable } from "./statistical/table.js";

export const ALIGN_FORMAT: ModelFormat = { kind: "align", version: 1 };
export const ALIGN_MODEL: string = resourcePath("models/align.model");

/** Which terms WordNet relates, and how closely. */
export type RelatedPairs = {
  relatedPairs: Int32Array;
  relations: Uint8Array;
};

type AlignModel = TranslationTable & RelatedPairs;

export const shippedModel = lazy((): AlignModel => readModel(ALIGN_MODEL, ALIGN_FORMAT).arrays as AlignModel);

/** Porter's rules take little from a word this short but its identity ("one" → "on"). */
const SHORT = 3;
const termOfStem = perLexeme(({ text }) => hashString(stemOf(text, ENGLISH)));

export function termOf(lemma: string): number {
  return lemma.length <= SHORT ? hashString(lemma) : termOfStem(lexemeOf(lemma));
}

/** The term of a phrase such as "go down". */
export function phraseTermOf(lemmas: string[]): number {
  return hashString(lemmas.join("_"));
}

const UNRELATED = 0;
/** One is a kind of the other, or they are similar adjectives: "grasp" and "hold". */
export const NEAR = 1;
/** Synonyms and derivations: "kid" and "child", "arrive" and "arrival". */
export const SAME = 2;

export function unorderedKey(first: number, second: number): number {
  return pairKey(Math.min(first, second), Math.max(first, second));
}

export function relationOf({ relatedPairs, relations }: RelatedPairs, firstTerm: number, secondTerm: number): number {
  const at = positionOf(relatedPairs, unorderedKey(firstTerm, secondTerm));
  return at < 0 ? UNRELATED : relations[at];
}
