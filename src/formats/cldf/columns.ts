/** The columns of an example table, and what the reader and the writer both know of their cells. */
import { lazy, readTable } from "../../resources.js";

export const DELIMITERS: readonly string[] = [",", "\t", ";", "|"];

/** Of a term's names, CLDF's own comes first. */
const names = lazy(
  () =>
    new Map(
      readTable("cldf-columns.tsv").flatMap(([term, all]) =>
        all.split(" ").map((name, rank) => [name, { term, rank }]),
      ),
    ),
);

/** CLDF's term for each column. Of two columns for one term, the one with the more usual name has it. */
export function termsOf(columns: readonly string[]): (string | undefined)[] {
  const found = columns.map((column) => names().get(column.toLowerCase().replace(/[^a-z\d]/g, "")));
  return found.map((one) =>
    found.some((other) => one && other?.term === one.term && other.rank < one.rank) ? undefined : one?.term,
  );
}

const CLDF_TEXT_COLUMN = /primary.?text|analy[sz]ed.?word/i;

/** The delimiter, if the line is the header of an example table. */
export function headerDelimiter(line: string): string | undefined {
  return DELIMITERS.find((delimiter) => {
    const columns = line.split(delimiter, 200);
    if (columns.length < 2) return false;
    const terms = termsOf(columns);
    const holdsText = terms.includes("primaryText") || terms.includes("analyzedWord");
    // Any table may have a column `Text`, and a word list one for `Gloss`.
    if (holdsText) return CLDF_TEXT_COLUMN.test(line) || terms.includes("gloss");
    return terms.includes("gloss") && terms.includes("translatedText");
  });
}

/** A spreadsheet runs a cell that begins with `=`, `+`, `-` or `@`, unless an apostrophe comes first. */
const FORMULA = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;

export function guardCell(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Undoes `guardCell`. */
export function unguardCell(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** An ungrammatical example is of no language, so CLDF has it link to an entry of its own, which has no codes. */
export const UNGRAMMATICAL_ENDING = "-ungrammatical";
export const UNGRAMMATICAL: RegExp = new RegExp(`${UNGRAMMATICAL_ENDING}$`);
