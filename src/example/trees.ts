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
