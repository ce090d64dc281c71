/** The files of a CLDF dataset: its example table, which may be zipped, and the names of its languages. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative } from "node:path";
import { InputError, messageOf } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import type { ReadContext } from "../format.js";
import { DELIMITERS } from "./columns.js";
import type { Table } from "./metadata.js";
import { cellValue, readTable } from "./table.js";

/** A row of the language table. */
export interface ListedLanguage {
  name: string;
  iso: string;
  glottocode: string;
}

/** Where a table of the dataset in `folder` is. It must not lead out of there. */
export function pathOfTable(folder: string, url: string): string | undefined {
  const path = join(folder, url);
  if (isAbsolute(url) || relative(folder, path).startsWith("..")) return undefined;
  return [path, `${path}.zip`, `${path}.gz`].find((one) => existsSync(one));
}

export async function* openTable(path: string, context: ReadContext): AsyncGenerator<string> {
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

/** By `Language_ID`. */
export async function readLanguages(tables: Table[], context: ReadContext): Promise<Map<string, ListedLanguage>> {
  const languages = new Map<string, ListedLanguage>();
  const table = tables.find(({ component }) => component === "LanguageTable");
  const url = table?.url ?? "languages.csv";
  const path = context.path && pathOfTable(dirname(context.path), url);
  if (!path) return languages;
  try {
    if (statSync(path).size > LIMITS.igtSize) throw new Error("it is too large");
    const delimiterOf = (line: string): string => DELIMITERS.find((delimiter) => line.includes(delimiter)) ?? ",";
    for await (const { cells = [], columns } of readTable(openTable(path, context), table, delimiterOf)) {
      const [id, name, iso, glottocode] = ["id", "name", "iso639P3code", "glottocode"].map((wanted) => {
        const at = columns.findIndex(({ term }) => term === wanted);
        return at < 0 ? "" : cellValue(cells[at], columns[at]).trim();
      });
      languages.set(id, { name: name || id, iso, glottocode });
    }
  } catch (error) {
    context.warn(`${url} is not used: ${messageOf(error)}`, 1);
  }
  return languages;
}
