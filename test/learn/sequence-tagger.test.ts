import { expect, test } from "vitest";
import { bestPath, lossGradient, UNKNOWN_LABEL } from "../../src/learn/crf.js";
import { seededRandom } from "../../src/learn/random.js";
import { packTagger, tagSequence, trainTagger, unpackTagger } from "../../src/learn/sequence-tagger.js";

const chain = {
  labelCount: 2,
  scores: Float32Array.of(1, 0, 0, 0.5, 1, 0.2),
  transitions: Float32Array.of(0.3, -1, -0.5, 0.1),
};
const PATHS = Array.from({ length: 8 }, (_, bits) => [bits & 1, (bits >> 1) & 1, bits >> 2]);
const odds = (path: number[]) =>
  Math.exp(
    path.reduce((sum, y, t) => sum + chain.scores[2 * t + y] + (t ? chain.transitions[2 * path[t - 1] + y] : 0), 0),
  );
const mass = (paths: number[][]) => paths.reduce((sum, path) => sum + odds(path), 0);

test("Viterbi finds the best of all paths", () => {
  expect(bestPath(chain)).toEqual(PATHS.toSorted((a, b) => odds(b) - odds(a))[0]);
});

test("the gradient is the chance of a label less its chance among the paths that the labels allow", () => {
  const allowed = PATHS.filter((path) => path[0] === 1 && path[2] === 0);
  const excess = (holds: (path: number[]) => boolean) =>
    mass(PATHS.filter(holds)) / mass(PATHS) - mass(allowed.filter(holds)) / mass(allowed);
  const gradient = lossGradient(chain, [1, UNKNOWN_LABEL, 0]);
  for (const [i, slope] of gradient.scores.entries())
    expect(slope).toBeCloseTo(
      excess((path) => path[i >> 1] === i % 2),
      5,
    );
  const stepAt = (t: number) => excess((path) => path[t] === 1 && path[t + 1] === 0);
  expect(gradient.transitions[2]).toBeCloseTo(stepAt(0) + stepAt(1), 5);
});

test("a tagger learns whether a feature differs from the one before it, which no linear model can, and survives packing", () => {
  const random = seededRandom(1);
  const sequence = () => {
    const bits = Array.from({ length: 10 }, () => Math.floor(2 * random()));
    return { features: bits.map((bit) => [bit]), labels: bits.map((bit, t) => (t ? bit ^ bits[t - 1] : 0)) };
  };
  const shape = {
    featureCount: 2,
    embeddingWidth: 8,
    layers: [
      { reach: 1, width: 16 },
      { reach: 0, width: 2 },
    ],
  };
  const training = { epochs: 10, rate: 0.1, featureDropout: 0, unitDropout: 0, labelNoise: 0, random };
  const tagger = trainTagger(shape, () => Array.from({ length: 40 }, sequence), training);
  const { features, labels } = sequence();
  expect(tagSequence([unpackTagger(shape, packTagger(tagger, "a"), "a")], features)).toEqual(labels);
});
