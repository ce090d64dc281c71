import { type Arena, FLOAT_BYTES, type Matrix, STRIP, wholeStrips } from "./matrix.js";
import type { Quantised } from "./quantise.js";

/** Above this, a sum of 16-bit inputs times 8-bit weights could overflow 32 bits. */
const MOST_ROWS = 512;

/**
 * Quantised weights that stay integers, which halves both the multiplications and the memory that they sweep. They are
 * 16 bits wide and laid out as the kernel reads them: strip by strip, then by pairs of rows, then by column.
 */
export class PackedWeights {
  private readonly weights: Matrix;
  private readonly scales: Matrix;
  private readonly scratch: Matrix;

  constructor(arena: Arena, { bytes, scales }: Quantised, rows: number, columns: number) {
    if (rows % STRIP !== 0 || rows > MOST_ROWS) throw new RangeError(`cannot pack weights of ${rows} rows`);
    const width = wholeStrips(columns);
    this.weights = arena.zeros(1, (rows * width) / 2);
    this.scales = arena.zeros(1, rows);
    this.scratch = arena.zeros(1, rows);
    arena.floats.set(scales.subarray(0, rows), this.scales.index(0));
    const packed = new Int16Array(arena.floats.buffer, this.weights.address(0), rows * width);
    for (let row = 0; row < rows; row++) {
      const start = (row >> 1) * 2 * STRIP + (row & 1);
      for (let column = 0; column < columns; column++) {
        const within = column % STRIP;
        packed[(column - within) * rows + start + 2 * within] = bytes[row * columns + column];
      }
    }
  }

  /** sum += input × these weights */
  addProduct(sum: Matrix, input: Matrix): void {
    const { packedMultiplyAdd } = sum.arena.kernels;
    const { scales, weights, scratch } = this;
    for (let row = 0; row < sum.rows; row++) {
      packedMultiplyAdd(
        sum.address(row),
        input.address(row),
        scales.address(0),
        weights.address(0),
        scratch.address(0),
        sum.rowBytes,
        scales.columns * FLOAT_BYTES,
      );
    }
  }
}
