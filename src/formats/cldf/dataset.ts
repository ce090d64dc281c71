/** What the files beside an example table say of it: the meaning of its columns, and the names of its languages. */
import { readdir, readFile, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { messageOf } from "../../errors.js";
import type { Language } from "../../igt/language.js";
import { LIMITS } from "../../limits.js";
import type { ReadContext } from "../format.js";
import { DELIMITERS, termOf } from "./header.js";
import { RowSplitter } from "./rows.js";

interface Table {
  url?: string;
  "dc:conformsTo"?: string;
  tableSchema?: { columns?: { name?: string; propertyUrl?: string; separator?: string }[] };
}

export interface Dataset {
  termOf(column: string): string | undefined;
  /** What parts the words within a cell, if the metadata says. */
  separator?: string;
  /** By `Language_ID`. The code is `und` if the table gives none. */
  languages: Map<string, Language>;
}

export async function readDataset({ path, warn }: ReadContext): Promise<Dataset> {
  const dataset: Dataset = { termOf, languages: new Map() };
  if (!path) return dataset;
  const folder = dirname(path);
  const names = await readdir(folder).catch((): string[] => []);
  const readCompanion = async (name: string | undefined, use: (text: string) => void): Promise<void> => {
    if (!name || !names.includes(name)) return;
    try {
      if ((await stat(join(folder, name))).size > LIMITS.igtSize) throw new Error("it is too large");
      use((await readFile(join(folder, name), "utf8")).replace(/^\uFEFF/, ""));
    } catch (error) {
      warn(`${name} is not used: ${messageOf(error)}`, 1);
    }
  };

  let languageTable: Table | undefined;
  const metadataName = names.sort().find((name) => name.endsWith("metadata.json") && !name.startsWith("metadata"));
  await readCompanion(metadataName ?? "metadata.json", (text) => {
    const tables: Table[] = JSON.parse(text).tables ?? [];
    const own = tables.find(({ url }) => url === basename(path));
    dataset.termOf = termsOf(own);
    dataset.separator = own?.tableSchema?.columns?.find(({ name = "" }) => dataset.termOf(name) === "gloss")?.separator;
    languageTable = tables.find((table) => table["dc:conformsTo"]?.endsWith("#LanguageTable"));
  });
  await readCompanion(languageTable?.url ?? "languages.csv", (text) => {
    dataset.languages = readLanguages(text, termsOf(languageTable));
  });
  return dataset;
}

function termsOf(table: Table | undefined): (column: string) => string | undefined {
  const declared = new Map(
    table?.tableSchema?.columns?.map(({ name, propertyUrl }) => [name, propertyUrl?.split("#")[1]]),
  );
  return (column) => declared.get(column) ?? termOf(column);
}

function readLanguages(text: string, termFor: (column: string) => string | undefined): Map<string, Language> {
  const lines = text.split(/\r\n?|\n/);
  const splitter = new RowSplitter(DELIMITERS.find((delimiter) => lines[0].includes(delimiter)) ?? ",");
  const rows = [...lines.flatMap((line, i) => splitter.take({ number: i + 1, text: line })), ...splitter.finish()];
  const [header = [], ...body] = rows.flatMap(({ cells }) => (cells ? [cells] : []));
  const [id, name, code] = ["id", "name", "iso639P3code"].map((term) => header.map(termFor).indexOf(term));
  return new Map(body.map((row) => [row[id], { name: row[name] ?? row[id], code: row[code] || "und" }]));
}
