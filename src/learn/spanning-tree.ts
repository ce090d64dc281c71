/** Dependency trees with one root, whose arcs may cross. */

import { arcTable } from "./eisner.js";
import { maxBy } from "./tally.js";

/** Larger than any difference between trees, so that no second arc leaves the root. */
const ROOT_PENALTY = 1e7;

/** Each word's head in the best tree (Chu and Liu 1965, Edmonds 1967). Scores are finite; a head of -1 is the root. */
export function maximumSpanningTree(size: number, score: (head: number, word: number) => number): number[] {
  // Node 0 is the root, and incoming[word][head] the score of an arc.
  const incoming: number[][] = [[]];
  for (let word = 0; word < size; word++) {
    const row = [score(-1, word) - ROOT_PENALTY];
    for (let head = 0; head < size; head++) row.push(head === word ? Number.NEGATIVE_INFINITY : score(head, word));
    incoming.push(row);
  }
  return bestHeads(incoming)
    .slice(1)
    .map((head) => head - 1);
}

function bestHeads(incoming: number[][]): number[] {
  const nodes = incoming.map((_, node) => node);
  const heads = incoming.map((row, node) => (node === 0 ? 0 : maxBy(nodes, (head) => row[head])));
  const cycle = findCycle(heads);
  if (!cycle) return heads;

  // Contract the cycle into one node, which comes after those outside it.
  const outside = nodes.filter((node) => !cycle.includes(node));
  const gain = (word: number, head: number): number => incoming[word][head] - incoming[word][heads[word]];
  const entries = outside.map((head) => maxBy(cycle, (word) => gain(word, head)));
  const exits = outside.map((word) => (word === 0 ? 0 : maxBy(cycle, (head) => incoming[word][head])));
  const contracted = outside.map((word, i) =>
    word === 0 ? [] : [...outside.map((head) => incoming[word][head]), incoming[word][exits[i]]],
  );
  contracted.push([...outside.map((head, i) => gain(entries[i], head)), Number.NEGATIVE_INFINITY]);

  const solved = bestHeads(contracted);
  for (let i = 1; i < outside.length; i++) heads[outside[i]] = outside[solved[i]] ?? exits[i];
  const entry = solved[outside.length];
  heads[entries[entry]] = outside[entry];
  return heads;
}

function findCycle(heads: number[]): number[] | undefined {
  const reachedFrom = heads.map(() => 0);
  for (let start = 1; start < heads.length; start++) {
    let node = start;
    for (; node !== 0 && reachedFrom[node] === 0; node = heads[node]) reachedFrom[node] = start;
    if (node === 0 || reachedFrom[node] !== start) continue;
    const cycle = [node];
    for (let next = heads[node]; next !== node; next = heads[next]) cycle.push(next);
    return cycle;
  }
  return undefined;
}

/** Keeps the matrix well-conditioned when the likeliest arcs form a cycle. */
const LEAST_ODDS = 1e-8;

/**
 * How likely each arc is over all trees, by the matrix-tree theorem (Koo et al. 2007).
 * `scores[word * size + head]` is an arc's log-odds, and a word as its own head stands for the root. An arc that scores
 * -Infinity is ruled out. The result has the same layout.
 */
export function arcMarginals(scores: Float64Array, size: number): Float64Array {
  const odds = arcTable(size);
  // The Laplacian, by head and then word, with the roots in place of its first row.
  const matrix = arcTable(size);
  for (let word = 0; word < size; word++) {
    let highest = -Infinity;
    for (let head = 0; head < size; head++) highest = Math.max(highest, scores[word * size + head]);
    for (let head = 0; head < size; head++) {
      const score = scores[word * size + head];
      const value = score === -Infinity ? 0 : Math.max(Math.exp(score - highest), LEAST_ODDS);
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
  const inverse = arcTable(size);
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
