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
  let { first, last } = children[0];
  for (const child of children) {
    first = Math.min(first, child.first);
    last = Math.max(last, child.last);
  }
  return { label, word: undefined, children, first, last };
}

function isBroken({ first: from, last: to }: Spanned, siblings: Spanned[]): boolean {
  for (const { first, last } of siblings) if ((from < first && first < to) || (from < last && last < to)) return true;
  return false;
}

/** Sorts children by their words. One that another reaches into gives way to its own (Xia and Lewis 2007, step 3). */
export function reorder({ label, word, children }: Spanned): Tree {
  if (word !== undefined) return leaf(label, word);
  let siblings = children;
  // Most phrases keep the English order.
  if (children.some((child, i) => i > 0 && child.first < children[i - 1].last)) {
    while (siblings.some((child) => isBroken(child, siblings))) {
      const opened: Spanned[] = [];
      for (const child of siblings) {
        if (isBroken(child, siblings)) opened.push(...child.children);
        else opened.push(child);
      }
      siblings = opened;
    }
    siblings = siblings.toSorted((a, b) => a.first - b.first);
  }
  return node(label, siblings.map(reorder));
}
