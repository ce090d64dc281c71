import type { Tree } from "../example/structures.js";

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
  const leaves: Tree[] = [];
  const visit = (below: Tree): void => {
    if (below.word === undefined) below.children.forEach(visit);
    else leaves.push(below);
  };
  visit(tree);
  return leaves;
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

/** Reads one tree in Penn Treebank brackets. */
export function fromBrackets(text: string): { tree: Tree; words: string[] } {
  const tokens = text.match(/[()]|[^\s()]+/g) ?? [];
  const words: string[] = [];
  let position = 0;
  const expect = (bracket: string): void => {
    if (tokens[position++] !== bracket) throw new SyntaxError(`expected "${bracket}" in ${text.slice(0, 80)}`);
  };
  const read = (): Tree => {
    expect("(");
    const tree = node(tokens[position] === "(" ? "ROOT" : tokens[position++], []);
    while (tokens[position] === "(") tree.children.push(read());
    if (tree.children.length === 0) {
      tree.word = words.push((tokens[position++] ?? "").replaceAll("-LRB-", "(").replaceAll("-RRB-", ")")) - 1;
    }
    expect(")");
    return tree;
  };
  return { tree: read(), words };
}
