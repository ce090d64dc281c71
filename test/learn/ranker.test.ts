import { expect, test } from "vitest";
import { seededRandom } from "../../src/learn/random.js";
import { type Features, rank, trainRanker } from "../../src/learn/ranker.js";

test("a ranker weighs the feature that marks the right candidate, and gives none a weight below 0", () => {
  const candidates: Features[] = [[["far", 1]], [["near", 1]], []];
  const training = { epochs: 50, rate: 0.5, decay: 0, random: seededRandom(1) };
  const weights = trainRanker([{ candidates, right: [1], importance: 1 }], training);
  expect(rank(weights, candidates)[1]).toBeGreaterThan(0.9);
  expect(weights.get("far")).toBe(0);
});
