import { ROOT, UNATTACHED } from "../../src/example/structures.js";

/** Stored models depend on these numbers. */
const KIN = { none: 0, head: 1, dependent: 2, grandparent: 3, sister: 4, itself: 5 };
export const KINSHIPS: number = Object.keys(KIN).length;

/** What `other` is to `word` in a tree. */
export function kinship(heads: readonly number[], other: number, word: number): number {
  if (other === word) return KIN.itself;
  const head = heads[word];
  if (head === other) return KIN.head;
  if (other !== ROOT && heads[other] === word) return KIN.dependent;
  if (head >= 0 && heads[head] === other) return KIN.grandparent;
  return other !== ROOT && heads[other] === head && head !== UNATTACHED ? KIN.sister : KIN.none;
}
