/** Layers over sparse features, on the kernels of tools/kernels/sparse.ts. */
import { type Arena, FLOAT_BYTES, type Matrix } from "./matrix.js";
import { gradientOf, type Pass, type Tensor } from "./tensor.js";

/** For each row of a layer's output, the rows of a table that add up to it, each with a weight. */
export class Picks {
  rows = 0;
  private values = new Float32Array(1 << 12);
  private length = 0;
  /** Where the current row's count is. */
  private start = 0;

  clear(): this {
    this.rows = this.length = 0;
    return this;
  }

  nextRow(): void {
    this.makeRoom();
    this.rows++;
    this.start = this.length;
    this.values[this.length++] = 0;
  }

  add(tableRow: number, weight: number = 1): void {
    if (weight === 0) return;
    this.makeRoom();
    this.values[this.start]++;
    this.values[this.length++] = tableRow;
    this.values[this.length++] = weight;
  }

  /** Returns their address there. */
  copyTo(arena: Arena): number {
    const copy = arena.zeros(1, this.length);
    arena.floats.set(this.values.subarray(0, this.length), copy.index(0));
    return copy.address(0);
  }

  private makeRoom(): void {
    if (this.length + 2 <= this.values.length) return;
    const larger = new Float32Array(2 * this.values.length);
    larger.set(this.values);
    this.values = larger;
  }
}

const downOf = (matrix: Matrix): number => matrix.address(1) - matrix.address(0);

/** Adds the picked rows of the table to `output`, which is as wide and no view. */
export function addPicks(pass: Pass, output: Tensor, table: Tensor, picks: Picks): Tensor {
  const { gatherRows, scatterRows } = pass.arena.kernels;
  const { rows, rowBytes } = output.value;
  const [picked, down] = [picks.copyTo(pass.arena), downOf(table.value)];
  gatherRows(output.value.address(0), rows, picked, table.value.address(0), down, rowBytes);
  pass.onTheWayBack(() =>
    scatterRows(gradientOf(output).address(0), rows, picked, gradientOf(table).address(0), down, rowBytes),
  );
  return output;
}

export interface PairWeights {
  /** A row for each feature of a pair. */
  features: Tensor;
  /** One row, from the hidden layer to the score. */
  output: Tensor;
}

/**
 * One row of scores, with the pair of two words at first × words + second (Kiperwasser and Goldberg 2016). `words` is
 * twice as wide as the weights: a word's part as the first of a pair, and then as the second.
 */
export function pairScores(pass: Pass, words: Tensor, { features, output }: PairWeights, picks: Picks): Tensor {
  const { arena } = pass;
  const scores = pass.zeros(1, picks.rows);
  const isTraining = scores.gradient !== undefined;
  const size = output.value.rowBytes;
  const hidden = arena.zeros(isTraining ? picks.rows : 1, size / FLOAT_BYTES);
  const picked = picks.copyTo(arena);
  const run = (kernel: (...addresses: number[]) => void, part: (tensor: Tensor) => Matrix, last: number): void =>
    kernel(
      part(scores).address(0),
      hidden.address(0),
      isTraining ? downOf(hidden) : 0,
      part(words).address(0),
      downOf(words.value),
      words.value.rows,
      picked,
      part(features).address(0),
      downOf(features.value),
      output.value.address(0),
      size,
      last,
    );
  run(arena.kernels.scorePairs, ({ value }) => value, 0);
  pass.onTheWayBack(() => run(arena.kernels.scorePairsBack, gradientOf, gradientOf(output).address(0)));
  return scores;
}
