/** The example table of a CLDF dataset, however a spreadsheet saved it. */
import { InputError } from "../../errors.js";
import type { Language } from "../../igt/language.js";
import { type Example, keep, keepField, newExample, pairCells, UNSEGMENTED, unreadable } from "../example.js";
import type { ReadContext } from "../format.js";
import { LanguageNames } from "../language-names.js";
import { readLines } from "../lines.js";
import { oneLine } from "../spacing.js";
import { type Dataset, readDataset } from "./dataset.js";
import { unguardCell } from "./formulas.js";
import { headerDelimiter } from "./header.js";
import { type Row, RowSplitter } from "./rows.js";

/** How many lines of title may stand above the header. */
const LONGEST_TITLE = 20;

export async function* readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<Example> {
  const dataset = await readDataset(context);
  const names = new LanguageNames();
  let header: string[] | undefined;
  for await (const { lines, cells } of rowsOf(text, dataset)) {
    const columns = header ?? cells?.map((column) => column.trim()) ?? [];
    const isHeader = !header || cells?.every((cell, i) => cell.trim() === columns[i]);
    header = columns;
    if (isHeader) continue;
    const fault = faultOf(cells, columns);
    yield fault || !cells
      ? unreadable(lines, lines[0].number, `the row is kept raw: ${fault}`)
      : await toExample({ lines, cells }, columns, dataset, names);
  }
}

async function* rowsOf(text: AsyncIterable<string>, dataset: Dataset): AsyncGenerator<Row> {
  const noHeader = new InputError("expected a header row with the columns Primary_Text, Analyzed_Word and Gloss", {
    line: 1,
  });
  let splitter: RowSplitter | undefined;
  for await (const lines of readLines(text)) {
    for (const line of lines) {
      const delimiter = splitter ? undefined : headerDelimiter(line.text, dataset.termOf);
      if (delimiter) splitter = new RowSplitter(delimiter);
      if (splitter) yield* splitter.take(line);
      else if (line.number > LONGEST_TITLE) throw noHeader;
    }
  }
  if (!splitter) throw noHeader;
  yield* splitter.finish();
}

function faultOf(cells: string[] | undefined, columns: string[]): string | undefined {
  if (!cells) return 'a quote is not closed. Write a " within a cell as ""';
  // Spreadsheets add and leave out empty cells at the end of a row.
  if (cells.slice(columns.length).every((cell) => cell.trim() === "")) return undefined;
  return `it has ${cells.length} cells, but the header has ${columns.length}. Quote any cell that holds the separator`;
}

async function toExample(
  { lines, cells }: Required<Row>,
  columns: string[],
  dataset: Dataset,
  names: LanguageNames,
): Promise<Example> {
  const terms = columns.map(dataset.termOf);
  const taken = new Set<number>();
  const take = (term: string): string => {
    taken.add(terms.indexOf(term));
    return unguardCell(cells[terms.indexOf(term)] ?? "");
  };
  const [primary, analysed, glossed] = [take("primaryText").trim(), take("analyzedWord"), take("gloss")];
  const first = lines[0].number;
  if (primary === "" && analysed.trim() === "") {
    return unreadable(lines, first, "the row is kept raw: it has no Primary_Text or Analyzed_Word");
  }
  const example = newExample(lines.map(({ number, text }) => ({ line: number, tag: "L-G-T", text })));
  if (cells.length <= Math.max(terms.indexOf("gloss"), terms.indexOf("translatedText"))) {
    example.faults.push({ line: first, message: `the row ends after ${cells.length} of its ${columns.length} cells` });
  }

  // Older datasets write the tab out, but a backslash also marks a stem change (Leipzig rule 4D).
  const writtenTab = analysed.includes("\\t") && !primary.includes("\\t") ? "\\t" : undefined;
  const separator = [dataset.separator, "\t", writtenTab].find((mark) => mark && (analysed + glossed).includes(mark));
  const split = (cell: string): string[] =>
    separator && cell.includes(separator) ? cell.split(separator) : boundTokens(cell);
  const [forms, glosses] = [split(analysed.trim() ? analysed : primary), split(glossed)];
  // A single word may have a gloss of several.
  pairCells(example, forms, forms.length === 1 && !separator ? [glossed] : glosses);
  if (analysed.trim()) keep(example, UNSEGMENTED, primary);
  const tags = split(unguardCell(cells[terms.indexOf("partOfSpeech")] ?? ""));
  if (tags.length === forms.length && !example.unpairedGlosses && take("partOfSpeech")) {
    for (const [i, word] of example.words.entries()) word.tag = tags[i].trim();
  }
  example.translation = take("translatedText");
  example.judgment = take("grammaticalityJudgement").trim();
  const id = take("languageReference").trim();
  example.language = await languageOf(id, take("languageName").trim(), dataset, names);
  keep(example, "source-id", take("id"));
  keep(example, "citation", take("source"));
  keep(example, "comment", take("comment"));
  if (id !== example.language?.code && id !== "und") keepField(example, "Language_ID", id);
  columns.forEach((column, i) => {
    if (!taken.has(i)) keepField(example, column, unguardCell(cells[i] ?? ""));
  });
  return example;
}

/** A space before a hyphen does not end a word (Leipzig rule 2A). */
function boundTokens(cell: string): string[] {
  return cell.trim() === "" ? [] : oneLine(cell).split(/ (?![-=]\S)/);
}

async function languageOf(
  id: string,
  name: string,
  dataset: Dataset,
  names: LanguageNames,
): Promise<Language | undefined> {
  const listed = dataset.languages.get(id) ?? (name ? { name, code: /^[a-z]{3}$/.test(id) ? id : "und" } : undefined);
  if (!listed) return id && id !== "und" ? names.resolve(id) : undefined;
  return listed.code === "und" ? { name: listed.name, code: (await names.resolve(listed.name)).code } : listed;
}
