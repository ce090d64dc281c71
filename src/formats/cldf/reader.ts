/** The example table of a CLDF dataset, however a spreadsheet saved it. */
import { dirname } from "node:path";
import { InputError, messageOf } from "../../errors.js";
import type { Language } from "../../languages/language.js";
import { LIMITS } from "../../limits.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import type { ReadContext } from "../format.js";
import { type GivenExample, isPlaceholder, keep, keepField, newGivenExample, pairCells, unreadable } from "../given.js";
import { LanguageNames } from "../language-names.js";
import { oneLine } from "../spacing.js";
import { headerDelimiter, UNGRAMMATICAL } from "./columns.js";
import { type ListedLanguage, openTable, pathOfTable, readLanguages } from "./dataset.js";
import { describing, isExampleTable, type Table, tablesIn } from "./metadata.js";
import { cellValue, readTable, type TableRow } from "./table.js";

type LanguageFinder = (id: string, name?: string) => Promise<Language | undefined>;

export function readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<GivenExample> {
  const { table, tables } = context.path
    ? describing(context.path, (message) => context.warn(message, 1))
    : { tables: [] };
  return examplesOf(text, table, tables, context);
}

/** A metadata file, a zipped table, or a table whose columns only the metadata names. */
export async function* readDataset(
  bytes: AsyncIterable<Uint8Array>,
  context: ReadContext,
): AsyncGenerator<GivenExample> {
  const { path, open } = context;
  if (!path || !open)
    throw new InputError("a CLDF metadata file names tables beside it: give its path, and not a pipe");
  if (/\.zip$/i.test(path)) return yield* readExamples(openTable(path, context), context);
  if (/\.(csv|tsv|tab)$/i.test(path)) return yield* readExamples(open(bytes, path), context);
  const tables = await tablesOf(open(bytes, path));
  const table = tables.find(isExampleTable);
  if (!table) throw new InputError("this CLDF dataset has no ExampleTable");
  const file = pathOfTable(dirname(path), table.url);
  if (!file) throw new InputError(`its example table ${table.url} is not in its folder: copy it there`);
  for await (const example of examplesOf(openTable(file, context), table, tables, context)) yield { ...example, file };
}

async function tablesOf(chunks: AsyncIterable<string>): Promise<Table[]> {
  let text = "";
  for await (const chunk of chunks) {
    text += chunk;
    if (text.length > LIMITS.igtSize)
      throw new InputError(`the metadata is over the limit of ${LIMITS.igtSize / 1e6} MB`);
  }
  try {
    return tablesIn(text);
  } catch (error) {
    throw new InputError(`the CLDF metadata is damaged: ${messageOf(error)}`);
  }
}

async function* examplesOf(
  text: AsyncIterable<string>,
  table: Table | undefined,
  tables: Table[],
  context: ReadContext,
): AsyncGenerator<GivenExample> {
  const languageOf = languageFinder(await readLanguages(tables, context));
  for await (const row of readTable(text, table, headerDelimiter)) {
    const { lines, cells } = row;
    const fault = faultOf(row);
    yield fault || !cells
      ? unreadable(lines, lines[0].number, `the row is kept raw: ${fault}`)
      : await toExample({ ...row, cells }, languageOf);
  }
}

function faultOf({ cells, columns }: TableRow): string | undefined {
  if (!cells) return 'a quote is not closed. Write a " within a cell as ""';
  // Spreadsheets add and leave out empty cells at the end of a row.
  if (cells.slice(columns.length).every((cell) => cell.trim() === "")) return undefined;
  return `it has ${cells.length} cells, but the header has ${columns.length}. Quote any cell that holds the separator`;
}

