/** Puts the rows of a two-column page in reading order. */
import { type Character, gatherRows, RAISED_UP_TO, type Row } from "./rows.js";

/** A run of rows that are read from the top down: a whole page, a column, or a title across the columns. */
export type Column = Row[];

/** Rows of running text that each column must have. Fewer are a table, or examples side by side. */
const FULL_ROWS = 6;
/** The narrowest gutter, in points. */
const GUTTER = 8;

export function splitColumns(characters: Character[]): Column[] {
  const rows = gatherRows(characters);
  if (rows.length < FULL_ROWS) return rows.length > 0 ? [rows] : [];
  const words = rows.flatMap((row) => row.words);
  const left = words.reduce((least, word) => Math.min(least, word.left), Number.POSITIVE_INFINITY);
  const right = words.reduce((most, word) => Math.max(most, word.right), Number.NEGATIVE_INFINITY);
  const crosses = (row: Row, x: number): boolean =>
    row.words.some((word) => word.left < x + GUTTER / 2 && word.right > x - GUTTER / 2);
  // The gutter is sought in the middle fifth of the text.
  const [{ x: gutter, crossing }] = Array.from({ length: 41 }, (_, i) => left + (right - left) * (0.4 + i / 200))
    .map((x) => ({ x, crossing: rows.filter((row) => crosses(row, x)) }))
    .sort((a, b) => a.crossing.length - b.crossing.length);
  if (crossing.length > rows.length / 2) return [rows];

  // Each row across the gutter ends one pair of columns and starts the next.
  const bands = Array.from({ length: crossing.length + 1 }, (): Character[][] => [[], []]);
  for (const character of characters) {
    if (crossing.some(({ y, size }) => Math.abs(character.y - y) < RAISED_UP_TO * size)) continue;
    bands[crossing.filter(({ y }) => y < character.y).length][character.x < gutter ? 0 : 1].push(character);
  }
  const pairs = bands.map((band) => band.map(gatherRows));
  const isText = (side: number): boolean =>
    pairs.flatMap((pair) => pair[side]).filter((row) => isRunningText(row, (right - left) / 2)).length >= FULL_ROWS;
  if (!isText(0) || !isText(1)) return [rows];
  // Rows across the gutter that follow one another, such as a wide example, stay together.
  const columns: Column[] = [[]];
  pairs.forEach((pair, i) => {
    if (pair.flat().length > 0) columns.push(...pair, []);
    columns[columns.length - 1].push(...crossing.slice(i, i + 1));
  });
  return columns.filter((column) => column.length > 0);
}

function isRunningText({ words, size }: Row, width: number): boolean {
  const isEven = words.every((word, i) => i === 0 || word.left - words[i - 1].right < size);
  return words.length >= 5 && isEven && words[words.length - 1].right - words[0].left > 0.8 * width;
}
