/** Sets paragraphs and tables as fixed-width text, in which the cells of a table, or between tabs, stay in columns. */
import { groupBy, maxBy, runsOf } from "../../learn/tally.js";
import { widthOf } from "../../lines/columns.js";
import { splitNumbering } from "../lines/profile.js";
import type { Block, Table } from "./text.js";

interface Cell {
  text: string;
  column: number;
}

const COLUMN_GAP = 2;
/** Where the text of an example starts: room for a number and a letter. */
const EXAMPLE_INDENT = 10;
/** Word's own limit is 63. */
const MOST_COLUMNS = 200;
/** A longer line is a paragraph of prose. */
const LONGEST_LINE = 200;
const LINED_UP = /\S(?:\s*\t\s*| {2,})\S/;

export function layOut(blocks: Block[]): string[] {
  const parts: string[][] = [];
  let typed: string[] = [];
  for (const block of blocks) {
    if ("rows" in block) {
      parts.push(typedLines(typed), [""], tableLines(block), [""]);
      typed = [];
    } else for (const line of block.text.split("\n")) typed.push(line);
  }
  return [...parts, typedLines(typed)].flat();
}

/** A row is as many lines as its fullest cell, since a word and its gloss are often stacked in one. */
function tableLines(table: Table): string[] {
  // The row at which each column is free of a cell merged down from above. mammoth leaves the covered cells out.
  const freeFrom: number[] = [];
  const rows = table.rows.flatMap((cells, row) => {
    const lines: Cell[][] = [];
    let column = 0;
    for (const { blocks, colSpan, rowSpan } of cells) {
      while (freeFrom[column] > row) column++;
      const span = Math.min(colSpan, MOST_COLUMNS);
      for (const [i, line] of layOut(blocks).entries()) {
        lines[i] ??= [];
        if (line.trim() !== "") lines[i].push({ text: line.trim(), column });
      }
      for (const end = column + span; column < end; column++) freeFrom[column] = row + rowSpan;
    }
    return lines.filter((line) => line.length > 0);
  });
  return inColumns(rows);
}

/** Lines that were lined up with tabs or spaces, for a font whose widths are gone, are lined up afresh. */
function typedLines(lines: string[]): string[] {
  const parts = lines.map((line) => splitNumbering(line));
  const runs = runsOf(parts, ({ label, rest }, [first]) => !label && LINED_UP.test(rest) && LINED_UP.test(first.rest));
  const bodies = runs
    .map((run) => run.map(({ rest }) => rest))
    .flatMap((run) => (LINED_UP.test(run[0]) ? inColumns(cellsOf(run)) : run));
  let isInExample = false;
  return parts.map(({ label, rest }, i) => {
    const isIndented = /^\s/.test(lines[i]);
    // Indents are often a paragraph's style, which cannot be seen here, so an example's lines all get the same.
    isInExample =
      rest + label !== "" &&
      (label !== "" || LINED_UP.test(rest) || (isInExample && (isIndented || followsOn(parts[i - 1], rest))));
    return isInExample ? `${label.replace(/\s+/g, " ").padEnd(EXAMPLE_INDENT - 1)} ${bodies[i]}`.trimEnd() : bodies[i];
  });
}

/** A numbered line has a gloss below it, and a gloss a translation, unless what follows is a paragraph of prose. */
function followsOn({ label, rest: above }: { label: string; rest: string }, line: string): boolean {
  return /^[‘“"'`„«]/.test(line) || ((label !== "" || LINED_UP.test(above)) && line.length < LONGEST_LINE);
}

/** The ways to cut a line into cells: at runs of tabs; at each tab, which keeps an empty cell; at any space. */
const CELL_SEPARATORS: RegExp[] = [/\s*\t\s*| {2,}/, / *\t */, /\s+/];

/** Cut in the first way that gives neighbouring lines as many cells, or else at runs of tabs. */
function cellsOf(lines: string[]): Cell[][] {
  const cuts = CELL_SEPARATORS.map((separator) => lines.map((line) => line.split(separator)));
  const agreement = (rows: string[][]): number =>
    rows.filter((row, i) => row.length > 1 && row.length === rows[i - 1]?.length).length;
  return maxBy(cuts, agreement).map((row) => row.map((text, column) => ({ text, column })));
}

/** A row's last cell runs on over empty ones, as a translation does, and so widens no column. */
function inColumns(rows: Cell[][]): string[] {
  const starts = [0];
  const bounded = rows.flatMap((row) => row.slice(0, -1).map((cell, i) => ({ ...cell, next: row[i + 1].column })));
  const endingAt = groupBy(bounded, ({ next }) => next);
  const lastColumn = rows.reduce((last, row) => Math.max(last, row.at(-1)?.column ?? 0), 0);
  for (let column = 1; column <= lastColumn; column++) {
    starts[column] = (endingAt.get(column) ?? []).reduce(
      (start, cell) => Math.max(start, starts[cell.column] + widthOf(cell.text) + COLUMN_GAP),
      starts[column - 1],
    );
  }
  return rows.map((row) =>
    row.reduce((line, { text, column }) => line + " ".repeat(Math.max(starts[column] - widthOf(line), 0)) + text, ""),
  );
}
