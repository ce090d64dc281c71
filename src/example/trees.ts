/** Builds and reads phrase-structure trees. */

import type { Tree } from "./example.js";

export function leaf(label: string, word: number): Tree {
  return { label, word, children: [] };
}

export function node(label: string, children: Tree[]): Tree {
  return { label, word: undefined, children };
}

export const firstWord = (tree: Tree): number => tree.word ?? firstWord(tree.children[0]);
export const lastWord = (tree: Tree): number => tree.word ?? lastWord(tree.children[tree.children.length - 1]);

/** The leaves, left to right. */
export function leavesOf(tree: Tree): Tree[] {
  return tree.word === undefined ? tree.children.flatMap(leavesOf) : [tree];
}

/** Each leaf at the position of its word. */
export function leavesByWord(tree: Tree, leaves: (Tree | undefined)[] = []): (Tree | undefined)[] {
  if (tree.word !== undefined) leaves[tree.word] ??= tree;
  for (const child of tree.children) leavesByWord(child, leaves);
  return leaves;
}

const holds = (phrase: Tree | undefined, word: number): boolean =>
  phrase !== undefined && phrase.word === undefined && firstWord(phrase) <= word && word <= lastWord(phrase);

/**
 * A word joins the lowest node above both its neighbours. Where its `head` is in the phrase beside it, it joins that
 * phrase instead, so that a case particle stays with its noun.
 */
export function insertLeaf({ children }: Tree, added: Tree, head = -1): void {
  const word = added.word as number;
  let position = 0;
  while (position < children.length && firstWord(children[position]) <= word) position++;
  const previous = position > 0 ? children[position - 1] : undefined;
  const next = children.at(position);
  const isFinalMark = next === undefined && !/\w/.test(added.label);
  if (holds(previous, word) || (!isFinalMark && holds(previous, head))) insertLeaf(previous as Tree, added, head);
  else if (holds(next, head)) insertLeaf(next as Tree, added, head);
  else children.splice(position, 0, added);
}

function pennToken(text: string): string {
  return text.replaceAll("(", "-LRB-").replaceAll(")", "-RRB-").replace(/\s+/g, "_") || "_";
}

/** `(S (NP (NNS Cats)) (VP (VBD slept)))` */
export function toBrackets(tree: Tree, words: string[]): string {
  const inside =
    tree.word === undefined
      ? tree.children.map((child) => toBrackets(child, words)).join(" ")
      : pennToken(words[tree.word]);
  return `(${pennToken(tree.label)} ${inside})`;
}
