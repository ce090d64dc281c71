/** ODIN text: a `doc_id=` line, header lines such as `language:`, then `line=N tag=T:` lines. */

import { type Example, newExample, newLine, primaryTag } from "../example/example.js";
import { addSourceLayer } from "../example/layers.js";
import { addNote } from "../example/notes.js";
import { parseNameAndCode, resolveLanguage } from "../languages/iso639.js";
import { UNDETERMINED } from "../languages/language.js";
import type { ExampleEntry, ReadContext, Reader } from "./format.js";
import { GivenExample } from "./given.js";
import { type InputLine, type RecordLine, readRecords } from "./lines.js";

const RECORD_START = /^\s*doc_id\s*=/i;
const RECORD_HEADER = /^\s*doc_id\s*=\s*(\S+)(?:\s+igt_id=(\S+))?(?:\s+(\d+)[\s-]+(\d+)(?:\s+(\S.*))?)?\s*$/i;
const TAGGED_LINE = /^\s*line\s*=\s*(\d+)\s+tag\s*=\s*([^:\s]+)(?:\s+\w+=[^:\s]*)*\s*:(.*)$/is;
const DAMAGED_LINE = /^\s*(line|tag)\s*=/i;
const HEADER_LINE = /^\s*([\w-]+)\s*[:=](.*)$/s;
const LANGUAGE_LINE = /^\s*language\s*:/i;
/** Language, gloss, translation, metadata, blank, continued, other, and lines that hold two of them, such as `L-T`. */
const KNOWN_TAG = /^[LGTMBCO](-[LGT])*$/;

export const odinReader: Reader = {
  name: "odin",
  layout: "rows",
  description: "ODIN text (doc_id=… and line=N tag=…: lines)",
  recognises: (head) =>
    /^[ \t]*(doc_id[ \t]*=[ \t]*\S+[ \t]+\S|line[ \t]*=[ \t]*\d+[ \t]+tag[ \t]*=)/im.test(head) &&
    !/^\s*[<{]/.test(head),
  read: readOdin,
};

interface RawRecord extends Pick<GivenExample, "raw" | "language"> {
  docId?: string;
  /** Default: from the lines. */
  lineRange?: string;
  tagTypes?: string;
}

type OdinRecord = RawRecord & GivenExample;

/** Returns a function that makes of each record of one input an example with raw lines and a unique id. */
export function rawImporter(): (record: RawRecord) => Example {
  const counts = new Map<string, number>();
  return ({ docId = "0", raw, language = UNDETERMINED, lineRange, tagTypes }) => {
    const document = docId.replace(/[^\w.]/g, "_");
    const number = (counts.get(document) ?? 0) + 1;
    counts.set(document, number);
    const attributes = {
      "doc-id": docId,
      "line-range": lineRange ?? `${raw[0]?.line ?? 0}-${raw.at(-1)?.line ?? 0}`,
      "tag-types": tagTypes ?? raw.map(({ tag }) => tag).join(" "),
    };
    const example = newExample(`igt${document}-${number}`, attributes, language);
    for (const { line, tag, text } of raw)
      example.raw.push(newLine(`r${example.raw.length + 1}`, text, [], { tag, numbers: String(line) }));
    addSourceLayer(example, "r");
    return example;
  };
}

async function* readOdin(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<ExampleEntry> {
  const toExample = rawImporter();
  const fallback = context.language ? await resolveLanguage(context.language) : undefined;
  for await (const lines of readRecords(text, isTitle, beginsRecord)) {
    const record = parseRecord(lines);
    record.language ??= fallback;
    const example = toExample(record);
    example.notes = record.notes;
    record.reportFaults(example, context);
    yield { kind: "example", example, line: lines[0].number };
  }
}

const isTitle = (text: string): boolean => ![RECORD_START, LANGUAGE_LINE, DAMAGED_LINE].some((kind) => kind.test(text));

/** Blank lines alone cannot tell, since people add and lose them. */
function beginsRecord({ text, afterBlank }: RecordLine, record: RecordLine[]): boolean {
  if (RECORD_START.test(text)) return true;
  const seemsNew = LANGUAGE_LINE.test(text) || (afterBlank && isOutOfRange(text, record[0].text));
  return seemsNew && record.some((line) => TAGGED_LINE.test(line.text));
}

function isOutOfRange(text: string, header: string): boolean {
  const [, , , first, last] = RECORD_HEADER.exec(header) ?? [];
  const number = Number(TAGGED_LINE.exec(text)?.[1]);
  return number < Number(first) || number > Number(last);
}

function parseRecord(lines: InputLine[]): OdinRecord {
  const record: OdinRecord = new GivenExample();
  const { raw } = record;
  const hasHeader = RECORD_START.test(lines[0].text);
  if (hasHeader) parseFirstLine(lines[0], record);
  else record.addFault(lines[0].number, "the record has no doc_id= line: add one above it");

  for (const { number, text } of hasHeader ? lines.slice(1) : lines) {
    const tagged = TAGGED_LINE.exec(text);
    const header = tagged || raw.length > 0 || DAMAGED_LINE.test(text) ? null : HEADER_LINE.exec(text);
    if (tagged) {
      const tag = tagged[2].toUpperCase();
      raw.push({ line: tagged[1], tag, text: tagged[3] });
      if (!KNOWN_TAG.test(primaryTag(tag))) record.addFault(number, `unknown tag ${tag}: expected L, G, T or M`);
    } else if (header) {
      parseHeader(header[1], header[2].trim(), record);
    } else {
      raw.push({ line: /^\s*line\s*=\s*(\d+)/i.exec(text)?.[1] ?? raw.at(-1)?.line ?? 0, tag: "M", text });
      record.addFault(number, 'a line is not of the form "line=N tag=T:text", and is kept raw, tagged M');
    }
  }
  if (raw.length === 0) record.addFault(lines[0].number, 'the record has no "line=N tag=T:" lines');
  return record;
}

function parseFirstLine({ number, text }: InputLine, record: OdinRecord): void {
  const [whole, docId, igtId, first, last, tags] = RECORD_HEADER.exec(text) ?? [];
  record.docId = docId ?? /=\s*(\S+)/.exec(text)?.[1];
  if (igtId) addNote(record, "header", igtId, { name: "igt_id" });
  if (first) record.lineRange = `${first}-${last}`;
  if (tags) record.tagTypes = tags.trim().toUpperCase().split(/\s+/).join(" ");
  if (whole) return;
  addNote(record, "header", text);
  record.addFault(number, 'the header is not of the form "doc_id=ID FIRST LAST TAGS", and is kept in the metadata');
}

function parseHeader(name: string, value: string, record: OdinRecord): void {
  const key = name.toLowerCase();
  // ODIN 1 named the language by the step of its pipeline that chose it.
  if (key === "language" || (key === "stage3_lang_chosen" && !record.language))
    record.language = parseNameAndCode(value) ?? { name: value, code: "und" };
  if (key !== "language") addNote(record, "header", value, { name });
}
