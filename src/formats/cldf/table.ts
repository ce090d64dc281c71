/** The rows of a table, with each cell read as the metadata says, or else by the name of its column. */

import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../../errors.js";
import { eachLine, type InputLine } from "../lines.js";
import { DELIMITERS, termsOf, unguardCell } from "./columns.js";
import type { Column, Table } from "./metadata.js";

/** How many lines of title may stand above the header. */
const LONGEST_TITLE = 20;

export interface TableRow extends Row {
  columns: Column[];
}

/** `delimiterOf` knows a header row. It is asked only where no metadata says where the rows begin. */
export async function* readRows(
  text: AsyncIterable<string>,
  table: Table | undefined,
  delimiterOf: (line: string) => string | undefined,
): AsyncGenerator<TableRow> {
  let header: string[] | undefined;
  let columns = table?.headerRows === 0 ? table.columns : undefined;
  let headerRows = table?.headerRows ?? 1;
  for await (const row of rowsOf(text, table, delimiterOf)) {
    const cells = row.cells?.map((cell) => cell.trim());
    header ??= headerRows > 0 ? (cells ?? []) : undefined;
    columns ??= columnsUnder(header ?? [], table);
    const repeatsHeader = header && cells?.every((cell, i) => cell === header?.[i]);
    if (headerRows-- <= 0 && !repeatsHeader) yield { ...row, columns };
  }
}

async function* rowsOf(
  text: AsyncIterable<string>,
  table: Table | undefined,
  delimiterOf: (line: string) => string | undefined,
): AsyncGenerator<Row> {
  const startsTable = ({ text, number }: InputLine): string | undefined => {
    if (!table) return delimiterOf(text);
    if (number <= table.skipRows || text.trim() === "" || isComment(text, table)) return undefined;
    if (table.headerRows === 0) return table.delimiter ?? ",";
    // A spreadsheet may have saved it with another delimiter since, or with a title on top.
    const isDeclared = (cell: string): boolean =>
      table.columns.some(({ names }) => names.includes(cell.replaceAll('"', "").trim()));
    const delimiters = [table.delimiter ?? ",", ...DELIMITERS];
    return (
      delimiters.find((delimiter) => text.includes(delimiter) && text.split(delimiter).some(isDeclared)) ??
      delimiterOf(text)
    );
  };
  let splitter: RowSplitter | undefined;
  for await (const line of eachLine(text)) {
    const delimiter = splitter ? undefined : startsTable(line);
    if (delimiter) splitter = new RowSplitter(delimiter);
    if (!splitter && line.number > LONGEST_TITLE + (table?.skipRows ?? 0)) break;
    if (splitter && (splitter.isWithinRow || !isComment(line.text, table))) yield* splitter.take(line);
  }
  if (!splitter)
    throw new InputError("expected a header row with the columns Primary_Text, Analyzed_Word and Gloss", { line: 1 });
  yield* splitter.take();
}

const isComment = (text: string, table: Table | undefined): boolean =>
  table?.commentPrefix !== undefined && text.startsWith(table.commentPrefix);

function columnsUnder(header: string[], table: Table | undefined): Column[] {
  const declared = header.map((name) => table?.columns.find(({ names }) => names.includes(name)));
  const byName = termsOf(header);
  return header.map((name, i): Column => {
    const isFree = !declared.some((column) => column?.term !== undefined && column.term === byName[i]);
    const { term = isFree ? byName[i] : undefined, ...rest } = declared[i] ?? { nulls: [""], default: "" };
    return { ...rest, names: [name], term };
  });
}

/** Empty for a null. */
export function cellValue(cell: string = "", column: Column): string {
  const value = cell.trim() === "" && !cell.includes("\t") ? column.default : unguardCell(cell);
  return column.nulls.includes(value.trim()) && !value.includes("\t") ? "" : value;
}

/** The value in the first column for a term; empty if there is none. */
export function valueIn({ cells = [], columns }: TableRow, term: string): string {
  const at = columns.findIndex((column) => column.term === term);
  return at < 0 ? "" : cellValue(cells[at], columns[at]);
}

// Rows of delimited text with their lines. A stray quote costs its own row, never the rows after it.

interface Row {
  lines: InputLine[];
  /** Absent if the row's quotes make no sense. */
  cells?: string[];
}

/** In lines. A quote that stays open for longer is a stray one. */
const LONGEST_ROW = 50;

export class RowSplitter {
  private readonly pending: InputLine[] = [];

  constructor(private readonly delimiter: string) {}

  /** Whether a quote is open, so that the next line goes on with a cell. */
  get isWithinRow(): boolean {
    return this.pending.length > 0;
  }

  /** The rows that this line completes. With no line, the text has ended. */
  *take(line?: InputLine): Generator<Row> {
    if (line) this.pending.push(line);
    while (this.pending.length > 0) {
      const row = this.nextRow(!line);
      if (!row) return;
      this.pending.splice(0, row.lines.length);
      if (row.cells?.some((cell) => cell.trim() !== "") ?? true) yield row;
    }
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
