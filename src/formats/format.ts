import type { Example } from "../example/example.js";
import type { CorpusEntry, CorpusHeader, XmlNode } from "../xigt/model.js";
import type { Utf8Buffer } from "../xigt/utf8-buffer.js";

export interface ExampleEntry {
  kind: "example";
  /** One from Xigt is still `unread`: see `opened`. */
  example: Example;
  /** The line that it starts on. */
  line: number;
  /** Given where that line is in a file that the input includes. */
  file?: string;
  /** Of its corpus, once it has been read. Corpora that are joined have none. */
  header?: CorpusHeader;
}

/** A corpus as a stream: at most one header, first; then examples, and whatever else Xigt has between them. */
export type InputEntry = ExampleEntry | Exclude<CorpusEntry, { kind: "igt" }>;

export interface ReadOptions {
  /** A name, an ISO 639-3 code or `Name (code)`, for input that does not say. */
  language?: string;
  /** Toolbox markers, such as `text=tx,morphemes=mb,gloss=ge,translation=ft`. */
  markers?: string;
  /** Lets Xigt XML leave an IGT's tiers as text, for the thread that works on them to read. */
  defersTiers?: boolean;
}

export interface ReadContext extends ReadOptions {
  /** The input's path, for finding companion files. Absent for standard input and uploads. */
  path?: string;
  /** Reports a fault that does not stop the reading: in the input, or else in the companion `file`. */
  warn(message: string, line: number, file?: string): void;
  /** Says how the input was understood, which is no fault. */
  remark?(message: string): void;
  /** Told of each page of a PDF, all of which are read before its first IGT. */
  onPages?(done: number, total: number): void;
  /**
   * A companion file, or bytes from an archive, decoded as the input is. `name` is what messages call it.
   * Absent only where a reader is called without `read`.
   */
  open?(source: string | Uint8Array | AsyncIterable<Uint8Array>, name?: string): AsyncIterable<string>;
  /** The same without warnings, for a look at a file that is read later or not at all. */
  preview?(path: string): AsyncIterable<string>;
}

/** How a format that is not text, such as PDF or a zip archive, is read. */
export interface BinaryReader {
  /** Whether the input's first few thousand bytes look like this format. Asked before any text is decoded. */
  recognises(head: Uint8Array, path: string | undefined): boolean;
  /** `bytes` are as stored, but unpacked if they are gzip. */
  read(bytes: AsyncIterable<Uint8Array>, context: ReadContext): AsyncIterable<InputEntry>;
}

export interface Reader {
  /** The value of `--from`. */
  name: string;
  description: string;
  /** Whether the first few thousand characters look like this format. */
  recognises(head: string): boolean;
  /**
   * `text` is decoded, has no byte-order mark, and ends its lines with `\n`; chunks break anywhere.
   * Throws an `InputError` if reading cannot go on.
   */
  read(text: AsyncIterable<string>, context: ReadContext): AsyncIterable<InputEntry>;
  /**
   * What Word's line breaks, page ends and Unicode's separators are in a format of lines. In `text` each ends a line.
   * In `rows` they are spaces within a cell, unless the file ends its first line with one.
   */
  layout?: "text" | "rows";
  /** Takes the place of `read` for an input whose bytes it recognises. */
  binary?: BinaryReader;
}

export interface WriteSettings {
  /** CoNLL-U gives `HeadConf` and `TagConf` in MISC. */
  confidence?: boolean;
  /** The output is one file of a folder, to which the writer's `companions` are added. */
  inFolder?: boolean;
}

export interface WriteContext extends WriteSettings {
  /** Reports what the format cannot hold of this IGT. */
  warn(message: string): void;
}

/** A file that a run has written into its output folder. */
export interface WrittenFile {
  /** The path below the folder. */
  name: string;
  text(): AsyncIterable<string>;
}

/** Output is `start`, then each IGT's text joined by `separator`, then `end`. */
export interface Writer {
  /** The value of `--to`. */
  name: string;
  description: string;
  /** Endings of `-o` that choose this writer; the first names the files of a batch. */
  extensions: string[];
  /** Tiers that are made first, where they are missing. */
  needs: string[];
  start?(header: CorpusHeader | undefined, settings?: WriteSettings): string;
  /** Keeps no state between calls, because it runs in worker threads. An empty result writes nothing. */
  write(example: Example, context: WriteContext): string;
  /** The same as `write`, straight into bytes, for a format whose output is large. */
  writeBytes?(example: Example, out: Utf8Buffer): void;
  /** Present in formats that can keep what stands between IGT. */
  foreign?(node: XmlNode): string;
  /** Takes the place of `foreign` where such nodes go inside what follows them: the text of one or more IGT. */
  foreignWithin?(nodes: XmlNode[], igts: string): string;
  separator?: string;
  /** Finds, after its first group, each id that must be unique in the output. A repeated one gets a number. */
  ids?: RegExp;
  /** `trailing` is what `foreignWithin` has not been given, since no IGT followed it. */
  end?(trailing?: XmlNode[]): string;
  /** For a format that cannot be written IGT by IGT: makes the whole output from what `write` gave, joined. */
  assemble?(text: string, header: CorpusHeader | undefined): string;
  /** Further files that make an output folder whole, such as a dataset's metadata: each one's content by its name. */
  companions?(written: WrittenFile[]): Promise<Record<string, string>>;
}
