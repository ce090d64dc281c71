/** Joins pages into one text, so that an example that runs over a page break comes out whole. */

import { byFrequency, tally } from "../../learn/tally.js";
import { headKey } from "../lines/profile.js";
import { type Character, gatherRows, RAISED_UP_TO, type Row, textOf } from "./rows.js";
import { typeset } from "./typeset.js";

/** A run of rows that are read from the top down: a whole page, a column, or a title across the columns. */
type Column = Row[];
export type Page = Column[];

/** A running head or page number stands at the same height on at least this share of the pages. */
const FURNITURE_SHARE = 0.25;
/** Footnotes are set at most this large, against the text. */
const FOOTNOTE_SIZE = 0.93;
/** A title is set at least this large, against the text. */
const TITLE_SIZE = 1.15;
const FOOTNOTE_MARK = /^(?:\^\{|\d{1,3}(?![\d.)])|[*∗†])/;
const NOTE_NUMBER = /^(?:\^\{)?(\d{1,3})(?![\d.)])/;

const commonest = (values: number[]): number => byFrequency(values)[0] ?? 0;
const rowText = (row: Row): string => row.words.map(textOf).join(" ");
const leftOf = (rows: Row[]): number =>
  rows.reduce((x, { words }) => Math.min(x, words[0].left), Number.POSITIVE_INFINITY);
const isIndented = (line = ""): boolean => line.startsWith("    ");

export function joinPages(pages: Page[]): string[] {
  const furniture = new Set([...runningRows(pages, 1), ...runningRows(pages, -1)]);
  const textSize = textSizeOf(pages);
  // Facing pages have different margins, and a page of nothing but examples does not show its own.
  const margins = [0, 1].map((side) =>
    commonest(pages.filter((_, i) => i % 2 === side).map((page) => Math.round(leftOf(page.flat())))),
  );
  const lines: string[] = [];
  let footnotes: string[] = [];
  pages.forEach((page, i) => {
    for (const column of page) {
      const rows = column.filter((row) => !furniture.has(row));
      if (rows.length === 0) continue;
      const margin = page.length > 1 ? leftOf(rows) : Math.min(leftOf(rows), margins[i % 2]);
      const notesFrom = footnotesStart(rows, textSize);
      removeNoteMarks(rows.slice(0, notesFrom), rows.slice(notesFrom));
      const text = typeset(rows.slice(0, notesFrom), margin, textSize);
      // The last page's footnotes wait for the end of the paragraph or example that they would interrupt.
      const gap = text.findIndex((line, at) => line === "" && !isIndented(text[at + 1]));
      const paragraphEnd = gap < 0 ? text.length : gap;
      if (lines.length > 0 && !(isIndented(lines.at(-1)) && isIndented(text[0]))) lines.push("");
      lines.push(...text.slice(0, paragraphEnd), ...footnotes, ...text.slice(paragraphEnd));
      footnotes = notesFrom < rows.length ? ["", ...typeset(rows.slice(notesFrom), margin, textSize)] : [];
    }
  });
  return [...lines, ...footnotes];
}

/** The largest type on the first page with text, if it is larger than the text's. */
export function titleOf(pages: Page[]): string | undefined {
  const rows = pages.find((page) => page.length > 0)?.flat() ?? [];
  const largest = rows.reduce((most, { size }) => Math.max(most, size), 0);
  if (largest < TITLE_SIZE * textSizeOf(pages)) return undefined;
  return rows.flatMap((row) => (Math.round(row.size) === Math.round(largest) ? [rowText(row)] : [])).join(" ");
}

function textSizeOf(pages: Page[]): number {
  return commonest(pages.flat(2).map(({ size }) => Math.round(size * 10))) / 10;
}

/** The running heads (`direction` 1) or feet (-1): outermost rows, set off, at a height where the same text recurs. */
function runningRows(pages: Page[], direction: 1 | -1): Row[] {
  const outermost = pages.flatMap((page) => {
    const rows = page.flat().sort((a, b) => direction * (a.y - b.y));
    const edge = rows.filter(({ y }) => Math.abs(y - rows[0].y) < 1);
    const next = rows[edge.length];
    return !next || Math.abs(next.y - rows[0].y) > 1.5 * next.size ? edge : [];
  });
  const heightOf = (row: Row): number => Math.round(row.y / 2);
  const keyOf = (row: Row): string => `${heightOf(row)} ${headKey(rowText(row))}`;
  const counts = tally(outermost.map(keyOf));
  const recurring = tally(outermost.filter((row) => (counts.get(keyOf(row)) ?? 0) > 1).map(heightOf));
  const isPageNumber = (row: Row): boolean => headKey(rowText(row)) === "";
  return outermost.filter(
    (row) => isPageNumber(row) || (recurring.get(heightOf(row)) ?? 0) >= FURNITURE_SHARE * pages.length,
  );
}

/** A raised number is a footnote's mark, and no tone or index, if it is the only one that a note below begins with. */
function removeNoteMarks(rows: Row[], notes: Row[]): void {
  for (const note of notes) {
    const number = NOTE_NUMBER.exec(rowText(note))?.[1];
    if (number === undefined) continue;
    const mark = `^{${number}}`;
    const citing = rows.flatMap(({ words }) => words).filter((word) => textOf(word).includes(mark));
    if (citing.length === 1) citing[0].letters = [{ text: textOf(citing[0]).replace(mark, "") }];
  }
}

function footnotesStart(rows: Row[], textSize: number): number {
  const smallFrom = rows.findLastIndex(({ size }) => size > FOOTNOTE_SIZE * textSize) + 1;
  const start = rows.findIndex((row, i) => i >= Math.max(smallFrom, 1) && FOOTNOTE_MARK.test(rowText(row)));
  return start < 0 ? rows.length : start;
}

// Puts the rows of a two-column page in reading order.

/** Rows of running text that each column must have. Fewer are a table, or examples side by side. */
const FULL_ROWS = 6;
/** The narrowest gutter, in points. */
const GUTTER = 8;

export function splitColumns(characters: Character[]): Column[] {
  const rows = gatherRows(characters);
  if (rows.length < FULL_ROWS) return rows.length > 0 ? [rows] : [];
  const words = rows.flatMap((row) => row.words);
  const left = leftOf(rows);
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
