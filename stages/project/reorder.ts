import { leaf, node } from "../../src/example/brackets.js";
import type { Tree } from "../../src/example/structures.js";

/** A subtree with the first and last word under it. */
export interface Spanned {
  label: string;
  word?: number;
  children: Spanned[];
  first: number;
  last: number;
}

export function spannedLeaf(label: string, word: number): Spanned {
  return { label, word, children: [], first: word, last: word };
}

export function spannedNode(label: string, children: Spanned[]): Spanned {
  const first = Math.min(...children.map((child) => child.first));
  return { label, children, first, last: Math.max(...children.map((child) => child.last)) };
}

/** Sorts children by their words. One that another reaches into gives way to its own (Xia and Lewis 2007, step 3). */
export function reorder({ label, word, children }: Spanned): Tree {
  if (word !== undefined) return leaf(label, word);
  let siblings = children;
  const isBroken = (child: Spanned): boolean =>
    siblings.some(
      ({ first, last }) => (child.first < first && first < child.last) || (child.first < last && last < child.last),
    );
  while (siblings.some(isBroken)) siblings = siblings.flatMap((child) => (isBroken(child) ? child.children : [child]));
  return node(label, siblings.toSorted((a, b) => a.first - b.first).map(reorder));
}
