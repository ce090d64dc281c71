import { UsageError } from "../errors.js";
import type { ReadOptions } from "../formats/format.js";
import { replaceForbidden } from "../xigt/escape.js";
import type { CorpusEntry } from "../xigt/model.js";
import { nameOf, openBytes, STANDARD_STREAM } from "./bytes.js";
import { decodeStream } from "./decode.js";
import { readFault, type Warning } from "./faults.js";
import { readerNamed, recognise } from "./recognise.js";

export interface InputOptions extends ReadOptions {
  /** The format's name. Default: recognised from the content. */
  from?: string;
  /** Default: recognised from the bytes. */
  encoding?: string;
}

export interface SourceOptions extends InputOptions {
  /** What messages call the source. Default: its path. */
  name?: string;
  onWarning?(warning: Warning): void;
  /** Told of each chunk that is read, for showing progress. */
  onBytes?(count: number): void;
}

/** Streams a corpus in any format and encoding, gzipped or not. Throws an `InputError` where reading cannot go on. */
export async function* read(
  source: string | Uint8Array | AsyncIterable<Uint8Array>,
  options: SourceOptions = {},
): AsyncGenerator<CorpusEntry> {
  const { from, encoding, language, markers, name: file = nameOf(source) } = options;
  const forced = from === undefined ? undefined : readerNamed(from);
  const warn = (message: string, line: number): void => options.onWarning?.({ file, line, message });
  const path = typeof source === "string" && source !== STANDARD_STREAM ? source : undefined;
  try {
    const text = decodeStream(openBytes(source, options.onBytes), { encoding, warn });
    const { reader, all } = forced ? { reader: forced, all: text } : await recognise(text);
    yield* reader.read(withoutForbidden(all), { language, markers, path, warn });
  } catch (error) {
    throw error instanceof UsageError ? error : readFault(error, file);
  } finally {
    // After a fault, a pipe that is still open would keep the process waiting.
    if (source === STANDARD_STREAM) process.stdin.destroy();
  }
}

/** Done before any stage sees the text, so that a stage sees the same in one run as after a pipe of XML. */
async function* withoutForbidden(text: AsyncIterable<string>): AsyncGenerator<string> {
  let highSurrogate = "";
  for await (const chunk of text) {
    const joined = highSurrogate + chunk;
    highSurrogate = /[\uD800-\uDBFF]/.test(joined.slice(-1)) ? joined.slice(-1) : "";
    yield replaceForbidden(highSurrogate ? joined.slice(0, -1) : joined);
  }
  if (highSurrogate) yield replaceForbidden(highSurrogate);
}
