/** What a person set of a tree is kept, and the rest is decided around it. */
import { type Dependencies, ROOT } from "../../src/example/structures.js";
import { maximumSpanningTree } from "../../src/learn/spanning-tree.js";
import type { SourceWord } from "./sentence.js";

/** More than all other arcs of a tree can differ by, and far less than a second root costs. */
export const PINNED_ARC = 1e4;

/** The tree that has the pins, and as much as it can of the given one. */
export function withPins(tree: Dependencies, words: readonly SourceWord[]): Dependencies {
  let { heads } = tree;
  if (words.some(({ pinned }, word) => (pinned?.head ?? heads[word]) !== heads[word])) {
    // A word that must leave its head takes the nearest one that is free.
    heads = maximumSpanningTree(words.length, (head, word) => {
      if (head === words[word].pinned?.head) return PINNED_ARC;
      if (head === tree.heads[word]) return 1;
      return head === ROOT ? 0 : -Math.abs(head - word) / words.length - Number(words[head].tag === "PUNCT");
    });
  }
  const labels = tree.labels.map((label, word) => {
    if (heads[word] === ROOT) return "root";
    const wanted = words[word].pinned?.relation ?? label;
    return wanted === "root" ? "dep" : wanted;
  });
  return { heads, labels };
}
