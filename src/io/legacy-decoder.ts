/** Decodes bytes that name no encoding: UTF-8 if they are that, else Windows-1252, which may first show on the last line. */
import { isAscii, isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";
import { lazy } from "../resources.js";

/** Loaded only for input that is not UTF-8. */
export const iconv: () => typeof Iconv = lazy(() => createRequire(import.meta.url)("iconv-lite"));

export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
/** A longer line is decoded in pieces. */
const LONGEST_HELD = 1 << 16;
/** One or two such lines may be stray bytes in UTF-8. After this many, and none in UTF-8, the input is Windows-1252. */
const CONVINCING_LINES = 3;

const asWindows1252 = (bytes: Buffer): string => iconv().decode(bytes, "windows-1252");

/** Decides line by line, so that the result does not depend on where the chunks of a pipe break. */
export class Utf8OrLegacyDecoder implements Decoder {
  private held: Buffer = Buffer.alloc(0);
  private sawUtf8 = false;
  private legacyLines = 0;
  private line = 1;
  private warned = false;

  constructor(private readonly warn: (message: string, line: number) => void) {}

  write(chunk: Buffer): string {
    const bytes = this.held.length > 0 ? Buffer.concat([this.held, chunk]) : chunk;
    let end = Math.max(bytes.lastIndexOf(LINE_FEED), bytes.subarray(0, -1).lastIndexOf(CARRIAGE_RETURN)) + 1;
    if (bytes.length - end > LONGEST_HELD) end = startOfLastCharacter(bytes);
    this.held = bytes.subarray(end);
    return this.decodeLines(bytes.subarray(0, end));
  }

  end(): string {
    return this.decodeLines(this.held);
  }

  private decodeLines(bytes: Buffer): string {
    const allUtf8 = this.legacyLines === 0 && isUtf8(bytes);
    let text = "";
    let start = 0;
    for (const end of lineEnds(bytes)) {
      if (!allUtf8) text += this.decodeLine(bytes.subarray(start, end));
      start = end;
      this.line++;
    }
    if (!allUtf8) return text + this.decodeLine(bytes.subarray(start));
    this.sawUtf8 ||= !isAscii(bytes);
    return bytes.toString();
  }

  private decodeLine(bytes: Buffer): string {
    if (isAscii(bytes)) return bytes.toString();
    const { text, sequences, strays } = decodeMixed(bytes);
    const convinced = !this.sawUtf8 && this.legacyLines >= CONVINCING_LINES;
    const isLegacy = convinced || (!this.sawUtf8 && strays > sequences);
    if (strays > 0) this.legacyLines++;
    this.sawUtf8 ||= !isLegacy;
    if (isLegacy && this.legacyLines === 1) {
      this.warn("not UTF-8, so read as Windows-1252: if letters come out wrong, give --encoding", this.line);
    } else if (isLegacy && sequences >= strays) {
      this.warnOnce("this line looks like UTF-8, but is read as Windows-1252 like those above it");
    } else if (!isLegacy && this.legacyLines > 0) {
      this.warnOnce("the input mixes UTF-8 with other bytes, which are read as Windows-1252");
    }
    return isLegacy ? asWindows1252(bytes) : text;
  }

  private warnOnce(fault: string): void {
    if (!this.warned) this.warn(`${fault}: save it in one encoding, or give --encoding`, this.line);
    this.warned = true;
  }
}

/** The offset after each LF, CRLF or, in text with no LF, CR. */
function* lineEnds(bytes: Buffer): Generator<number> {
  const ending = bytes.includes(LINE_FEED) ? LINE_FEED : CARRIAGE_RETURN;
  for (let at = bytes.indexOf(ending); at >= 0; at = bytes.indexOf(ending, at + 1)) yield at + 1;
}

function startOfLastCharacter(bytes: Buffer): number {
  let start = bytes.length - 1;
  while (start > bytes.length - 4 && (bytes[start] & 0xc0) === 0x80) start--;
  return start;
}

/** Keeps each well-formed UTF-8 sequence, and reads every other byte as Windows-1252. */
function decodeMixed(bytes: Buffer): { text: string; sequences: number; strays: number } {
  const mixed = { text: "", sequences: 0, strays: 0 };
  let start = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const length = bytes[at] >= 0xf0 ? 4 : bytes[at] >= 0xe0 ? 3 : 2;
    if (isUtf8(bytes.subarray(at, at + length))) {
      mixed.sequences++;
      at += length - 1;
    } else {
      mixed.strays++;
      mixed.text += bytes.toString("utf8", start, at) + asWindows1252(bytes.subarray(at, at + 1));
      start = at + 1;
    }
  }
  mixed.text += bytes.toString("utf8", start);
  return mixed;
}
