import fc from "fast-check";
import { expect, test } from "vitest";
import { bestProjectiveTree } from "../../src/learn/eisner.js";
import { isTree } from "../parse/trees.js";

const SIZE = 4;

function isProjective(heads: number[]) {
  const spans = heads.map((head, word) => [Math.min(head, word), Math.max(head, word)]);
  return !spans.some(([from, to]) => spans.some(([start, end]) => from < start && start < to && to < end));
}

const allTrees = Array.from({ length: (SIZE + 1) ** SIZE }, (_, code) =>
  [...code.toString(SIZE + 1).padStart(SIZE, "0")].map((digit) => Number(digit) - 1),
).filter((heads) => isTree(heads) && isProjective(heads));

test("no projective tree scores higher", () => {
  const anyScores = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: SIZE ** 2, maxLength: SIZE ** 2 });
  const isBest = fc.property(anyScores, (scores) => {
    const total = (heads: number[]) =>
      heads.reduce((sum, head, word) => sum + scores[word * SIZE + (head < 0 ? word : head)], 0);
    const found = bestProjectiveTree(Float64Array.from(scores), SIZE);
    expect(allTrees).toContainEqual(found);
    expect(total(found)).toBe(Math.max(...allTrees.map(total)));
  });
  fc.assert(isBest, { seed: 1 });
});
