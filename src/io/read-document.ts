/** Reads the bytes of a paper or book, in any format that `intent detect` takes. */
import {
  type Document,
  type DocumentFormat,
  type PageListener,
  readBinaryDocument,
  readTextDocument,
  recogniseText,
} from "../detect/document.js";
import { binaryFormatOf } from "../detect/formats.js";
import { type DecodeOptions, decodeBytes } from "./decode.js";

export interface DocumentOptions extends DecodeOptions {
  /** Default: recognised from the content. */
  from?: DocumentFormat;
  onPages?: PageListener;
}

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
