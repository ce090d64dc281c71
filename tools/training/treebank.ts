/** Reads a UD treebank as plain words, and Penn brackets as trees, for training and measuring. */

import type { Tree } from "../../src/example/example.js";
import { node } from "../../src/example/trees.js";
import type { ParsedSentence } from "../../stages/parse/phrase-layers.js";
import { corpusFiles, corpusText } from "./corpora.js";

export interface TreebankWord {
  text: string;
  lemma: string;
  upos: string;
  /** A Penn Treebank tag, in the English treebanks. */
  xpos: string;
  head: number;
  relation: string;
  misc: string;
}

export type TreebankSentence = TreebankWord[];

/** The text of each sentence. */
export const blocksOf = (conllu: string): string[] => conllu.trim().split(/\n{2,}/);

/** Comments, multiword tokens and empty nodes are no words. */
export function wordsIn(block: string): TreebankSentence {
  return (block.match(/^\d+\t.*/gm) ?? []).map((line) => {
    const [, text, lemma, upos, xpos, , head, relation, , misc] = line.split("\t");
    return { text, lemma, upos, xpos, head: Number(head) - 1, relation, misc };
  });
}

export const readTreebank = (name: string): TreebankSentence[] => blocksOf(corpusText(name)).map(wordsIn);
export const readTreebanks = (folder: string): TreebankSentence[] =>
  corpusFiles(folder, ".conllu").flatMap(readTreebank);

export function asTreebankSentence(words: string[], { upos, penn, heads, labels }: ParsedSentence): TreebankSentence {
  return words.map((text, i) => ({
    text,
    lemma: text,
    upos: upos[i],
    xpos: penn[i],
    head: heads[i],
    relation: labels[i],
    misc: "",
  }));
}

export const textsOf = (words: { text: string }[]): string[] => words.map(({ text }) => text);
export const headsOf = (words: TreebankSentence): number[] => words.map(({ head }) => head);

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