async function toExample(
  { lines, cells, columns }: Required<TableRow>,
  languageOf: LanguageFinder,
): Promise<GivenExample> {
  const terms = columns.map(({ term }) => term);
  const values = columns.map((column, i) => cellValue(cells[i], column));
  const taken = new Set<number>();
  const take = (term: string): string => {
    taken.add(terms.indexOf(term));
    return values[terms.indexOf(term)] ?? "";
  };
  const [primary, analysed, glossed] = [take("primaryText").trim(), take("analyzedWord"), take("gloss")];
  const first = lines[0].number;
  if (primary === "" && analysed.trim() === "") {
    return unreadable(lines, first, "the row is kept raw: it has no Primary_Text or Analyzed_Word");
  }
  const example = newGivenExample(lines.map(({ number, text }) => ({ line: number, tag: "L-G-T", text })));
  if (cells.length <= Math.max(terms.indexOf("gloss"), terms.indexOf("translatedText"))) {
    example.faults.push({ line: first, message: `the row ends after ${cells.length} of its ${columns.length} cells` });
  }

  // Older datasets write the tab out, but a backslash also marks a stem change (Leipzig rule 4D).
  const isTabWritten = analysed.trim()
    ? analysed.includes("\\t")
    : glossed.split("\\t").length === boundTokens(primary).length;
  const writtenTab = isTabWritten && !primary.includes("\\t") ? "\\t" : undefined;
  const split = (term: string): string[] =>
    wordsIn(values[terms.indexOf(term)] ?? "", columns[terms.indexOf(term)], writtenTab);
  const [forms, glosses] = [analysed.trim() ? split("analyzedWord") : boundTokens(primary), split("gloss")];
  // A single word may have a gloss of several.
  const isOneGloss = forms.length === 1 && !glossed.includes("\t") && !columns[terms.indexOf("gloss")]?.separator;
  pairCells(example, forms, isOneGloss ? [glossed] : glosses);
  if (analysed.trim()) keep(example, UNSEGMENTED, primary);
  const tags = split("partOfSpeech");
  if (tags.length === forms.length && !example.unpairedGlosses && take("partOfSpeech")) {
    for (const [i, word] of example.words.entries()) word.tag = tags[i].trim();
  }
  if (!example.unpairedGlosses) dropPlaceholders(example);
  example.translation = take("translatedText");
  example.judgment = take("grammaticalityJudgement").trim();
  const id = take("languageReference").trim().replace(UNGRAMMATICAL, "");
  example.language = await languageOf(id, take("languageName").trim());
  const metalanguage = await languageOf(take("metaLanguageReference").trim());
  example.translationLanguage = metalanguage?.code === "und" ? metalanguage.name : metalanguage?.code;
  keep(example, "source-id", take("id"));
  keep(example, "citation", take("source"));
  keep(example, "comment", take("comment"));
  if (id !== example.language?.code && id !== "und") keepField(example, "Language_ID", id);
  columns.forEach(({ names: [name] }, i) => {
    if (!taken.has(i)) keepField(example, name, values[i]);
  });
  return example;
}

/** With a declared separator, a cell that lacks it is one word, spaces and all. */
function wordsIn(cell: string, column: TableRow["columns"][number] | undefined, writtenTab?: string): string[] {
  if (!column || cell === "") return [];
  const separator =
    [column.separator, "\t", writtenTab].find((mark) => mark && cell.includes(mark)) ?? column.separator;
  const words =
    separator === undefined ? boundTokens(cell) : separator === " " ? oneLine(cell).split(" ") : cell.split(separator);
  return words.map((word) => (column.nulls.includes(word.trim()) ? "" : word));
}

/** A space before a hyphen does not end a word (Leipzig rule 2A). */
function boundTokens(cell: string): string[] {
  return cell.trim() === "" ? [] : oneLine(cell).split(/ (?![-=]\S)/);
}

/** Corpora of speech mark boundaries and dropped arguments in both lines. */
function dropPlaceholders(example: GivenExample): void {
  const words = example.words.filter(
    ({ form, gloss }) => form === "" || !/^[#%0]/.test(form) || !isPlaceholder(form, gloss),
  );
  if (words.length > 0) example.words = words;
}

function languageFinder(listed: Map<string, ListedLanguage>): LanguageFinder {
  const names = new LanguageNames();
  return async (id, givenName = "") => {
    const { name = givenName, iso = "", glottocode = "" } = listed.get(id) ?? {};
    if (name === "") return id && id !== "und" ? names.resolve(id) : undefined;
    if (iso || (!listed.has(id) && /^(?!und)[a-z]{3}$/.test(id))) return { name, code: iso || id };
    const { code } = await names.resolve(glottocode || name);
    return { name, code: code === "und" ? (await names.resolve(name)).code : code };
  };
}
