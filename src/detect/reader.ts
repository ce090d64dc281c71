/** A PDF or Word document as a corpus: the IGT that `intent detect` and then the ODIN reader give, with its own grams. */
import { basename } from "node:path";
import { GramTable } from "../example/own-grams.js";
import type { InputEntry, ReadContext } from "../formats/format.js";
import { streamOf } from "../formats/lines.js";
import { odinReader } from "../formats/odin-reader.js";
import { replaceForbidden } from "../xigt/escape.js";
import { abbreviationsIn } from "./abbreviations.js";
import { detect } from "./detect.js";
import { collectBytes, readBinaryDocument } from "./document.js";
import type { BinaryFormat } from "./formats.js";
import { languageNamed } from "./language/names.js";
import { odinText, stemOf } from "./records.js";

export async function* readExamples(
  bytes: AsyncIterable<Uint8Array>,
  from: BinaryFormat,
  context: ReadContext,
): AsyncGenerator<InputEntry> {
  const document = await readBinaryDocument(await collectBytes(bytes), from, context.onPages);
  const language = context.language === undefined ? undefined : await languageNamed(context.language);
  const found = detect(document.lines, { language, title: document.title });
  if (found.length === 0) context.warn("no IGT was found in this document", 1);
  const records = odinText(found, document, stemOf(basename(context.path ?? "stdin")));
  const grams = new GramTable(abbreviationsIn(document.lines));
  let count = 0;
  for await (const entry of odinReader.read(streamOf(replaceForbidden(records)), context)) {
    if (entry.kind === "example" && grams.definitions.length > 0) grams.addTo(entry.example);
    // Messages cite the document's lines, since nobody sees those of the records.
    yield entry.kind === "example" ? { ...entry, line: document.numbers[found[count++].lines[0].index] } : entry;
  }
}
