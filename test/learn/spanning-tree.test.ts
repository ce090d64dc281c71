import fc from "fast-check";
import { expect, test } from "vitest";
import { maximumSpanningTree } from "../../src/learn/spanning-tree.js";

function isTree(heads) {
  const reachesRoot = (word, steps = 0) =>
    word === -1 || (steps <= heads.length && reachesRoot(heads[word], steps + 1));
  return heads.filter((head) => head === -1).length === 1 && heads.every((_, word) => reachesRoot(word));
}

function allHeads(size, length = size) {
  if (length === 0) return [[]];
  return allHeads(size, length - 1).flatMap((start) => Array.from({ length: size + 1 }, (_, i) => [...start, i - 1]));
}

test("no tree with one root scores higher", () => {
  const trees = [1, 2, 3, 4, 5].map((size) => allHeads(size).filter(isTree));
  const scores = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 30, maxLength: 30 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 5 }), scores, (size, table) => {
      const score = (head, word) => table[word * 6 + head + 1];
      const total = (heads) => heads.reduce((sum, head, word) => sum + score(head, word), 0);
      const found = maximumSpanningTree(size, score);
      expect(isTree(found)).toBe(true);
      expect(total(found)).toBe(Math.max(...trees[size - 1].map(total)));
    }),
    { seed: 1, numRuns: 200 },
  );
});
