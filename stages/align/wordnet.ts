/** Which stems WordNet relates, as `wordnet-pairs.ts` stored them. */
import { positionOf } from "../../src/learn/sorted-keys.js";
import { pairKey } from "./statistical/table.js";

export const UNRELATED = 0;
/** One is a kind of the other, or they are similar adjectives: "grasp" and "hold". */
export const NEAR = 1;
/** Synonyms and derivations: "kid" and "child", "arrive" and "arrival". */
export const SAME = 2;

export type RelatedPairs = {
  relatedPairs: Int32Array;
  relations: Uint8Array;
};

export function unorderedKey(first: number, second: number): number {
  return pairKey(Math.min(first, second), Math.max(first, second));
}

export function relationOf({ relatedPairs, relations }: RelatedPairs, firstTerm: number, secondTerm: number): number {
  return relations[positionOf(relatedPairs, unorderedKey(firstTerm, secondTerm))] ?? UNRELATED;
}
