/** Weights as they are stored, a byte each, and the products that use them as they are. */
import { type Arena, FLOAT_BYTES, type Matrix, STRIP, wholeStrips } from "./matrix.js";

/** A matrix stored as one byte for each weight and one scale for each row. */
export interface Quantised {
  bytes: Int8Array;
  scales: Float32Array;
}

export function quantise(matrix: Matrix): Quantised {
  const { rows, columns, arena } = matrix;
  const [bytes, scales] = [new Int8Array(rows * columns), new Float32Array(rows)];
  for (let row = 0; row < rows; row++) {
    const weights = arena.floats.subarray(matrix.index(row), matrix.index(row) + columns);
    scales[row] = Math.max(...weights.map(Math.abs)) / 127 || 1;
    bytes.set(
      weights.map((weight) => Math.round(weight / scales[row])),
      row * columns,
    );
  }
  return { bytes, scales };
}

/** Adds a stored row to a row of a matrix that is as wide. */
export function addQuantisedRow(matrix: Matrix, row: number, { bytes, scales }: Quantised, storedRow: number): void {
  const { columns, arena } = matrix;
  const { floats } = arena;
  const to = matrix.index(row);
  const from = storedRow * columns;
  const scale = scales[storedRow];
  for (let i = 0; i < columns; i++) floats[to + i] += scale * bytes[from + i];
}

/** Above this, a sum of 16-bit inputs times 8-bit weights could overflow 32 bits. */
const MOST_ROWS = 512;

/** Copies the first `rows` into the arena, as the kernel `packedMultiplyAdd` reads them. Returns their address. */
export function packWeights(arena: Arena, { bytes, scales }: Quantised, rows: number, columns: number): number {
  if (rows % STRIP !== 0 || rows > MOST_ROWS) throw new RangeError(`cannot pack weights of ${rows} rows`);
  const floats = (rows * wholeStrips(columns)) / FLOAT_BYTES;
  const packed = arena.take(rows + floats);
  const unpacked = arena.scratch(floats);
  arena.floats.set(scales.subarray(0, rows), packed / FLOAT_BYTES);
  new Int8Array(arena.floats.buffer, unpacked).set(bytes.subarray(0, rows * columns));
  arena.kernels.pack(packed + rows * FLOAT_BYTES, unpacked, rows, columns);
  return packed;
}
