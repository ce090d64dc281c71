/** How likely each arc is over all trees with one root, by the matrix-tree theorem (Koo et al. 2007). */

/** Keeps the matrix well-conditioned when the likeliest arcs form a cycle. */
const LEAST_ODDS = 1e-8;

/**
 * `scores[word * size + head]` is an arc's log-odds, and a word as its own head stands for the root. An arc that scores
 * -Infinity is ruled out. The result has the same layout.
 */
export function arcMarginals(scores: Float64Array, size: number): Float64Array {
  const odds = new Float64Array(scores.length);
  // The Laplacian, by head and then word, with the roots in place of its first row.
  const matrix = new Float64Array(scores.length);
  for (let word = 0; word < size; word++) {
    const row = scores.subarray(word * size, (word + 1) * size);
    const highest = Math.max(...row);
    for (let head = 0; head < size; head++) {
      const value = row[head] === -Infinity ? 0 : Math.max(Math.exp(row[head] - highest), LEAST_ODDS);
      odds[word * size + head] = value;
      if (head === word) matrix[word] = value;
      if (head !== word && word > 0) matrix[word * size + word] += value;
      if (head !== word && head > 0) matrix[head * size + word] = -value;
    }
  }
  const inverse = invert(matrix, size);
  for (let word = 0; word < size; word++) {
    const own = word > 0 ? inverse[word * size + word] : 0;
    for (let head = 0; head < size; head++)
      odds[word * size + head] *=
        head === word ? inverse[word * size] : own - (head > 0 ? inverse[word * size + head] : 0);
  }
  return odds;
}

/** Gauss–Jordan elimination with partial pivoting. It uses up `matrix`. */
function invert(matrix: Float64Array, size: number): Float64Array {
  const inverse = new Float64Array(size * size);
  for (let i = 0; i < size; i++) inverse[i * size + i] = 1;
  const addRow = (to: number, from: number, factor: number): void => {
    for (let i = 0; i < size; i++) {
      matrix[to * size + i] += factor * matrix[from * size + i];
      inverse[to * size + i] += factor * inverse[from * size + i];
    }
  };
  for (let column = 0; column < size; column++) {
    const at = (row: number): number => matrix[row * size + column];
    let pivot = column;
    for (let row = column + 1; row < size; row++) if (Math.abs(at(row)) > Math.abs(at(pivot))) pivot = row;
    if (pivot !== column) addRow(column, pivot, at(column) * at(pivot) < 0 ? -1 : 1);
    const divisor = at(column);
    for (let i = column * size; i < (column + 1) * size; i++) {
      matrix[i] /= divisor;
      inverse[i] /= divisor;
    }
    for (let row = 0; row < size; row++) if (row !== column && at(row) !== 0) addRow(row, column, -at(row));
  }
  return inverse;
}
