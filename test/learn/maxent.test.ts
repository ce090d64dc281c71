import fc from "fast-check";
import { expect, it } from "vitest";
import { indexOfHashes } from "../../src/learn/hash.js";
import { Maxent, softmax, trainMaxent } from "../../src/learn/maxent.js";

const repeated = (times, features, label) => Array.from({ length: times }, () => ({ features, label }));
const examples = [
  ...repeated(150, [7], 0),
  ...repeated(50, [7], 1),
  ...repeated(100, [7, -3], 2),
  { features: [9], label: 1 },
];

it("learns the labels' probabilities", () => {
  const model = trainMaxent(examples, 3);
  expect(softmax(model.scores([7]))[0]).toBeCloseTo(0.75, 1);
  expect(softmax(model.scores([7, -3]))[2]).toBeGreaterThan(0.9);
});

it("gives rare and unseen features no weight", () => {
  expect(trainMaxent(examples, 3, { minCount: 2 }).scores([9, 1000])).toEqual([0, 0, 0]);
});

it("trains alike twice, and survives as arrays", () => {
  const stored = Maxent.fromArrays(trainMaxent(examples, 3).toArrays("tags"), "tags", 3);
  expect(stored.scores([7, -3])).toEqual(trainMaxent(examples, 3).scores([7, -3]));
});

it("an index of hashes finds each of them, and no other", () => {
  const hash = fc.oneof(fc.integer(), fc.constantFrom(-(2 ** 31), -1, 0, 2 ** 31 - 1));
  fc.assert(
    fc.property(fc.uniqueArray(hash, { maxLength: 200 }), fc.array(hash), (stored, others) => {
      const keys = Int32Array.from(stored).sort();
      const sought = [...stored, ...others];
      expect(sought.map(indexOfHashes(keys))).toEqual(sought.map((key) => keys.indexOf(key)));
    }),
    { seed: 1 },
  );
});
