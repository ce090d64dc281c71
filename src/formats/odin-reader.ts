/** ODIN text: a `doc_id=` line, header lines such as `language:`, then `line=N tag=T:` lines. */

import { type Example, newExample, newLine, primaryTag } from "../example/example.js";
import { addSourceLayer } from "../example/layers.js";
import { addNote } from "../example/notes.js";
import { parseNameAndCode, resolveLanguage } from "../languages/iso639.js";
import { type Language, UNDETERMINED } from "../languages/language.js";
import type { ExampleEntry, ReadContext, Reader } from "./format.js";
import type { TaggedLine } from "./given.js";
import { checkRecordSize, type InputLine, readLines } from "./lines.js";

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

interface OdinRecord {
  docId: string;
  lines: TaggedLine[];
  language?: Language;
  /** Default: from the lines. */
  lineRange?: string;
  tagTypes?: string;
}

/** Returns a function that makes of each record of one input an example with raw lines and a unique id. */
export function rawImporter(): (record: OdinRecord) => Example {
  const counts = new Map<string, number>();
  return ({ docId, lines, language = UNDETERMINED, lineRange, tagTypes }) => {
    const document = docId.replace(/[^\w.]/g, "_");
    const number = (counts.get(document) ?? 0) + 1;
    counts.set(document, number);
    const attributes = {
      "doc-id": docId,
      "line-range": lineRange ?? `${lines[0]?.line ?? 0}-${lines.at(-1)?.line ?? 0}`,
      "tag-types": tagTypes ?? lines.map(({ tag }) => tag).join(" "),
    };
    const example = newExample(`igt${document}-${number}`, attributes, language);
    for (const { line, tag, text } of lines)
      example.raw.push(newLine(`r${example.raw.length + 1}`, text, [], { tag, numbers: String(line) }));
    addSourceLayer(example, "r");
    return example;
  };
}

/** A line of a record, with the parts of its `line=N tag=T:text` if it has that form. */
interface RecordLine extends InputLine {
  tagged: RegExpExecArray | null;
}

async function* readOdin(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<ExampleEntry> {
  const toExample = rawImporter();
  const fallback = context.language ? await resolveLanguage(context.language) : undefined;
  const toEntry = (lines: RecordLine[]): ExampleEntry => {
    const record = parseRecord(lines);
    record.language ??= fallback;
    const example = toExample(record);
    for (const [name, value] of record.headers) addNote(example, "header", value, name ? { name } : {});
    for (const [line, message] of record.faults) {
      addNote(example, "warning", message, { stage: "import" });
      context.warn(message, line);
    }
    return { kind: "example", example, line: lines[0].number };
  };

  const splitter = new RecordSplitter();
  for await (const lines of readLines(text)) {
    for (const line of lines) {
      const finished = splitter.take(line);
      if (finished) yield toEntry(finished);
    }
  }
  if (splitter.record.length > 0) yield toEntry(splitter.record);
}

/** Finds where records begin. Blank lines cannot tell, since people add and lose them. */
class RecordSplitter {
  record: RecordLine[] = [];
  private inBody = false;
  private afterBlank = false;
  private lastDeclared = Number.POSITIVE_INFINITY;
  private firstDeclared = 0;

  /** Returns the record that this line ends, if it begins another. */
  take(line: InputLine): RecordLine[] | undefined {
    const afterBlank = this.afterBlank;
    this.afterBlank = line.text.trim() === "";
    if (this.afterBlank) return undefined;
    const tagged = TAGGED_LINE.exec(line.text);
    const isLanguage = !tagged && LANGUAGE_LINE.test(line.text);
    const isStart = !tagged && RECORD_START.test(line.text);
    const isTitle = this.record.length === 0 && !tagged && !isLanguage && !isStart && !DAMAGED_LINE.test(line.text);
    if (isTitle) return undefined;

    const begins =
      isStart ||
      (this.inBody && (isLanguage || (afterBlank && tagged !== null && this.isOutOfRange(Number(tagged[1])))));
    const finished = begins && this.record.length > 0 ? this.record : undefined;
    if (begins) this.begin(line);
    this.inBody ||= tagged !== null;
    checkRecordSize(this.record.push({ number: line.number, text: line.text, tagged }), this.record[0].number);
    return finished;
  }

  private isOutOfRange(number: number): boolean {
    return number > this.lastDeclared || number < this.firstDeclared;
  }

  private begin(line: InputLine): void {
    const header = RECORD_HEADER.exec(line.text);
    this.record = [];
    this.inBody = false;
    this.firstDeclared = Number(header?.[3] ?? 0);
    this.lastDeclared = Number(header?.[4] ?? Number.POSITIVE_INFINITY);
  }
}

interface ParsedRecord extends OdinRecord {
  headers: [name: string, value: string][];
  faults: [line: number, message: string][];
}

function parseRecord(lines: RecordLine[]): ParsedRecord {
  const record: ParsedRecord = { docId: "0", lines: [], headers: [], faults: [] };
  const { faults } = record;
  const hasHeader = RECORD_START.test(lines[0].text);
  if (hasHeader) parseFirstLine(lines[0], record);
  else faults.push([lines[0].number, "the record has no doc_id= line: add one above it"]);

  for (const { number, text, tagged } of hasHeader ? lines.slice(1) : lines) {
    const header = tagged || record.lines.length > 0 || DAMAGED_LINE.test(text) ? null : HEADER_LINE.exec(text);
    if (tagged) {
      const tag = tagged[2].toUpperCase();
      record.lines.push({ line: tagged[1], tag, text: tagged[3] });
      if (!KNOWN_TAG.test(primaryTag(tag))) faults.push([number, `unknown tag ${tag}: expected L, G, T or M`]);
    } else if (header) {
      parseHeader(header[1], header[2].trim(), record);
    } else {
      const line = /^\s*line\s*=\s*(\d+)/i.exec(text)?.[1] ?? record.lines.at(-1)?.line ?? 0;
      record.lines.push({ line, tag: "M", text });
      faults.push([number, 'a line is not of the form "line=N tag=T:text", and is kept raw, tagged M']);
    }
  }
  if (record.lines.length === 0) faults.push([lines[0].number, 'the record has no "line=N tag=T:" lines']);
  return record;
}

function parseFirstLine({ number, text }: InputLine, record: ParsedRecord): void {
  const [whole, docId, igtId, first, last, tags] = RECORD_HEADER.exec(text) ?? [];
  record.docId = docId ?? /=\s*(\S+)/.exec(text)?.[1] ?? record.docId;
  if (igtId) record.headers.push(["igt_id", igtId]);
  if (first) record.lineRange = `${first}-${last}`;
  if (tags) record.tagTypes = tags.trim().toUpperCase().split(/\s+/).join(" ");
  if (whole) return;
  record.headers.push(["", text]);
  record.faults.push([
    number,
    'the header is not of the form "doc_id=ID FIRST LAST TAGS", and is kept in the metadata',
  ]);
}

function parseHeader(name: string, value: string, record: ParsedRecord): void {
  const key = name.toLowerCase();
  // ODIN 1 named the language by the step of its pipeline that chose it.
  if (key === "language" || (key === "stage3_lang_chosen" && !record.language))
    record.language = parseNameAndCode(value) ?? { name: value, code: "und" };
  if (key !== "language") record.headers.push([name, value]);
}
