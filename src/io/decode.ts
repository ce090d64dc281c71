// biome-ignore-all lint/suspicious/noControlCharactersInRegex: some lines end in them
/** Bytes in any usual encoding, as text with `\n` line ends and no byte-order mark. */
import { InputError, UsageError } from "../errors.js";
import { openBytes, peek } from "./bytes.js";
import { type Decoder, iconv, Utf8OrLegacyDecoder } from "./legacy-decoder.js";

export interface DecodeOptions {
  /** Overrides what the bytes suggest, but not a byte-order mark. */
  encoding?: string;
  warn?(message: string, line: number): void;
}

const SNIFFED_BYTES = 256;
const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
  ["efbbbf", "utf-8"],
];
const XML_DECLARATION = /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/;
/** Editors re-save a file and leave its declaration, so for these the bytes know better. */
const TOLD_BY_THE_BYTES = /^(utf-?(8|16|32)(le|be)?|(us-)?ascii|iso-?8859-1|latin-?1|(windows-|cp)1252)$/i;

export function checkEncoding(encoding: string): void {
  if (iconv().encodingExists(encoding)) return;
  throw new UsageError(`there is no encoding "${encoding}": give a name such as utf-8, utf-16le or windows-1252`);
}

export async function* decodeStream(
  bytes: AsyncIterable<Uint8Array>,
  options: DecodeOptions = {},
): AsyncGenerator<string> {
  const { head, all } = await peek(bytes, (chunks, paused) => {
    const start = Buffer.concat(chunks);
    return start.length >= SNIFFED_BYTES || (paused && start.length >= 4 && start.includes("\n"));
  });
  const decoder = decoderFor(Buffer.concat(head).subarray(0, SNIFFED_BYTES), options);
  const tidy = lineEndTidier();
  for await (const chunk of all) yield tidy(decoder.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length)));
  yield tidy(decoder.end() ?? "");
}

/** A whole file or upload as text. Form feeds and other control characters stay. */
export async function decodeBytes(bytes: Uint8Array, options: DecodeOptions = {}): Promise<string> {
  let text = "";
  for await (const chunk of decodeStream(openBytes(bytes), options)) text += chunk;
  return text;
}

function decoderFor(head: Buffer, { encoding, warn = (): void => {} }: DecodeOptions): Decoder {
  if (encoding) checkEncoding(encoding);
  const start = head.toString("hex", 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([hex]) => start.startsWith(hex))?.[1];
  const named = marked ?? encoding ?? unmarkedUtf16(head) ?? declaredEncoding(head);
  const guesses = named === undefined || (marked === "utf-8" && !encoding);
  return guesses ? new Utf8OrLegacyDecoder(warn) : iconv().getDecoder(named);
}

/** Spaces, digits and Latin letters put a zero in every other byte. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = [0, 0];
  head.forEach((byte, i) => {
    if (byte === 0) zeros[i % 2]++;
  });
  const [even, odd] = zeros;
  if (Math.max(even, odd) < head.length / 16 + 1 || Math.min(even, odd) > Math.max(even, odd) / 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function declaredEncoding(head: Buffer): string | undefined {
  const declared = XML_DECLARATION.exec(head.toString("latin1"))?.[1];
  if (declared === undefined || TOLD_BY_THE_BYTES.test(declared)) return undefined;
  if (iconv().encodingExists(declared)) return declared;
  throw new InputError(`the XML declares the unknown encoding "${declared}": give --encoding`, { line: 1 });
}

/** Returns a function for the successive chunks of one text, since a CRLF may lie across two. */
function lineEndTidier(): (chunk: string) => string {
  let redundant: string | undefined = "\uFEFF";
  return (chunk) => {
    if (chunk === "") return chunk;
    const text = chunk[0] === redundant ? chunk.slice(1) : chunk;
    redundant = chunk.endsWith("\r") ? "\n" : undefined;
    return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  };
}

// The line separators besides LF and CR: those of Word, of page ends, of mainframes and of Unicode.

const SEPARATOR = /[\v\f\x1c-\x1e\x85\u2028\u2029]/g;
const LINE_END = /[\n\v\x1c-\x1e\x85\u2028\u2029]/;
const CONTROL_SEPARATOR = /[\v\f\x1c-\x1e\x85]/g;

export const separatorsAsLineEnds = (text: string): string => text.replace(SEPARATOR, "\n");

/** Makes each separator a line end or a space, as the reader's `layout` asks. */
export async function* resolveSeparators(text: AsyncIterable<string>, layout: "text" | "rows"): AsyncGenerator<string> {
  let ownLineEnd: string | undefined;
  for await (const chunk of text) {
    ownLineEnd ??= LINE_END.exec(chunk)?.[0];
    if (layout === "text") yield separatorsAsLineEnds(chunk);
    else {
      const lines = ownLineEnd && ownLineEnd !== "\n" ? chunk.replaceAll(ownLineEnd, "\n") : chunk;
      yield lines.replace(CONTROL_SEPARATOR, " ");
    }
  }
}
