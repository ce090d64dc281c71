/** The example table of a CLDF dataset, however a spreadsheet saved it. */

import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative } from "node:path";
import { InputError, messageOf } from "../../errors.js";
import { SOURCE_ID } from "../../example/notes.js";
import type { Language } from "../../languages/language.js";
import { LIMITS } from "../../limits.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import type { ReadContext } from "../format.js";
import { GivenExample, isPlaceholder, taggedAs, unreadable } from "../given.js";
import { languageNamed } from "../language-names.js";
import { oneLine } from "../lines.js";
import { DELIMITERS, headerDelimiter, UNGRAMMATICAL } from "./columns.js";
import { type Column, describing, isExampleTable, type Table, tablesIn } from "./metadata.js";
import { cellValue, readRows, type TableRow, valueIn } from "./table.js";

/** The rows of the language table, by `Language_ID`. */
type ListedLanguages = Map<string, [name: string, iso: string, glottocode: string]>;

/** Without `dataset`, the metadata is looked for beside the table. */
export async function* readExamples(
  text: AsyncIterable<string>,
  context: ReadContext,
  dataset?: { table?: Table; tables?: Table[] },
): AsyncGenerator<GivenExample> {
  const { path, warn } = context;
  const { table, tables = [] } = dataset ?? (path ? describing(path, (message) => warn(message, 1)) : {});
  const languages = await readLanguages(tables, context);
  for await (const row of readRows(text, table, headerDelimiter)) yield await toExample(row, languages);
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
  for await (const example of readExamples(openTable(file, context), context, { table, tables }))
    yield Object.assign(example, { file });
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

async function toExample(row: TableRow, languages: ListedLanguages): Promise<GivenExample> {
  const { lines, cells, columns } = row;
  const keptRaw = (reason: string): GivenExample => unreadable(lines, `the row is kept raw: ${reason}`);
  if (!cells) return keptRaw('a quote is not closed. Write a " within a cell as ""');
  // Spreadsheets add and leave out empty cells at the end of a row.
  if (cells.slice(columns.length).some((cell) => cell.trim() !== "")) {
    const advice = "Quote any cell that holds the separator";
    return keptRaw(`it has ${cells.length} cells, but the header has ${columns.length}. ${advice}`);
  }
  const terms = columns.map(({ term }) => term);
  const taken = new Set<number>();
  const take = (term: string): string => {
    taken.add(terms.indexOf(term));
    return valueIn(row, term);
  };
  const [primary, analysed, glossed] = [take("primaryText").trim(), take("analyzedWord"), take("gloss")];
  if (primary === "" && analysed.trim() === "") return keptRaw("it has no Primary_Text or Analyzed_Word");
  const example = new GivenExample(taggedAs("L-G-T", lines));
  if (cells.length <= Math.max(terms.indexOf("gloss"), terms.indexOf("translatedText"))) {
    example.addFault(lines[0].number, `the row ends after ${cells.length} of its ${columns.length} cells`);
  }

  // Older datasets write the tab out, but a backslash also marks a stem change (Leipzig rule 4D).
  const isTabWritten = analysed.trim()
    ? analysed.includes("\\t")
    : glossed.split("\\t").length === boundTokens(primary).length;
  const writtenTab = isTabWritten && !primary.includes("\\t") ? "\\t" : undefined;
  const split = (term: string): string[] => wordsIn(valueIn(row, term), columns[terms.indexOf(term)], writtenTab);
  const [forms, glosses] = [analysed.trim() ? split("analyzedWord") : boundTokens(primary), split("gloss")];
  // A single word may have a gloss of several.
  const isOneGloss = forms.length === 1 && !glossed.includes("\t") && !columns[terms.indexOf("gloss")]?.separator;
  example.pairCells(forms, isOneGloss ? [glossed] : glosses);
  if (analysed.trim()) example.keep(UNSEGMENTED, primary);
  const tags = split("partOfSpeech");
  if (tags.length === forms.length && !example.unpairedGlosses && take("partOfSpeech")) {
    for (const [i, word] of example.words.entries()) word.tag = tags[i].trim();
  }
  if (!example.unpairedGlosses) dropPlaceholders(example);
  example.translation = take("translatedText");
  example.judgment = take("grammaticalityJudgement").trim();
  const id = take("languageReference").trim().replace(UNGRAMMATICAL, "");
  example.language = await languageOf(languages, id, take("languageName").trim());
  const metalanguage = await languageOf(languages, take("metaLanguageReference").trim());
  example.translationLanguage = metalanguage?.code === "und" ? metalanguage.name : metalanguage?.code;
  example.keep(SOURCE_ID, take("id"));
  example.keep("citation", take("source"));
  example.keep("comment", take("comment"));
  if (id !== example.language?.code && id !== "und") example.keepField("Language_ID", id);
  for (const [i, column] of columns.entries())
    if (!taken.has(i)) example.keepField(column.names[0], cellValue(cells[i], column));
  return example;
}

/** With a declared separator, a cell that lacks it is one word, spaces and all. */
function wordsIn(cell: string, column: Column | undefined, writtenTab?: string): string[] {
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
  const words = example.words.filter(({ form, gloss }) => !/^[#%0]/.test(form) || !isPlaceholder(form, gloss));
  if (words.length > 0) example.words = words;
}

async function languageOf(listed: ListedLanguages, id: string, givenName = ""): Promise<Language | undefined> {
  const [name = givenName, iso, glottocode] = listed.get(id) ?? [];
  if (name === "") return id && id !== "und" ? languageNamed(id) : undefined;
  if (iso || (!listed.has(id) && /^(?!und)[a-z]{3}$/.test(id))) return { name, code: iso || id };
  const { code } = await languageNamed(glottocode || name);
  return { name, code: code === "und" ? (await languageNamed(name)).code : code };
}

// The files of a CLDF dataset: its example table, which may be zipped, and the names of its languages.

/** Where a table of the dataset in `folder` is. It must not lead out of there. */
function pathOfTable(folder: string, url: string): string | undefined {
  const path = join(folder, url);
  if (isAbsolute(url) || relative(folder, path).startsWith("..")) return undefined;
  return [path, `${path}.zip`, `${path}.gz`].find((one) => existsSync(one));
}

async function* openTable(path: string, context: ReadContext): AsyncGenerator<string> {
  if (!/\.zip$/i.test(path)) return yield* context.open?.(path) ?? [];
  if (statSync(path).size > LIMITS.documentBytes)
    throw new InputError(`the archive is over the limit of ${LIMITS.documentBytes / 1e6} MB: unzip it`, { file: path });
  const { default: JSZip } = await import("jszip");
  const archive = await JSZip.loadAsync(readFileSync(path)).catch((error) => {
    throw new InputError(`the archive is damaged (${messageOf(error)}): copy it again`, { file: path });
  });
  const [table, ...others] = archive.file(/^(?!__MACOSX).*[^/]$/);
  if (!table || others.length > 0) throw new InputError("expected an archive of one table: unzip it", { file: path });
  const { Readable } = await import("node:stream");
  yield* context.open?.(new Readable().wrap(table.nodeStream()), path) ?? [];
}

async function readLanguages(tables: Table[], context: ReadContext): Promise<ListedLanguages> {
  const languages: ListedLanguages = new Map();
  const table = tables.find(({ component }) => component === "LanguageTable");
  const url = table?.url ?? "languages.csv";
  const path = context.path && pathOfTable(dirname(context.path), url);
  if (!path) return languages;
  try {
    if (statSync(path).size > LIMITS.igtSize) throw new Error("it is too large");
    const delimiterOf = (line: string): string => DELIMITERS.find((delimiter) => line.includes(delimiter)) ?? ",";
    for await (const row of readRows(openTable(path, context), table, delimiterOf)) {
      const value = (term: string): string => valueIn(row, term).trim();
      languages.set(value("id"), [value("name") || value("id"), value("iso639P3code"), value("glottocode")]);
    }
  } catch (error) {
    context.warn(`${url} is not used: ${messageOf(error)}`, 1);
  }
  return languages;
}
