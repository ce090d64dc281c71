import type { Matrix } from "./matrix.js";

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
