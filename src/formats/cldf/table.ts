/** The rows of a table, with each cell read as the metadata says, or else by the name of its column. */
import { InputError } from "../../errors.js";
import { type InputLine, readLines } from "../lines.js";
import { DELIMITERS, termsOf, unguardCell } from "./columns.js";
import type { Column, Table } from "./metadata.js";
import { type Row, RowSplitter } from "./rows.js";

/** How many lines of title may stand above the header. */
const LONGEST_TITLE = 20;

export interface TableRow extends Row {
  columns: Column[];
}

/** `delimiterOf` knows a header row. It is asked only where no metadata says where the rows begin. */
export async function* readTable(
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
  const noHeader = new InputError("expected a header row with the columns Primary_Text, Analyzed_Word and Gloss", {
    line: 1,
  });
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
  for await (const lines of readLines(text)) {
    for (const line of lines) {
      const delimiter = splitter ? undefined : startsTable(line);
      if (delimiter) splitter = new RowSplitter(delimiter);
      if (!splitter && line.number > LONGEST_TITLE + (table?.skipRows ?? 0)) throw noHeader;
      if (splitter && (splitter.isWithinRow || !isComment(line.text, table))) yield* splitter.take(line);
    }
  }
  if (!splitter) throw noHeader;
  yield* splitter.finish();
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
