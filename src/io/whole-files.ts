/** Inputs that cannot stream. This is apart from bytes.ts, whose types are public and so must not need Node's. */

import {
  binaryFormatOf,
  type Document,
  type DocumentFormat,
  type PageListener,
  readBinaryDocument,
  readTextDocument,
  recogniseText,
} from "../detect/document.js";
import { nameOf, openBytes, type Source } from "./bytes.js";
import { type DecodeOptions, decodeBytes } from "./decode.js";
import { readFault } from "./faults.js";

/** All the bytes of a source, for inputs that cannot stream. */
export async function readBytes(source: Source): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  try {
    for await (const chunk of openBytes(source)) chunks.push(chunk);
  } catch (error) {
    throw readFault(error, nameOf(source));
  }
  return Buffer.concat(chunks);
}

interface DocumentOptions extends DecodeOptions {
  /** Default: recognised from the content. */
  from?: DocumentFormat;
  onPages?: PageListener;
}

/** Reads the bytes of a paper or book, in any format that `intent detect` takes. */
export async function readDocument(bytes: Buffer, options: DocumentOptions = {}): Promise<Document> {
  const { from = binaryFormatOf(bytes), onPages } = options;
  if (from === "pdf" || from === "docx") return readBinaryDocument(bytes, from, onPages);
  // Binary data would raise warnings of its encoding before it is refused.
  const warnings: [message: string, line: number][] = [];
  const text = await decodeBytes(bytes, { ...options, warn: (...warning) => warnings.push(warning) });
  const format = from ?? recogniseText(text);
  for (const warning of warnings) options.warn?.(...warning);
  return readTextDocument(text, format, options.warn);
}
