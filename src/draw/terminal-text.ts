/** Text and tables in a terminal's cells, where a character may take two of them, or none. */
import stringWidth from "string-width";
import { intoRows } from "./shapes.js";

/** Escapes and other controls would command the terminal, and direction overrides would reorder the line. */
const CONTROL = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

export function printable(text: string): string {
  return text.replaceAll("\t", " ").replace(CONTROL, "\uFFFD");
}

/** A character with its marks. */
const CLUSTER = /.[\p{M}\p{Emoji_Modifier}]{0,30}(?:\u200D.\p{M}{0,30}){0,8}/gsu;

/** string-width rests on `Intl.Segmenter`, which takes quadratic time on a long line in Node 20. */
const STRETCH = new RegExp(`(?:${CLUSTER.source}){1,200}`, CLUSTER.flags);

function widthOf(text: string): number {
  return (text.match(STRETCH) ?? []).reduce((sum, stretch) => sum + stringWidth(stretch), 0);
}

export function pad(text: string, width: number): string {
  return text + " ".repeat(Math.max(width - widthOf(text), 0));
}

/** Cuts text into pieces of at most `width` cells. */
function cut(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  return intoRows(text.match(CLUSTER) ?? [], widthOf, width).map((clusters) => clusters.join(""));
}

/** Breaks at spaces, and inside a word only if it is longer than a line. */
export function wrap(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const columns = text.split(/ +/).map((word) => [word]);
  return fillLines(columns, width, 1).flat();
}

/** Sets columns of equal height side by side, in as many blocks of lines as the width calls for. */
export function fillLines(columns: string[][], width: number, gap: number): string[][] {
  const sized = columns
    .flatMap((whole) => narrowed(whole, width))
    .map((cells) => ({ cells, room: Math.max(...cells.map(widthOf)) + gap }));
  return intoRows(sized, ({ room }) => room, width + gap).map((block) =>
    block[0].cells.map((_, row) => block.reduce((line, { cells, room }) => line + pad(cells[row], room), "").trimEnd()),
  );
}

function narrowed(column: string[], width: number): string[][] {
  const pieces = column.map((cell) => cut(cell, width));
  const length = Math.max(...pieces.map((cells) => cells.length));
  return Array.from({ length }, (_, i) => pieces.map((cells) => cells[i] ?? ""));
}

/** Rows as lines of aligned columns. The first `textColumns` are flush left, and the rest, numbers, flush right. */
export function drawTable(rows: string[][], textColumns = 1): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells)
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, stringWidth(cell));
  const padded = (cell: string, i: number): string =>
    i < textColumns ? pad(cell, widths[i]) : " ".repeat(widths[i] - stringWidth(cell)) + cell;
  return cells.map((row) => `${row.map(padded).join("  ").trimEnd()}\n`).join("");
}
