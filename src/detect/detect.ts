/** Finds the IGT in a document and names their languages. */

import { basename } from "node:path";
import { GramTable } from "../example/own-grams.js";
import type { InputEntry, ReadContext } from "../formats/format.js";
import { streamOf } from "../formats/lines.js";
import { odinReader } from "../formats/odin-reader.js";
import type { Language } from "../languages/language.js";
import { replaceForbidden } from "../xigt/escape.js";
import { abbreviationsIn } from "./abbreviations.js";
import { type BinaryFormat, collectBytes, type Document, readBinaryDocument, stemOf } from "./document.js";
import { languagesOf } from "./language/identify.js";
import { languageNamed } from "./language/names.js";
import { findExamples, type LineModel, textLines } from "./lines/finder.js";
import { addSecondaryTags, type ExampleLine } from "./lines/labels.js";
import type { Paper } from "./lines/reading.js";
import { shippedLineModel } from "./model.js";

export interface DetectedIgt {
  lines: ExampleLine[];
  language: Language;
}

interface DetectOptions {
  /** Stands for every example, in place of identification. */
  language?: Language;
  /** The document's title, where its format tells it from the text. */
  title?: string;
  model?: LineModel;
}

export function detect(document: string[], options: DetectOptions = {}): DetectedIgt[] {
  const { language, title, model = shippedLineModel() } = options;
  const paper: Paper = { lines: textLines(document), englishCount: (word) => model.english.get(word) ?? 0 };
  const examples = findExamples(paper, model);
  if (examples.length === 0) return [];
  const languages = language ? examples.map(() => language) : languagesOf(paper, examples, title);
  return examples.map((example, i) => ({
    lines: addSecondaryTags(example, languages[i].name),
    language: languages[i],
  }));
}

/** The examples as ODIN text, each record followed by a blank line. */
export function odinText(found: DetectedIgt[], { lines, numbers }: Document, name: string): string {
  const docId = name.replace(/[\s\p{Cc}]+/gu, "_");
  const records = found.map(({ lines: own, language }) => {
    const range = [own[0], own[own.length - 1]].map(({ index }) => numbers[index]).join(" ");
    return [
      `doc_id=${docId} ${range} ${own.map(({ tag }) => tag).join(" ")}`,
      `language: ${`${language.name} (${language.code})`.trim()}`,
      ...own.map(({ index, tag }) => `line=${numbers[index]} tag=${tag}:${lines[index].replaceAll("\f", "")}`),
    ];
  });
  return records.map((record) => `${record.join("\n")}\n\n`).join("");
}

// A PDF or Word document as a corpus: the IGT that `intent detect` and then the ODIN reader give, with its own grams.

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
