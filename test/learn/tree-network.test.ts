import fc from "fast-check";
import { expect, test } from "vitest";
import { bestProjectiveTree, projectiveMarginals } from "../../src/learn/eisner.js";
import { Pass } from "../../src/learn/layers.js";
import { Arena } from "../../src/learn/matrix.js";
import { bestOf } from "../../src/learn/maxent.js";
import { seededRandom } from "../../src/learn/random.js";
import { arcScoresOf, randomiseNetwork, TreeNetwork, TreeTrainer } from "../../src/learn/tree-network.js";

test("the marginals are those got by listing every projective tree", () => {
  // A word that is its own head is the root. Of three words' nine trees, two have an arc over the root.
  const trees = ["000", "001", "020", "111", "222", "122", "202"].map((tree) => [...tree].map(Number));
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 9, maxLength: 9 }), (scores) => {
      const weights = trees.map((tree) => Math.exp(tree.reduce((sum, head, word) => sum + scores[3 * word + head], 0)));
      const total = weights.reduce((sum, weight) => sum + weight);
      projectiveMarginals(Float64Array.from(scores), 3).forEach((marginal, arc) => {
        const withArc = weights.filter((_, i) => trees[i][Math.floor(arc / 3)] === arc % 3);
        expect(marginal).toBeCloseTo(withArc.reduce((sum, weight) => sum + weight, 0) / total, 9);
      });
    }),
    { seed: 1, numRuns: 100 },
  );
});

const SHAPE = { wordFeatures: 3, pairFeatures: 2, labels: 2, width: 32, hidden: 32 };
/** `n`ouns depend on the one `v`erb, and `a`djectives on the word before them. */
function exampleOf(line: string) {
  const classes = [...line].map((letter) => "nav".indexOf(letter));
  const input = {
    size: line.length,
    addWord: (word, picks) => picks.add(classes[word]),
    addPair: (word, head, picks) => picks.add(Number(head === word - 1)),
  };
  return {
    input,
    heads: classes.map((kind, i) => [line.indexOf("v"), i - 1, -1][kind]),
    labels: classes.map((kind) => [0, 1, -1][kind]),
  };
}

test("the network learns a grammar, and parses alike after it is stored", () => {
  const random = seededRandom(1);
  const trained = new TreeNetwork(new Arena(8), SHAPE);
  randomiseNetwork(trained, random);
  const trainer = new TreeTrainer(trained, { batch: 2, rate: 0.01, dropout: 0.1, decay: 0, tableBoost: 1, random });
  for (let epoch = 0; epoch < 40; epoch++)
    trainer.learn(["nv", "vna", "nanv", "navn", "nvnna"].map(exampleOf), epoch, 40);

  const { input, heads, labels } = exampleOf("nnavna");
  for (const network of [trained, new TreeNetwork(new Arena(8), SHAPE).load(trained.toArrays("n"), "n")]) {
    const pass = new Pass(network.arena);
    const words = network.encode(pass, input);
    expect(bestProjectiveTree(arcScoresOf(network.scoreArcs(pass, input, words), input.size), input.size)).toEqual(
      heads,
    );
    const scores = network.scoreLabels(pass, input, words, heads);
    const rowOf = (word: number) =>
      network.arena.floats.subarray(scores.index(word), scores.index(word) + SHAPE.labels);
    expect(heads.map((head, word) => (head < 0 ? -1 : bestOf(rowOf(word))))).toEqual(labels);
  }
});
