import stringWidth from "string-width";
import { pad, printable } from "./terminal-text.js";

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
