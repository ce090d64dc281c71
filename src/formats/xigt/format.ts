/** Xigt's readers and writers. An IGT travels as an `unread` example until some thread needs its words. */

import { type Example, newExample } from "../../example/example.js";
import { languageOf } from "../../languages/language.js";
import { igtToJson, jsonEnd, jsonStart, withNodesBefore } from "../../xigt/json-writer.js";
import type { CorpusEntry, Igt } from "../../xigt/model.js";
import { readTiers } from "../../xigt/plain-xml.js";
import { readXigtXml } from "../../xigt/xml-reader.js";
import { CORPUS_END, corpusStart, foreignToXml, igtToXml, writeIgt } from "../../xigt/xml-writer.js";
import type { InputEntry, Reader, Writer } from "../format.js";
import { decode } from "./decode.js";
import { encode, encodeAsXml } from "./encode.js";

/** `tiers` is their XML, if the IGT lacks them. */
export function unreadExample(igt: Igt, tiers: string = ""): Example {
  const example = newExample(igt.id, igt.attributes, languageOf(igt));
  example.stored = igt;
  example.unread = tiers;
  return example;
}

/** The example with its lines, words and notes. */
export const opened = (example: Example): Example => (example.unread === undefined ? example : decode(igtOf(example)));

/** The same as `encode`, also for an example that is unread. */
export function igtOf(example: Example): Igt {
  const { stored, unread } = example;
  if (!stored || unread === undefined) return encode(example);
  return unread === "" ? stored : { ...stored, tiers: readTiers(unread) };
}

/** Of the entries that the library's users and src/xigt have. */
export function inputEntryOf(entry: InputEntry | CorpusEntry | Igt): InputEntry {
  if (!("kind" in entry)) return { kind: "example", example: unreadExample(entry), line: 0 };
  if (entry.kind !== "igt") return entry;
  return { kind: "example", example: unreadExample(entry.igt, entry.unreadTiers), line: entry.line, file: entry.file };
}

async function* inputEntriesOf(
  entries: Iterable<CorpusEntry | Igt> | AsyncIterable<CorpusEntry | Igt>,
): AsyncGenerator<InputEntry> {
  for await (const entry of entries) yield inputEntryOf(entry);
}

/** Undoes `inputEntriesOf`. */
export async function* igtEntriesOf(entries: AsyncIterable<InputEntry>): AsyncGenerator<CorpusEntry> {
  for await (const entry of entries) {
    if (entry.kind !== "example") yield entry;
    else yield { kind: "igt", igt: igtOf(entry.example), line: entry.line, ...(entry.file && { file: entry.file }) };
  }
}

export const xigtReader: Reader = {
  name: "xigt",
  description: "Xigt XML",
  // The root may lie past the head, behind a long comment.
  recognises: (head) => /^\s*</.test(head) && (/<xigt-corpus[\s/>]/.test(head) || /^\s*(<\?[^>]*>\s*)*<!--/.test(head)),
  read: (text, context) => inputEntriesOf(readXigtXml(text, context)),
};

export const xigtWriter: Writer = {
  name: "xigt",
  description: "Xigt XML",
  extensions: [".xml", ".xigt"],
  needs: [],
  start: corpusStart,
  write: (example) => igtToXml(igtOf(example)),
  writeBytes: (example, out) =>
    example.unread === undefined ? encodeAsXml(example, out) : writeIgt(igtOf(example), out),
  foreign: foreignToXml,
  end: () => CORPUS_END,
};

export const jsonReader: Reader = {
  name: "json",
  description: "Xigt-JSON",
  recognises: (head) => /^\s*\{\s*"/.test(head) && /"(igts|metas)"\s*:\s*\[/.test(head),
  async *read(text): AsyncGenerator<InputEntry> {
    yield* inputEntriesOf((await import("../../xigt/json-reader.js")).readXigtJson(text));
  },
};

export const jsonWriter: Writer = {
  name: "json",
  description: "Xigt-JSON",
  extensions: [".json"],
  needs: [],
  start: jsonStart,
  write: (example) => igtToJson(igtOf(example)),
  foreignWithin: withNodesBefore,
  separator: ",\n",
  end: jsonEnd,
};
