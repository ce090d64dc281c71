/** Rows of delimited text with their lines. A stray quote costs its own row, never the rows after it. */
import { CsvError, parse } from "csv-parse/sync";
import type { InputLine } from "../lines.js";

export interface Row {
  lines: InputLine[];
  /** Absent if the row's quotes make no sense. */
  cells?: string[];
}

/** In lines. A quote that stays open for longer is a stray one. */
const LONGEST_ROW = 50;

export class RowSplitter {
  private readonly pending: InputLine[] = [];
  private readonly delimiter: string;

  constructor(delimiter: string) {
    this.delimiter = delimiter;
  }

  /** Whether a quote is open, so that the next line goes on with a cell. */
  get isWithinRow(): boolean {
    return this.pending.length > 0;
  }

  take(line: InputLine): Row[] {
    this.pending.push(line);
    return this.drain(false);
  }

  finish(): Row[] {
    return this.drain(true);
  }

  private drain(atEnd: boolean): Row[] {
    const rows: Row[] = [];
    while (this.pending.length > 0) {
      const row = this.nextRow(atEnd);
      if (!row) break;
      this.pending.splice(0, row.lines.length);
      if (row.cells?.some((cell) => cell.trim() !== "") ?? true) rows.push(row);
    }
    return rows;
  }

  private nextRow(atEnd: boolean): Row | undefined {
    const { pending, delimiter } = this;
    const first = { lines: pending.slice(0, 1), cells: pending[0].text.split(delimiter) };
    // Quotes matter only at the start of a cell.
    if (!first.cells.some((cell) => cell.trimStart().startsWith('"'))) return first;
    let quotes = 0;
    const last = pending.findIndex(({ text }) => {
      quotes += text.split('"').length - 1;
      return quotes % 2 === 0;
    });
    if (last < 0 && !atEnd && pending.length < LONGEST_ROW) return undefined;
    const lines = pending.slice(0, last + 1);
    const cells = last < 0 ? undefined : this.parse(lines);
    // Tab-separated files often do not quote at all.
    return cells ? { lines, cells } : delimiter === "\t" || last === 0 ? first : { lines: first.lines };
  }

  private parse(lines: InputLine[]): string[] | undefined {
    try {
      const { delimiter } = this;
      const rows = parse(lines.map(({ text }) => text).join("\n"), { delimiter, trim: delimiter !== "\t" });
      return rows.length === 1 ? rows[0] : undefined;
    } catch (error) {
      if (error instanceof CsvError) return undefined;
      throw error;
    }
  }
}
