/** The documents that every command reads directly. Their code is loaded only when one is met. */
import { InputError } from "../errors.js";
import type { BinaryReader, InputEntry, Reader } from "../formats/format.js";

export type BinaryFormat = "pdf" | "docx";

/** Some servers put a few bytes before the signature, and PDF readers allow it. */
const PDF_SIGNATURE = /^[^%]{0,1024}%PDF-\d/;
const ZIP_SIGNATURE = "PK\x03\x04";
/** An archive's first members show that it is Word's, though in no fixed order. */
const WORD_MEMBER = /word\/[\w/]+\.xml|\[Content_Types\]\.xml|_rels\/\.rels/;
const HEAD_LENGTH = 4096;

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
