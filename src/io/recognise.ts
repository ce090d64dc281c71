/** Chooses the reader for an input, and the writer for an output. */
import { DOCUMENT_READERS } from "../detect/document.js";
import { InputError, UsageError } from "../errors.js";
import type { BinaryReader, Reader, Writer } from "../formats/format.js";
import { READERS as EXAMPLE_READERS, WRITERS } from "../formats/registry.js";
import { peek } from "./bytes.js";
import { separatorsAsLineEnds } from "./decode.js";

/** The input is in no format that intent reads. */
export class UnknownFormatError extends InputError {}

const READERS: readonly Reader[] = [...EXAMPLE_READERS, ...DOCUMENT_READERS];

/** The longer head is for a file with a long preamble. */
const HEAD_LENGTHS: number[] = [1 << 13, 1 << 16];
const LONGEST_HEAD: number = Math.max(...HEAD_LENGTHS);
/** Random bytes have 11% of control characters, and text that was torn from a PDF under 2%. */
const BINARY_SHARE = 0.05;

export function readerNamed(name: string): Reader {
  return named(READERS, name, "--from");
}

/** By name, or else by the output's extension; Xigt XML if neither tells. */
export function chooseWriter(name: string | undefined, output?: string): Writer {
  return (name === undefined ? writerByExtension(output ?? "") : undefined) ?? named(WRITERS, name ?? "xigt", "--to");
}

export function writerByExtension(path: string): Writer | undefined {
  const name = path.toLowerCase().replace(/\.gz$/, "");
  return WRITERS.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
}

function named<Format extends { name: string }>(formats: readonly Format[], name: string, flag: string): Format {
  const format = formats.find((candidate) => candidate.name === name.toLowerCase());
  if (format) return format;
  throw new UsageError(`${flag} knows no format "${name}": choose from ${formats.map((f) => f.name).join(", ")}`);
}

/** Finds the reader of a format that is not text: `forced`'s, if `--from` named one. */
export async function recogniseBytes(
  source: AsyncIterable<Uint8Array>,
  path: string | undefined,
  forced?: Reader,
): Promise<{ binary?: BinaryReader; bytes: AsyncIterable<Uint8Array> }> {
  const candidates = (forced ? [forced] : READERS).flatMap(({ binary }) => binary ?? []);
  if (candidates.length === 0) return { bytes: source };
  const { head, all } = await peek(source, (chunks, paused) => {
    const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
    return length >= HEAD_LENGTHS[0] || (paused && length > 0);
  });
  const start = Buffer.concat(head).subarray(0, HEAD_LENGTHS[0]);
  return { binary: candidates.find((candidate) => candidate.recognises(start, path)), bytes: all };
}

/** Recognises the format from the start of the text, or from what has come so far when a pipe pauses. */
export async function recognise(text: AsyncIterable<string>): Promise<{ reader: Reader; all: AsyncIterable<string> }> {
  const { head, all } = await peek(text, (chunks, paused) => {
    const start = chunks.join("");
    return start.length >= LONGEST_HEAD || ((paused || start.length >= HEAD_LENGTHS[0]) && !!readerOf(start));
  });
  const start = head.join("");
  const reader = readerOf(start);
  if (reader) return { reader, all };
  await all.next();
  await all.return(undefined);
  throw new UnknownFormatError(refusal(start));
}

function readerOf(start: string): Reader | undefined {
  if (start.trim() === "" || isBinary(start)) return undefined;
  for (const length of HEAD_LENGTHS) {
    const head = start.slice(0, length);
    const lines = separatorsAsLineEnds(head);
    const reader = READERS.find((candidate) => candidate.recognises(candidate.layout ? lines : head));
    if (reader) return reader;
  }
  return undefined;
}

function isBinary(start: string): boolean {
  const head = start.slice(0, HEAD_LENGTHS[0]);
  const controls = head.length - head.replace(/[^\P{Cc}\s]/gu, "").length;
  return head.includes("\0") && controls > head.length * BINARY_SHARE;
}

function refusal(start: string): string {
  const expected = READERS.map(({ name, description }) => `\n  ${name.padEnd(10)} ${description}`).join("");
  if (start.trim() === "" && start.length < LONGEST_HEAD) return `the input is empty. Expected one of:${expected}`;
  if (isBinary(start)) return `the input is binary data, not text. Expected one of:${expected}`;
  return `the input is in no known format. Expected one of these, which --from can name:${expected}`;
}
