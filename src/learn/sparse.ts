/** Layers over sparse features, on the kernels of tools/kernels/sparse.ts. */

import { gradientOf, type Pass } from "./layers.js";
import { type Arena, FLOAT_BYTES, type Kernel, type Matrix } from "./matrix.js";

/**
 * For each row of a layer's output, the rows of a table that add up to it, each with a weight. They are written
 * straight into the arena's free memory, so no matrix may be made until they are closed.
 */
export class Picks {
  private readonly integers: Int32Array;
  private readonly floats: Float32Array;
  private end: number;
  /** Where the current row's count is. */
  private count = 0;

  constructor(private readonly arena: Arena) {
    this.integers = arena.integers;
    this.floats = arena.floats;
    this.end = arena.scratch(arena.floats.length - arena.used) / FLOAT_BYTES;
  }

  nextRow(): void {
    this.count = this.end++;
    this.integers[this.count] = 0;
  }

  add(tableRow: number, weight: number = 1): void {
    if (weight === 0) return;
    const { integers, end } = this;
    integers[this.count]++;
    integers[end] = tableRow;
    this.floats[end + 1] = weight;
    this.end = end + 2;
  }

  /** Returns their address. */
  close(): number {
    return this.arena.take(this.end - this.arena.used);
  }
}

/** Picks one row for each, or none for a number below 0. */
export function singlePicks(arena: Arena, rows: readonly number[]): number {
  const picks = new Picks(arena);
  for (const row of rows) {
    picks.nextRow();
    if (row >= 0) picks.add(row);
  }
  return picks.close();
}

function withPicks(kernel: Kernel, sums: Matrix, table: Matrix, picks: number): void {
  kernel(sums.address(0), sums.down, sums.rows, picks, table.address(0), table.down, sums.rowBytes);
}

/** Adds to each row of `output` its picks of the table. */
export function gather(pass: Pass, output: Matrix, table: Matrix, picks: number): Matrix {
  const { gatherRows, scatterRows } = pass.arena.kernels;
  withPicks(gatherRows, output, table, picks);
  pass.tape?.push(() => withPicks(scatterRows, gradientOf(output), gradientOf(table), picks));
  return output;
}

/** Adds each row of `input` to its picks of `output`. */
export function scatter(pass: Pass, output: Matrix, input: Matrix, picks: number): void {
  const { gatherRows, scatterRows } = pass.arena.kernels;
  withPicks(scatterRows, input, output, picks);
  pass.tape?.push(() => withPicks(gatherRows, gradientOf(input), gradientOf(output), picks));
}

/** `count` rows, each the sum of the table's rows that `pick` adds for it. */
export function sumPicks(pass: Pass, table: Matrix, count: number, pick: (row: number, picks: Picks) => void): Matrix {
  const output = pass.zeros(count, table.columns);
  const picks = new Picks(pass.arena);
  for (let row = 0; row < count; row++) {
    picks.nextRow();
    pick(row, picks);
  }
  return gather(pass, output, table, picks.close());
}

/** Row i is the sum of the rows `rows[i]` of the table. */
export function sumRows(pass: Pass, table: Matrix, rows: number[][]): Matrix {
  return sumPicks(pass, table, rows.length, (i, picks) => {
    for (const row of rows[i]) picks.add(row);
  });
}

/**
 * One row of scores, with the pair of two words at first × words + second (Kiperwasser and Goldberg 2016). `words` is
 * twice as wide as the weights: a word's part as the first of a pair, and then as the second. `features` has a row for
 * each feature of a pair, and `output` one row, from the hidden layer to the score.
 */
export function pairScores(pass: Pass, words: Matrix, features: Matrix, output: Matrix, picks: number): Matrix {
  const { arena, tape } = pass;
  const { rows, down } = words;
  const scores = pass.zeros(1, rows * rows);
  const hidden = arena.zeros(tape ? rows * rows : 1, output.columns);
  const run = (kernel: Kernel, ofScores: Matrix, ofWords: Matrix, ofFeatures: Matrix, last: number): void =>
    kernel(
      ofScores.address(0),
      hidden.address(0),
      tape ? hidden.down : 0,
      ofWords.address(0),
      down,
      rows,
      picks,
      ofFeatures.address(0),
      ofFeatures.down,
      output.address(0),
      hidden.rowBytes,
      last,
    );
  run(arena.kernels.scorePairs, scores, words, features, 0);
  tape?.push(() => {
    const ofOutput = gradientOf(output).address(0);
    run(arena.kernels.scorePairsBack, gradientOf(scores), gradientOf(words), gradientOf(features), ofOutput);
  });
  return scores;
}
