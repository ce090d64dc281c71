import type { TermPair } from "./em.js";
import { emptyGrid, toPosteriors } from "./posteriors.js";
import type { Choices } from "./symmetrize.js";
import { NOTHING, probabilitiesOf, type TranslationTable } from "./table.js";

/** The likeliest counterpart of each term, in either direction. */
export function decode({ gloss, english }: TermPair, tables: readonly TranslationTable[], tension: number): Choices {
  const grid = emptyGrid(gloss.length, english.length);
  const { rows, columns } = grid;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const pair = probabilitiesOf(tables, row ? gloss[row - 1] : NOTHING, column ? english[column - 1] : NOTHING);
      grid.english[row * columns + column] = pair.english;
      grid.gloss[row * columns + column] = pair.gloss;
    }
  }
  toPosteriors(grid, tension);
  return {
    ofGloss: gloss.map((_, term) => likeliest(grid.gloss, (term + 1) * columns, 1, columns) - 1),
    ofEnglish: english.map((_, term) => likeliest(grid.english, term + 1, columns, rows) - 1),
  };
}

function likeliest(cells: Float64Array, start: number, stride: number, count: number): number {
  let best = 0;
  for (let at = 1; at < count; at++) if (cells[start + at * stride] > cells[start + best * stride]) best = at;
  return best;
}
