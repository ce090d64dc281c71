/** Decides which of the inputs are documents and where each one's records go, and reads them whole. */

import { fstatSync } from "node:fs";
import { basename, extname } from "node:path";
import { buffer } from "node:stream/consumers";
import {
  binaryFormatOf,
  type Document,
  type DocumentFormat,
  isOdinText,
  type PageListener,
  readBinaryDocument,
  readTextDocument,
  recogniseText,
  stemOf,
} from "../detect/document.js";
import { UsageError } from "../errors.js";
import { nameOf, openBytes, type Source, STANDARD_STREAM } from "./bytes.js";
import { type DecodeOptions, decodeBytes } from "./decode.js";
import { readFault, type Warning } from "./faults.js";
import { type Input, listInputs } from "./inputs.js";
import { isFolderOutput, mirror } from "./mirror.js";
import { isStandardOutput } from "./output.js";
import { identityOf, statOf } from "./paths.js";

export interface Batch {
  /** `output` is absent where all records go to the one output. */
  documents: { input: Input; output?: string }[];
  /** Files that are not documents. */
  passedOver: Input[];
  /** Freki files that have the same document beside them as text. */
  twins: Input[];
}

/** A name such as `2301.12345` has no extension. */
const DOCUMENT_EXTENSION = /^(?:|\.(?:txt|text|freki|pdf|docx)|\.\d.*)$/i;
const TABLE_EXTENSION = /^\.[ct]sv$/i;

const extensionOf = (path: string): string => extname(path.replace(/\.gz$/i, "")).toLowerCase();

export async function planBatch(
  paths: string[],
  output: string | undefined,
  onWarning: (warning: Warning) => void,
): Promise<Batch> {
  const inputs = listInputs(paths, [output]);
  const sources = new Set(inputs.filter(({ path }) => extensionOf(path) !== ".txt").map(({ path }) => stemOf(path)));
  const passedOver: Input[] = [];
  const kept: Input[] = [];
  for (const input of inputs) {
    const extension = extensionOf(input.path);
    const isOther = input.inFolder
      ? !DOCUMENT_EXTENSION.test(extension) ||
        (extension === ".txt" && (input.size !== 0 || sources.has(stemOf(input.path))) && (await isResult(input.path)))
      : TABLE_EXTENSION.test(extension) && inputs.length > 1;
    (isOther && !input.fault ? passedOver : kept).push(input);
  }
  const texts = new Set(kept.filter(({ path }) => extensionOf(path) === ".txt").map(({ path }) => stemOf(path)));
  const isTwin = ({ path }: Input): boolean => extensionOf(path) === ".freki" && texts.has(stemOf(path));
  const chosen = kept.filter((input) => !isTwin(input));

  const isFolder = isFolderOutput(output, inputs);
  // The folder's files are named for the documents, whether or not those have an extension.
  const named = chosen.map((input) =>
    stemOf(input.relative) === input.relative ? { ...input, relative: `${input.relative}.txt` } : input,
  );
  const documents: Batch["documents"] = isFolder
    ? mirror(named, output, ".txt", onWarning)
    : chosen.map((input) => ({ input }));
  const targets = documents.flatMap((document) => document.output ?? []);
  await refuseToOverwrite(isFolder || isStandardOutput(output) ? targets : [output], paths);
  return { documents, passedOver, twins: kept.filter(isTwin) };
}

/** Whether a file is what a run leaves: ODIN text, or nothing. */
async function isResult(path: string): Promise<boolean> {
  try {
    for await (const chunk of openBytes(path)) return isOdinText(Buffer.from(chunk).toString());
    return true;
  } catch {
    return false;
  }
}

/** Records hold only a part of a document, so unlike enriched IGT they never take the place of their source. */
async function refuseToOverwrite(targets: string[], paths: string[]): Promise<void> {
  const inputs = listInputs(paths);
  const byIdentity = new Map(inputs.map((input) => [identityOf(input.path), input]));
  const redirected = inputs.some(({ path }) => path === STANDARD_STREAM) ? fstatSync(0) : undefined;
  for (const target of targets) {
    const existing = statOf(target);
    if (!existing?.isFile()) continue;
    const input = byIdentity.get(identityOf(target));
    const isRedirected = redirected?.dev === existing.dev && redirected.ino === existing.ino;
    if (isRedirected || (input && !(input.inFolder && (await isResult(target))))) {
      throw new UsageError(`the records would replace the input ${basename(target)}: give -o another file or folder`);
    }
  }
}

/** All the bytes of a source. It is apart from bytes.ts, whose types are public and so must not need Node's. */
export const readBytes = (source: Source): Promise<Buffer> =>
  buffer(openBytes(source)).catch((error) => Promise.reject(readFault(error, nameOf(source))));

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
