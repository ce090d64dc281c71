import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { biLstm, GATES, inputGates, Pass, softmaxLoss } from "../../src/learn/layers.js";
import { Arena, packWeights, quantise } from "../../src/learn/matrix.js";
import { dropoutNoise, randomise } from "../../src/learn/optimiser.js";
import { seededRandom } from "../../src/learn/random.js";
import { Picks, sumRows } from "../../src/learn/sparse.js";
import { folderWith } from "../run-cli.js";

test("every layer's gradient agrees with the change in the loss", () => {
  const arena = new Arena(16);
  const random = seededRandom(1);
  const noise = dropoutNoise(arena, 0.2, random);
  const mask = noise();
  const weights = (rows: number, columns: number) => {
    const matrix = arena.zeros(rows, columns);
    randomise(matrix, 0.5, random);
    matrix.gradient = matrix.zerosLike();
    return matrix;
  };
  const [table, keys] = [weights(3, 16), weights(33, 32)];
  const directions = [0, 1].map(() => ({ input: weights(17, GATES * 16), recurrent: weights(16, GATES * 16) }));

  const run = () => {
    const pass = new Pass(arena, () => mask);
    const input = sumRows(pass, table, [[0], [1, 2], [2], [0, 1], [1], [0]]);
    const states = pass.dropout(biLstm(pass, inputGates(pass, input, directions), 2, directions));
    const scores = pass.pairProducts(states, pass.rectify(pass.affine(states, keys)));
    return { pass, loss: [3, 0, 5, 1, 1, 2].reduce((sum, right, row) => sum + softmaxLoss(scores, row, right), 0) };
  };
  run().pass.backpropagate();

  const step = 0.005;
  for (const value of [table, keys, ...directions.flatMap(Object.values)]) {
    const { gradient } = value;
    const slopes = arena.floats.subarray(gradient.index(0), gradient.index(gradient.rows));
    const steepest = slopes.indexOf(Math.max(...slopes));
    arena.floats[value.index(0) + steepest] += step;
    const above = run().loss;
    arena.floats[value.index(0) + steepest] -= 2 * step;
    const below = run().loss;
    arena.floats[value.index(0) + steepest] += step;
    expect((above - below) / (2 * step) / slopes[steepest]).toBeCloseTo(1, 1);
  }
});

test.each([1, 2, 5])("packed weights multiply %i rows as their floats do", (rows) => {
  const arena = new Arena(1);
  const random = seededRandom(1);
  // 20 columns fill one strip and part of a second.
  const [input, value] = [arena.zeros(rows, 32), arena.zeros(33, 20)];
  for (const matrix of [input, value]) randomise(matrix, 1, random);
  const exact = new Pass(arena).affine(input, value);
  value.packed = packWeights(arena, quantise(value), 32, 20);
  const rounded = new Pass(arena).affine(input, value);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < 20; column++)
      expect(arena.floats[rounded.index(row) + column]).toBeCloseTo(arena.floats[exact.index(row) + column], 1);
  }
});

test("a new matrix is zero where picks were written and never closed", () => {
  const arena = new Arena(1);
  const picks = new Picks(arena);
  picks.nextRow();
  picks.add(7);
  const matrix = arena.zeros(1, 16);
  expect([...arena.floats.subarray(matrix.index(0), matrix.index(1))]).toEqual(Array(16).fill(0));
});

test("the shipped kernels are what their source compiles to", () => {
  const folder = folderWith();
  const command = JSON.parse(readFileSync("package.json", "utf8")).scripts["build:kernels"];
  execSync(`npx ${command.replace("models/kernels.wasm", `"${join(folder, "kernels.wasm")}"`)}`);
  expect(readFileSync(join(folder, "kernels.wasm")).equals(readFileSync("models/kernels.wasm"))).toBe(true);
}, 60_000);
