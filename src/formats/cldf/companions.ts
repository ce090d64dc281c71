/** The metadata and the language table that make a folder of example tables a CLDF dataset. */

import { stringify } from "csv-stringify/sync";
import { glottocodeOf } from "../../languages/glottolog.js";
import { resolveLanguage } from "../../languages/iso639.js";
import { metalanguageName } from "../../languages/metalanguages.js";
import type { WrittenFile } from "../format.js";
import { guardCell, headerDelimiter, termsOf, UNGRAMMATICAL } from "./columns.js";
import { TERMS } from "./metadata.js";
import { readRows, valueIn } from "./table.js";

const LANGUAGE_COLUMNS: string[] = ["ID", "Name", "Glottocode", "ISO639P3code"];
/** A `source` would need a BibTeX entry for each citation, and CLDF has no term for a name beside an example. */
const WITHOUT_TERM: (string | undefined)[] = [undefined, "source", "languageName"];
const LISTS: (string | undefined)[] = ["analyzedWord", "gloss"];

export async function companionsOf(written: WrittenFile[], exampleColumns: string[]): Promise<Record<string, string>> {
  const names = written.map(({ name }) => name.replaceAll("\\", "/"));
  const languages = names.includes("languages.csv") ? "language-table.csv" : "languages.csv";
  const files = { [languages]: stringify([LANGUAGE_COLUMNS, ...(await languageRows(written))]) };
  // A dataset has one example table, so several make several datasets, which share their languages.
  for (const name of names) {
    const stem = names.length === 1 ? "Generic" : name.replace(/\.csv(\.gz)?$/, "").replaceAll("/", "_");
    files[`${stem}-metadata.json`] = `${JSON.stringify(metadataOf(name, exampleColumns, languages), null, 2)}\n`;
  }
  return files;
}

function metadataOf(examples: string, exampleColumns: string[], languages: string): object {
  const table = (url: string, component: string, names: string[], foreignKeys?: object[]): object => {
    const columns = termsOf(names).map((term, i) => ({
      name: names[i],
      datatype: "string",
      propertyUrl: WITHOUT_TERM.includes(term) ? undefined : TERMS + term,
      separator: LISTS.includes(term) ? "\t" : undefined,
    }));
    return { url, "dc:conformsTo": TERMS + component, tableSchema: { columns, primaryKey: ["ID"], foreignKeys } };
  };
  const reference = { resource: languages, columnReference: ["ID"] };
  const keys = ["Language_ID", "Meta_Language_ID"].map((column) => ({ columnReference: [column], reference }));
  return {
    "@context": ["http://www.w3.org/ns/csvw", { "@language": "en" }],
    "dc:conformsTo": `${TERMS}Generic`,
    dialect: { commentPrefix: null },
    tables: [
      table(examples, "ExampleTable", exampleColumns, keys),
      table(languages, "LanguageTable", LANGUAGE_COLUMNS),
    ],
  };
}

async function languageRows(written: WrittenFile[]): Promise<string[][]> {
  const named = new Map<string, string>();
  const metalanguages = new Set<string>();
  for (const file of written) {
    for await (const row of readRows(file.text(), undefined, headerDelimiter)) {
      const [id, name] = [valueIn(row, "languageReference"), valueIn(row, "languageName")];
      const metalanguage = valueIn(row, "metaLanguageReference");
      for (const key of [id.replace(UNGRAMMATICAL, ""), id]) named.set(key, named.get(key) || name);
      if (metalanguage) metalanguages.add(metalanguage);
    }
  }
  for (const code of metalanguages) named.set(code, named.get(code) || metalanguageName(code));
  const rows = [...named].sort().map(async ([id, name]) => {
    if (UNGRAMMATICAL.test(id)) return [id, `${name} (ungrammatical)`.trim(), "", ""];
    const byId = await resolveLanguage(id);
    const { code } = byId.code === "und" && name ? await resolveLanguage(name) : byId;
    return [id, name, glottocodeOf({ name, code }) ?? "", code === "und" ? "" : code];
  });
  return (await Promise.all(rows)).map((row) => row.map(guardCell));
}
