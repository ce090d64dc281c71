/** Sets rows as fixed-width text, in which words that start one above the other still do. */
import { quantile, runsOf } from "../../learn/tally.js";
import { widthOf } from "../../lines/columns.js";
import { type Row, textOf } from "./rows.js";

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

export function typeset(rows: Row[], margin: number, textSize: number): string[] {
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
