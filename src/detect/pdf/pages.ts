/** Joins pages into one text, so that an example that runs over a page break comes out whole. */

import { byFrequency, quantile, runsOf, tally } from "../../learn/tally.js";
import { widthOf } from "../../lines/columns.js";
import { headKey } from "../lines/profile.js";
import { leftOf, type Page, type Row, textOf } from "./rows.js";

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

// Sets rows as fixed-width text, in which words that start one above the other still do.

/** The mean width of a character, in ems. */
const CHARACTER_WIDTH = 0.45;
/** Words start in one column if their left edges are this near, in points. */
const SAME_EDGE = 0.6;
/** A step between rows this much over the usual one is a blank line. */
const PARAGRAPH_STEP = 1.3;
/** In ems. */
const DOUBLE_SPACING = 2.4;
/** No real page is wider, in characters. */
const WIDEST = 1000;

function typeset(rows: Row[], margin: number, textSize: number): string[] {
  const steps = rows.slice(1).map((row, i) => (row.y - rows[i].y) / row.size);
  // The lower quartile is the step within a paragraph even on a page of short examples.
  const usualStep = Math.min(quantile(steps, 0.25), DOUBLE_SPACING);
  const blocks = runsOf(rows, (_row, _block, i) => steps[i - 1] <= PARAGRAPH_STEP * usualStep);
  const columnAt = (x: number): number => Math.min(Math.round((x - margin) / (CHARACTER_WIDTH * textSize)), WIDEST);
  return blocks.flatMap((block, i) => [...(i > 0 ? [""] : []), ...typesetBlock(block, columnAt)]);
}

interface Cell {
  row: number;
  left: number;
  text: string;
  /** Whether more than a word space is before it. */
  standsApart: boolean;
}

function typesetBlock(rows: Row[], columnAt: (x: number) => number): string[] {
  const cells = rows.flatMap(({ words, size }, row) =>
    words.map((word, i): Cell => {
      const standsApart = i === 0 || word.left - words[i - 1].right > size;
      return { row, left: word.left, text: textOf(word), standsApart };
    }),
  );
  const lines = rows.map(() => "");
  for (const stack of stacksOf(cells)) {
    const free = stack.map(({ row }) => (lines[row] === "" ? 0 : widthOf(lines[row]) + 1));
    const column = Math.max(...free, stack.some(({ standsApart }) => standsApart) ? columnAt(stack[0].left) : 0);
    for (const { row, text } of stack) lines[row] = lines[row] + " ".repeat(column - widthOf(lines[row])) + text;
  }
  return lines;
}

/** From left to right, the groups of cells that start at one edge in consecutive rows. */
function stacksOf(cells: Cell[]): Cell[][] {
  cells.sort((a, b) => a.left - b.left);
  return runsOf(cells, ({ left }, [first]) => left - first.left <= SAME_EDGE).flatMap((edge) => {
    edge.sort((a, b) => a.row - b.row);
    return runsOf(edge, ({ row }, _, i) => row === edge[i - 1].row + 1);
  });
}
