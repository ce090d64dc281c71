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

/** A phrase that another reaches into gives way to its own children (Xia and Lewis 2007, step 3). */
function unbroken(siblings: Spanned[]): Spanned[] {
  let opened: Spanned[] | undefined;
  for (let i = 0; i < siblings.length; i++) {
    if (isBroken(siblings[i], siblings)) {
      opened ??= siblings.slice(0, i);
      opened.push(...siblings[i].children);
    } else opened?.push(siblings[i]);
  }
  return opened ? unbroken(opened) : siblings;
}

/** Sorts each phrase's children by their words. It uses up the tree. */
export function reorder({ label, word, children }: Spanned): Tree {
  if (word !== undefined) return leaf(label, word);
  const siblings = unbroken(children);
  // By insertion: there are two or three, and `sort` takes longer to set up.
  for (let i = 1; i < siblings.length; i++) {
    const moved = siblings[i];
    let at = i;
    for (; at > 0 && siblings[at - 1].first > moved.first; at--) siblings[at] = siblings[at - 1];
    siblings[at] = moved;
  }
  return node(label, siblings.map(reorder));
}
