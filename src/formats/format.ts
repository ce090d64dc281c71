import type { CorpusEntry, CorpusHeader, Igt, XmlNode } from "../xigt/model.js";

export interface ReadOptions {
  /** A name, an ISO 639-3 code or `Name (code)`, for input that does not say. */
  language?: string;
  /** Toolbox markers, such as `text=tx,morphemes=mb,gloss=ge,translation=ft`. */
  markers?: string;
}

export interface ReadContext extends ReadOptions {
  /** The input's path, for finding companion files. Absent for standard input and uploads. */
  path?: string;
  /** Reports a fault that does not stop the reading. */
  warn(message: string, line: number): void;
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
  read(text: AsyncIterable<string>, context: ReadContext): AsyncIterable<CorpusEntry>;
}

export interface WriteSettings {
  /** CoNLL-U gives `HeadConf` and `TagConf` in MISC. */
  confidence?: boolean;
}

export interface WriteContext extends WriteSettings {
  /** Reports what the format cannot hold of this IGT. */
  warn(message: string): void;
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
  start(header: CorpusHeader | undefined): string;
  /** Keeps no state between calls, because it runs in worker threads. An empty result writes nothing. */
  igt(igt: Igt, context: WriteContext): string;
  /** Present in formats that can keep what stands between IGT. */
  foreign?(node: XmlNode): string;
  separator?: string;
  /** Finds, after its first group, each id that must be unique in the output. A repeated one gets a number. */
  ids?: RegExp;
  end(): string;
}
