/** Writes data/glottolog.tsv from Glottolog's languages.csv. */

import { writeFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { resourcePath } from "../../src/resources.js";
import { corpusText } from "./corpora.js";

/** Glottolog's pseudo-family of entries that turned out to be no language. */
const BOOKKEEPING = "book1242";
const HEADER = `# Languages and dialects from Glottolog (CC BY 4.0), written by tools/training/glottolog.ts.
# Glottocode, name, the ISO 639-3 code, and ~ if that code is a wider language's.
`;

const all: Record<string, string>[] = parse(corpusText("train/glottolog-languages.csv"), { columns: true });
const rows = all
  .filter((row) => (row.Level !== "family" || row.ISO639P3code) && row.Family_ID !== BOOKKEEPING)
  .map(({ ID, Name, ISO639P3code: own, Closest_ISO369P3code: closest }) =>
    [ID, Name, own || closest, !own && closest ? "~" : ""].join("\t").trimEnd(),
  );
writeFileSync(resourcePath("data/glottolog.tsv"), `${HEADER}${rows.sort().join("\n")}\n`);
console.error(`glottolog: ${rows.length} languages and dialects`);
