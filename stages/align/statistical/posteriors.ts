/** IBM Model 1, and Model 2 with the diagonal prior of Dyer, Chahuneau and Smith (2013), for one sentence pair. */

/**
 * A number for each pair of a gloss term and an English term, row by row. Row 0 and column 0 are the empty word's, so
 * the terms count from 1.
 */
export interface Grid {
  rows: number;
  columns: number;
  /** Of the English term, given the gloss term. */
  english: Float64Array;
  /** Of the gloss term, given the English term. */
  gloss: Float64Array;
}

/** Model 1: every position is as likely as any other. */
export const NO_TENSION = 0;
/** How hard links are pulled to the diagonal: the whole number that gives the ODIN bitext its highest likelihood. */
export const DIAGONAL_TENSION = 3;
/** The prior of the empty word: a round figure below the half of the bitext's terms that have no identical term opposite. */
const ALONE = 0.3;

export function emptyGrid(glossTerms: number, englishTerms: number): Grid {
  const [rows, columns] = [glossTerms + 1, englishTerms + 1];
  return { rows, columns, english: new Float64Array(rows * columns), gloss: new Float64Array(rows * columns) };
}

/** exp(tension × place), so that the prior of a cell is a ratio of two of these. */
function pulls(count: number, tension: number): number[] {
  const values = [1];
  for (let at = 1; at < count; at++) values.push(Math.exp((tension * (at - 0.5)) / (count - 1)));
  return values;
}

/** Turns translation probabilities into the posteriors of links, in place. */
export function toPosteriors({ rows, columns, english, gloss }: Grid, tension: number): void {
  const [rowPulls, columnPulls] = [pulls(rows, tension), pulls(columns, tension)];
  for (let column = 1; column < columns; column++) normalize(english, column, columns, columnPulls[column], rowPulls);
  for (let row = 1; row < rows; row++) normalize(gloss, row * columns, 1, rowPulls[row], columnPulls);
}

/** One term's choice among the other line's terms, whose cells lie `stride` apart after the empty word's. */
function normalize(cells: Float64Array, start: number, stride: number, own: number, others: number[]): void {
  let priors = 0;
  let total = 0;
  for (let other = 1; other < others.length; other++) {
    const prior = own < others[other] ? own / others[other] : others[other] / own;
    priors += prior;
    cells[start + other * stride] *= prior;
    total += cells[start + other * stride];
  }
  cells[start] *= (priors * ALONE) / (1 - ALONE);
  total += cells[start];
  for (let other = 0; other < others.length; other++) cells[start + other * stride] /= total;
}
