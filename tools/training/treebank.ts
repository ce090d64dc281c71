/** Reads a UD treebank as plain arrays, and Penn brackets as trees, for training and measuring. */

import { readFileSync } from "node:fs";
import type { Dependencies, Tree } from "../../src/example/example.js";
import { node } from "../../src/example/trees.js";

export interface TreebankSentence extends Dependencies {
  words: string[];
  lemmas: string[];
  upos: string[];
  /** Penn Treebank tags, in the English treebanks. */
  xpos: string[];
  /** Whether a space follows each word. */
  spaced: boolean[];
}

/** A line for a word, not for a comment, a multiword token or an empty node. */
const WORD_LINE = /^\d+\t/;

export function readTreebank(path: string): TreebankSentence[] {
  return readFileSync(path, "utf8")
    .split(/\n\n+/)
    .map((block) => block.split("\n").flatMap((line) => (WORD_LINE.test(line) ? [line.split("\t")] : [])))
    .filter((rows) => rows.length > 0)
    .map((rows) => ({
      words: rows.map((row) => row[1]),
      lemmas: rows.map((row) => row[2]),
      upos: rows.map((row) => row[3]),
      xpos: rows.map((row) => row[4]),
      heads: rows.map((row) => Number(row[6]) - 1),
      labels: rows.map((row) => row[7]),
      spaced: rows.map((row) => !row[9].includes("SpaceAfter=No")),
    }));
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
