/** Matrices stored as one byte for each weight and one scale for each row. */
import type { Matrix } from "./matrix.js";

export interface Quantised {
  bytes: Int8Array;
  scales: Float32Array;
}

export function quantise(matrices: Matrix[]): Quantised {
  const rows = matrices.flatMap((matrix) =>
    Array.from({ length: matrix.rows }, (_, row) =>
      matrix.arena.floats.subarray(matrix.index(row), matrix.index(row) + matrix.columns),
    ),
  );
  const scales = Float32Array.from(rows, (row) => Math.max(...row.map(Math.abs)) / 127 || 1);
  return { scales, bytes: Int8Array.from(rows.flatMap((row, i) => Array.from(row, (x) => Math.round(x / scales[i])))) };
}

/** Fills matrices of the shapes that were stored. */
export function dequantise({ bytes, scales }: Quantised, matrices: Matrix[]): void {
  let [byte, scale] = [0, 0];
  for (const matrix of matrices) {
    const { rows, columns, arena } = matrix;
    for (let row = 0; row < rows; row++, byte += columns) {
      arena.floats.set(bytes.subarray(byte, byte + columns), matrix.index(row));
      arena.kernels.scale(matrix.address(row), scales[scale++], matrix.rowBytes);
    }
  }
}
