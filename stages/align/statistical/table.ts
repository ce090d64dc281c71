/** Translation probabilities between the terms of gloss lines and those of translations, in both directions. */
import { combine } from "../../../src/learn/hash.js";
import { positionOf, sortedKeys } from "../../../src/learn/sorted-keys.js";

/** The empty word, which stands opposite a term that has no counterpart. */
export const NOTHING = 0;

export interface Probabilities {
  /** p(English term | gloss term) */
  english: number;
  /** p(gloss term | English term) */
  gloss: number;
}

/** Arrays only, so that a model file can hold it. Terms are hashes from `termOf`. */
export type TranslationTable = {
  pairs: Int32Array;
  englishGivenGloss: Uint8Array;
  glossGivenEnglish: Uint8Array;
};

// A byte holds -log p in steps of 1/16: within 3% of any probability down to 1e-7.
const STEPS_PER_NAT = 16;
const toByte = (probability: number): number => Math.min(255, Math.round(-Math.log(probability) * STEPS_PER_NAT));
const FROM_BYTE = Float64Array.from({ length: 256 }, (_, byte) => Math.exp(-byte / STEPS_PER_NAT));

const UNSEEN: Probabilities = { english: FROM_BYTE[255], gloss: FROM_BYTE[255] };
/** What one (x, x) pair would have taught of a term that training never saw. */
const UNSEEN_IDENTICAL: Probabilities = { english: 0.25, gloss: 0.25 };
/** Even a rare term is far likelier to stand alone than to translate a term that it never met. */
export const LEAST_ALONE = 1e-5;
const UNSEEN_ALONE: Probabilities = { english: LEAST_ALONE, gloss: LEAST_ALONE };

export function pairKey(gloss: number, english: number): number {
  return combine(combine(1, gloss), english);
}

export function packTable(entries: Map<number, Probabilities>): TranslationTable {
  const pairs = sortedKeys(entries);
  const column = (side: keyof Probabilities): Uint8Array =>
    Uint8Array.from(pairs, (pair) => toByte((entries.get(pair) ?? UNSEEN)[side]));
  return { pairs, englishGivenGloss: column("english"), glossGivenEnglish: column("gloss") };
}

/** By the first table that has the pair. */
export function probabilitiesOf(tables: readonly TranslationTable[], gloss: number, english: number): Probabilities {
  const key = pairKey(gloss, english);
  for (const { pairs, englishGivenGloss, glossGivenEnglish } of tables) {
    const at = positionOf(pairs, key);
    if (at >= 0) return { english: FROM_BYTE[englishGivenGloss[at]], gloss: FROM_BYTE[glossGivenEnglish[at]] };
  }
  if (gloss === english) return UNSEEN_IDENTICAL;
  return gloss === NOTHING || english === NOTHING ? UNSEEN_ALONE : UNSEEN;
}
