/** Reads text, freki, a PDF or a Word file as the lines of a document. */

import { extname } from "node:path";
import { InputError } from "../errors.js";
import type { BinaryReader, InputEntry, Reader } from "../formats/format.js";
import { readLines, streamOf } from "../formats/lines.js";
import { odinReader } from "../formats/odin-reader.js";
import { LIMITS } from "../limits.js";

type TextFormat = "text" | "freki";
export type BinaryFormat = "pdf" | "docx";
export type DocumentFormat = TextFormat | BinaryFormat;

export interface DocumentText {
  lines: string[];
  /** Where the format tells it from the text. */
  title?: string;
}

export interface Document extends DocumentText {
  /** The number by which a record cites each line. */
  numbers: number[];
}

export type PageListener = (done: number, total: number) => void;
type Warn = (message: string, line: number) => void;

/** The input is something else than a paper or book. */
export class NotADocumentError extends InputError {}

/** A document is held whole. This is some 4,000 pages. */
export const DOCUMENT_LINES = 200_000;

const HEAD_LENGTH = 4096;
const FREKI_BLOCK = /^[ \t]*doc_id=\S+ .*\b(?:page|block_id)=/im;
const FREKI_LINE = /^[ \t]*line=(\d+)/i;
const MARKUP = /^\s*(?:<[?!]|<(?:html|xigt-corpus)\b|\{\s*"|\{\\rtf|%!PS)/i;
const LATEX = /^[ \t]*\\(?:documentclass|begin\{|gll)/m;
/** Text that was torn from a PDF has some control characters, even a null, but under 2%. */
const BINARY_SHARE = 0.05;

/** A document cannot be read as a stream. `limit` is what the message calls `room`. */
export async function collectBytes(
  stream: AsyncIterable<Uint8Array>,
  room: number = LIMITS.documentBytes,
  limit = `${room / 1e6} MB`,
): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > room) throw new InputError(`the document is over the limit of ${limit}: divide it`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readBinaryDocument(
  bytes: Buffer,
  format: BinaryFormat,
  onPages?: PageListener,
): Promise<Document> {
  if (format === "docx") return numbered(await (await import("./word/read-word.js")).readWord(bytes));
  const { readPdf } = await import("./pdf/read-pdf.js");
  return numbered(await readPdf(bytes, onPages));
}

export async function readTextDocument(text: string, format: TextFormat, warn?: Warn): Promise<Document> {
  const lines: string[] = [];
  for await (const batch of readLines(streamOf(text))) for (const line of batch) lines.push(line.text);
  checkLength(lines.length);
  return format === "freki" ? parseFreki(lines, warn) : numbered({ lines });
}

/** Whether the text is ODIN records, such as an earlier run's result. */
export function isOdinText(head: string): boolean {
  return /^\s*doc_id=/.test(head) && !FREKI_BLOCK.test(head) && odinReader.recognises(head);
}

export function recogniseText(text: string): TextFormat {
  const head = text.slice(0, HEAD_LENGTH);
  if (FREKI_BLOCK.test(head)) return "freki";
  const refusal = (what: string, advice: string): InputError =>
    new NotADocumentError(`this is ${what}, not a document as text, freki, PDF or .docx: ${advice}`);
  const controls = head.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (controls > head.length * BINARY_SHARE) throw refusal("binary data", "save it as PDF, .docx or plain text");
  if (isOdinText(head)) throw refusal("ODIN text", "`intent enrich` reads it as it is");
  if (LATEX.test(head)) throw refusal("LaTeX", "`intent enrich` reads it as it is");
  if (MARKUP.test(head)) throw refusal("markup", "save it as PDF or plain text, or give --from text");
  return "text";
}

export function checkLength(lineCount: number): void {
  if (lineCount > DOCUMENT_LINES)
    throw new InputError(`the document is over the limit of ${DOCUMENT_LINES} lines: divide it`);
}

function numbered(text: DocumentText): Document {
  checkLength(text.lines.length);
  return { ...text, numbers: text.lines.map((_, i) => i + 1) };
}

/** Keeps each line's number and text. Its other attributes, among which may be gold tags, are never read. */
function parseFreki(lines: string[], warn?: Warn): Document {
  const document: Document = { lines: [], numbers: [] };
  const add = (text: string, number: number): void => {
    document.lines.push(text);
    document.numbers.push(number);
  };
  lines.forEach((line, i) => {
    const number = FREKI_LINE.exec(line)?.[1];
    const colon = line.indexOf(":", line.indexOf(" bbox="));
    if (number && colon >= 0) add(line.slice(colon + 1), Number(number));
    else if (FREKI_BLOCK.test(line.slice(0, HEAD_LENGTH))) add("", 0);
    else if (line.trim() !== "" && document.lines.length > 0)
      warn?.('the line is not of the form "line=N …:text", and is passed over', i + 1);
  });
  if (document.numbers.some((number) => number > 0)) return document;
  throw new InputError('there is no "line=N …:text" line, so this is not freki: give --from text');
}

/** The path without `.gz` and its extension. */
export function stemOf(path: string): string {
  const name = path.replace(/\.gz$/i, "");
  return /^\.[a-z]/i.test(extname(name)) ? name.slice(0, -extname(name).length) : name;
}

// The documents that every command reads directly. Their code is loaded only when one is met.

/** Some servers put a few bytes before the signature, and PDF readers allow it. */
const PDF_SIGNATURE = /^[^%]{0,1024}%PDF-\d/;
const ZIP_SIGNATURE = "PK\x03\x04";
/** An archive's first members show that it is Word's, though in no fixed order. */
const WORD_MEMBER = /word\/[\w/]+\.xml|\[Content_Types\]\.xml|_rels\/\.rels/;

export function binaryFormatOf(bytes: Buffer): BinaryFormat | undefined {
  const head = bytes.toString("latin1", 0, HEAD_LENGTH);
  if (head.startsWith(ZIP_SIGNATURE)) return WORD_MEMBER.test(head) ? "docx" : undefined;
  return PDF_SIGNATURE.test(head) ? "pdf" : undefined;
}

function documentReader(name: BinaryFormat, description: string): Reader {
  const binary: BinaryReader = {
    recognises: (head) => binaryFormatOf(Buffer.from(head)) === name,
    async *read(bytes, context): AsyncGenerator<InputEntry> {
      yield* (await import("./detect.js")).readExamples(bytes, name, context);
    },
  };
  const read = (): never => {
    throw new InputError(`the input is not ${description}: leave out --from`);
  };
  return { name, description, binary, recognises: () => false, read };
}

export const DOCUMENT_READERS: readonly Reader[] = [
  documentReader("pdf", "a paper or book as PDF"),
  documentReader("docx", "a Word document (.docx)"),
];
