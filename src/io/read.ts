import { InputError, UsageError } from "../errors.js";
import type { Example } from "../example/example.js";
import { GramTable } from "../example/own-grams.js";
import type { InputEntry, ReadContext, ReadOptions } from "../formats/format.js";
import { igtEntriesOf, igtOf, opened, unreadExample } from "../formats/xigt/format.js";
import type { GramDefinition } from "../gloss/grams/definition.js";
import { LIMITS } from "../limits.js";
import { replaceForbidden } from "../xigt/escape.js";
import type { CorpusEntry, CorpusHeader } from "../xigt/model.js";
import { nameOf, openBytes, type Source, STANDARD_STREAM } from "./bytes.js";
import { type DecodeOptions, decodeStream, resolveSeparators } from "./decode.js";
import { readFault, type Warning } from "./faults.js";
import { inheritLanguage } from "./merge.js";
import { stampOf } from "./paths.js";
import { readerNamed, recognise, recogniseBytes } from "./recognise.js";

export interface InputOptions extends ReadOptions {
  /** The format's name. Default: recognised from the content. */
  from?: string;
  /** Default: recognised from the bytes. */
  encoding?: string;
  /** The corpus's own abbreviations, or the path of a table or list of them. */
  grams?: string | readonly GramDefinition[];
}

export interface SourceOptions extends InputOptions {
  /** What messages call the source. Default: its path. */
  name?: string;
  onWarning?(warning: Warning): void;
  /** Told the name of the source's format. */
  onFormat?(name: string): void;
  /** Told of each chunk that is read, for showing progress. */
  onBytes?(count: number): void;
  /** Told of each page of a PDF, all of which are read before its first IGT. */
  onPages?(done: number, total: number): void;
}

/** Streams a corpus in any format and encoding, gzipped or not. Throws an `InputError` where reading cannot go on. */
export function read(
  source: string | Uint8Array | AsyncIterable<Uint8Array>,
  options: SourceOptions = {},
): AsyncGenerator<CorpusEntry> {
  return igtEntriesOf(readCorpus(source, options));
}

/** The same as examples. */
export async function* readCorpus(source: Source, options: SourceOptions = {}): AsyncGenerator<InputEntry> {
  const table = await gramTableFor(options);
  if (!table) return yield* readEntries(source, options);
  for await (const entry of readEntries(source, options)) {
    if (entry.kind === "example") {
      const example = opened(entry.example);
      table.addTo(example);
      // Xigt stays unread, as those who join corpora expect.
      if (example !== entry.example) entry.example = unreadExample(igtOf(example));
    }
    yield entry;
  }
}

/** Only the examples, each decoded, and with its corpus's language if it names none. */
export async function* readExamples(source: Source, options: SourceOptions = {}): AsyncGenerator<Example> {
  for await (const entry of readCorpus(source, options)) {
    if (entry.kind !== "example") continue;
    inheritLanguage(entry.example, entry.header);
    yield opened(entry.example);
  }
}

async function* readEntries(source: Source, options: SourceOptions): AsyncGenerator<InputEntry> {
  const { from, encoding, language, markers, onPages, name: file = nameOf(source) } = options;
  // Grams are looked up in the glosses as each IGT is read.
  const defersTiers = options.defersTiers && options.grams === undefined;
  const forced = from === undefined ? undefined : readerNamed(from);
  const warn: ReadContext["warn"] = (message, line, where = file) =>
    options.onWarning?.({ file: where, line, message });
  const remark: ReadContext["remark"] = (message) => options.onWarning?.({ file, message, isRemark: true });
  const path = typeof source === "string" && source !== STANDARD_STREAM ? source : undefined;
  const open: ReadContext["open"] = (companion, name = nameOf(companion)) =>
    readText(companion, { encoding, warn: (message, line) => warn(message, line, name) }, name);
  const preview: ReadContext["preview"] = (other) => readText(other, { encoding });
  const context: ReadContext = { preview, language, markers, defersTiers, path, warn, remark, open, onPages };
  const readAsText = async (bytes: AsyncIterable<Uint8Array>): Promise<AsyncIterable<InputEntry>> => {
    const text = decodeStream(bytes, { encoding, warn });
    const { reader, all } = forced ? { reader: forced, all: text } : await recognise(text);
    options.onFormat?.(reader.name);
    return reader.read(withoutForbidden(reader.layout ? resolveSeparators(all, reader.layout) : all), context);
  };
  try {
    const { binary, bytes } = await recogniseBytes(openBytes(source, options.onBytes), path, forced);
    let header: CorpusHeader | undefined;
    for await (const entry of binary ? binary.read(bytes, context) : await readAsText(bytes)) {
      if (entry.kind === "header") header = entry.header;
      else if (entry.kind === "example") {
        if (!binary) refuseIfHuge(entry.example, entry.line);
        entry.header = header;
      }
      yield entry;
    }
  } catch (error) {
    throw error instanceof UsageError ? error : readFault(error, file);
  } finally {
    // After a fault, a pipe that is still open would keep the process waiting.
    if (source === STANDARD_STREAM) process.stdin.destroy();
  }
}

/** Each word of a tier becomes a dozen items in others, so an IGT's text is limited long before its bytes are. */
function refuseIfHuge({ stored, raw, cleaned }: Example, line: number): void {
  const check = (id: string, items: readonly { text?: string }[]): void => {
    let size = items.length;
    for (const { text } of items) size += text?.length ?? 0;
    if (size <= LIMITS.tierText) return;
    const message = `tier ${id} is over the IGT size limit of ${LIMITS.tierText} characters in a tier: divide the IGT`;
    throw new InputError(message, { line });
  };
  check("r", raw);
  check("c", cleaned);
  if (stored) for (const { id, items } of stored.tiers) check(id, items);
}

/** The text of a source as readers take it. A fault names `file`. */
export async function* readText(
  source: Source,
  options: DecodeOptions = {},
  file: string = nameOf(source),
): AsyncGenerator<string> {
  try {
    yield* withoutForbidden(decodeStream(openBytes(source), options));
  } catch (error) {
    throw error instanceof UsageError ? error : readFault(error, file);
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

// A corpus's own abbreviations.

/** A printed list has a few hundred short lines. */
const MOST_GRAM_LIST_CHARACTERS = 500_000;

/** A run over a folder asks for the same file once for each input, and a pipe can be read only once. */
let last: { version: string; table: Promise<GramTable> } | undefined;

/** The list is decoded as its own bytes suggest: `encoding` describes the corpus. */
export async function gramTableFor({ grams }: InputOptions): Promise<GramTable | undefined> {
  if (grams === STANDARD_STREAM) throw new UsageError("--grams cannot read standard input: name a file");
  if (typeof grams !== "string") return grams && new GramTable(grams);
  const version = `${grams} ${stampOf(grams)}`;
  if (last?.version !== version) last = { version, table: readTable(grams) };
  return last.table;
}

async function readTable(file: string): Promise<GramTable> {
  const { NoGramListError, parseGramList } = await import("../formats/gram-list.js");
  let text = "";
  for await (const chunk of readText(file)) {
    text += chunk;
    if (text.length <= MOST_GRAM_LIST_CHARACTERS) continue;
    const message = "this is too long for a list of abbreviations: give a file with the list alone";
    throw new NoGramListError(message, { file });
  }
  return new GramTable(await parseGramList(text, file));
}
