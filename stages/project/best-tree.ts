import { ROOT } from "../../src/igt/structures.js";
import { bestProjectiveTree } from "../../src/learn/eisner.js";
import { maximumSpanningTree } from "../../src/learn/spanning-tree.js";

/** Crossing arcs are rare in every treebank, so a tree with them must win by about one projected arc. */
const CROSSING_MARGIN = 2.5;

/** Each word's head: projective, unless crossing arcs score clearly higher. */
export function bestTree(size: number, score: (head: number, word: number) => number): number[] {
  const scores = new Float64Array(size * size);
  let ceiling = 0;
  for (let word = 0; word < size; word++) {
    let best = Number.NEGATIVE_INFINITY;
    for (let head = 0; head < size; head++) {
      scores[word * size + head] = score(head === word ? ROOT : head, word);
      best = Math.max(best, scores[word * size + head]);
    }
    ceiling += best;
  }
  const known = (head: number, word: number): number => scores[word * size + (head === ROOT ? word : head)];
  const total = (heads: number[]): number => heads.reduce((sum, head, word) => sum + known(head, word), 0);

  const projective = bestProjectiveTree(scores, size);
  const toBeat = total(projective) + CROSSING_MARGIN;
  if (ceiling <= toBeat) return projective;
  const free = maximumSpanningTree(size, known);
  return total(free) > toBeat ? free : projective;
}
