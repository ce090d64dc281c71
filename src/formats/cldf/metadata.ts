/** A CLDF dataset's metadata, which describes its tables in the terms of CSV on the Web. */

import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { messageOf } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { headerDelimiter } from "./columns.js";

export const TERMS = "http://cldf.clld.org/v1.0/terms.rdf#";

interface Dialect {
  delimiter?: string;
  header?: boolean;
  headerRowCount?: number;
  skipRows?: number;
  commentPrefix?: string | null;
}

/** A dataset, a table, a schema or a column. A column takes what it lacks from those around it. */
interface Declared {
  tables?: Declared[];
  url?: string;
  "dc:conformsTo"?: string;
  dialect?: Dialect;
  tableSchema?: Declared & { columns?: Declared[] };
  name?: string;
  titles?: string | string[] | Record<string, string | string[]>;
  propertyUrl?: string;
  virtual?: boolean;
  null?: string | string[];
  default?: string;
  separator?: string | null;
}

export interface Column {
  /** Its name and titles. */
  names: string[];
  term?: string;
  nulls: string[];
  default: string;
  separator?: string;
}

export interface Table {
  url: string;
  /** Such as `ExampleTable`. */
  component?: string;
  delimiter?: string;
  skipRows: number;
  headerRows: number;
  commentPrefix?: string;
  columns: Column[];
}

const termIn = (url: string | undefined): string | undefined =>
  url?.includes("cldf.clld.org") ? url.split("#")[1] : undefined;

/** Throws if the text is not JSON, or not laid out as metadata. */
export function tablesIn(text: string): Table[] {
  const dataset: Declared = JSON.parse(text.replace(/^\uFEFF/, ""));
  return (dataset.tables ?? (dataset.url ? [dataset] : [])).map((table): Table => {
    const dialect = table.dialect ?? dataset.dialect ?? {};
    const { delimiter, header = true, headerRowCount, skipRows = 0, commentPrefix = "#" } = dialect;
    const columns = (table.tableSchema?.columns ?? []).filter(({ virtual }) => !virtual);
    return {
      url: table.url ?? "",
      component: termIn(table["dc:conformsTo"]),
      delimiter,
      skipRows,
      headerRows: headerRowCount ?? Number(header),
      commentPrefix: commentPrefix || undefined,
      columns: columns.map((declared): Column => {
        const own: Declared = { ...dataset, ...table, ...table.tableSchema, ...declared };
        const { name, titles = [], propertyUrl } = own;
        return {
          names: [name ?? [], typeof titles === "string" ? titles : Object.values(titles)].flat(2),
          term: termIn(propertyUrl),
          nulls: [own.null ?? ""].flat(),
          default: own.default ?? "",
          separator: own.separator ?? undefined,
        };
      }),
    };
  });
}

export const isExampleTable = ({ component, columns }: Table): boolean =>
  component
    ? component === "ExampleTable"
    : columns.some(({ term }) => term === "primaryText" || term === "analyzedWord");

export const METADATA_NAME = /metadata\.json$/i;

/** The table that `path` is, and the others of its dataset. A table may be zipped, as `examples.csv.zip`. */
export function describing(path: string, warn?: (message: string) => void): { table?: Table; tables: Table[] } {
  const [folder, name] = [dirname(path), basename(path).replace(/\.(zip|gz)$/i, "")];
  let others: Table[] = [];
  for (const file of namesIn(folder).filter((one) => METADATA_NAME.test(one))) {
    try {
      if (statSync(join(folder, file)).size > LIMITS.igtSize) throw new Error("it is too large");
      const tables = tablesIn(readFileSync(join(folder, file), "utf8"));
      const table = tables.find(({ url }) => url.replace(/^\.\//, "") === name);
      if (table) return { table, tables };
      if (others.length === 0) others = tables;
    } catch (error) {
      warn?.(`${file} is not used: ${messageOf(error)}`);
    }
  }
  return { tables: others };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

// Knows the inputs that only a dataset's metadata shows to be examples. It is loaded by every run, so it stays light.

const ZIPPED_TABLE = /\.(csv|tsv|tab)\.zip$/i;
const TABLE = /\.(csv|tsv|tab)$/i;

export const hasHeader = (head: string): boolean => head.split("\n", 10).some((line) => headerDelimiter(line));

const isMetadata = (head: string): boolean =>
  /^\uFEFF?\s*\{/.test(head) && /cldf\.clld\.org|www\.w3\.org\/ns\/csvw/.test(head) && !head.includes('"igts"');

export function needsMetadata(head: Buffer, path: string = ""): boolean {
  const start = head.toString();
  if (isMetadata(start)) return true;
  const isZipped = ZIPPED_TABLE.test(path);
  if (!isZipped && (!TABLE.test(path) || hasHeader(start))) return false;
  const { table } = describing(path);
  return table ? isExampleTable(table) : isZipped && /example/i.test(path);
}
