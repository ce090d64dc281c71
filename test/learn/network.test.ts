import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { biLstm, GATES, inputGates } from "../../src/learn/lstm.js";
import { Arena } from "../../src/learn/matrix.js";
import { dropoutNoise, randomise } from "../../src/learn/optimiser.js";
import { seededRandom } from "../../src/learn/random.js";
import { sumRows } from "../../src/learn/sparse.js";
import { Pass, softmaxLoss } from "../../src/learn/tensor.js";
import { folderWith } from "../run-cli.js";

test("every layer's gradient agrees with the change in the loss", () => {
  const arena = new Arena(16);
  const random = seededRandom(1);
  const noise = dropoutNoise(arena, 0.2, random);
  const mask = noise();
  const weights = (rows: number, columns: number) => {
    const value = arena.zeros(rows, columns);
    randomise(value, 0.5, random);
    return { value, gradient: value.zerosLike() };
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
  for (const { value, gradient } of [table, keys, ...directions.flatMap(Object.values)]) {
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

test("the shipped kernels are what their source compiles to", () => {
  const folder = folderWith();
  const command = JSON.parse(readFileSync("package.json", "utf8")).scripts["build:kernels"];
  execSync(`npx ${command.replace("models/kernels.wasm", `"${join(folder, "kernels.wasm")}"`)}`);
  expect(readFileSync(join(folder, "kernels.wasm")).equals(readFileSync("models/kernels.wasm"))).toBe(true);
}, 60_000);
