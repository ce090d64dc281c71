import type { Example } from "../example/example.js";
import type { InputEntry, Writer, WriteSettings } from "../formats/format.js";
import { inputEntryOf, opened } from "../formats/xigt/format.js";
import type { CorpusEntry, CorpusHeader, Igt, XmlNode } from "../xigt/model.js";
import { type Warning, warningAbout } from "./faults.js";
import { inheritLanguage, UniqueIds } from "./merge.js";
import { writeOutput } from "./output.js";
import { chooseWriter } from "./recognise.js";

export interface WriteOptions extends WriteSettings {
  /** The format's name. Default: by the path's extension, or else Xigt XML. */
  to?: string;
  onWarning?(warning: Warning): void;
}

type Writable = Iterable<InputEntry | CorpusEntry | Igt> | AsyncIterable<InputEntry | CorpusEntry | Igt>;

/** Puts a writer's start, separators and end around the IGT of one output. Each method returns the next text. */
export class Framer {
  header: CorpusHeader | undefined;
  private readonly ids = new UniqueIds();
  /** What waits to go inside the next IGT. */
  private readonly waiting: XmlNode[] = [];
  private started = false;
  private hasBody = false;
  /** What the writer will assemble at the end. */
  private readonly held: string[] = [];

  constructor(
    private readonly writer: Writer,
    private readonly settings: WriteSettings = {},
  ) {}

  entry(entry: InputEntry, onWarning?: (warning: Warning) => void): string {
    if (entry.kind === "example") return this.example(entry.example, onWarning);
    if (entry.kind === "foreign") return this.foreign(entry.node);
    this.header = entry.header;
    return "";
  }

  example(given: Example, onWarning?: (warning: Warning) => void): string {
    let example = given;
    if (!keepsHeader(this.writer)) {
      example = { ...opened(given) };
      inheritLanguage(example, this.header);
    }
    const warn = (message: string): void => onWarning?.(warningAbout(example.id, message));
    const text = this.writer.write(example, { confidence: this.settings.confidence, warn });
    return this.body(this.withWaiting(this.unique(text)));
  }

  /** The IGT that a worker wrote, with the ids that earlier ones have taken made unique, and what waited for them. */
  uniqueBytes(bytes: Uint8Array): Uint8Array {
    if (this.writer.assemble) return Buffer.from(this.body(Buffer.from(bytes).toString()));
    if (this.waiting.length > 0) return Buffer.from(this.withWaiting(Buffer.from(bytes).toString()));
    if (!this.writer.ids) return bytes;
    // Latin-1 keeps every byte, and costs no decoding.
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
    const unique = this.unique(text);
    return unique.length === text.length ? bytes : Buffer.from(unique, "latin1");
  }

  /** What goes before the next IGT, for a caller that writes the IGT itself. */
  beforeBody(): string {
    const before = this.start() + (this.hasBody ? (this.writer.separator ?? "") : "");
    this.hasBody = true;
    return before;
  }

  foreign(node: XmlNode): string {
    if (this.writer.foreignWithin) this.waiting.push(node);
    return this.body(this.writer.foreign?.(node) ?? "");
  }

  end(): string {
    if (this.writer.assemble) return this.writer.assemble(this.held.join(""), this.header);
    return this.start() + (this.writer.end?.(this.waiting) ?? "");
  }

  private withWaiting(text: string): string {
    if (text === "" || this.waiting.length === 0) return text;
    return this.writer.foreignWithin?.(this.waiting.splice(0), text) ?? text;
  }

  private unique(text: string): string {
    return this.writer.ids ? text.replace(this.writer.ids, (_, before, id) => before + this.ids.unique(id)) : text;
  }

  private body(text: string): string {
    if (this.writer.assemble) this.held.push(text);
    return text === "" || this.writer.assemble ? "" : this.beforeBody() + text;
  }

  private start(): string {
    if (this.started) return "";
    this.started = true;
    return this.writer.start?.(this.header, this.settings) ?? "";
  }
}

/** Only Xigt's own formats can say something of a whole corpus. */
export function keepsHeader(writer: Writer): boolean {
  return writer.name === "xigt" || writer.name === "json";
}

/** The text of a corpus in a writer's format, piece by piece. */
export async function* serialize(
  corpus: Writable,
  writer: Writer,
  onWarning?: (warning: Warning) => void,
  settings?: WriteSettings,
): AsyncGenerator<string> {
  const framer = new Framer(writer, settings);
  for await (const entry of corpus) yield framer.entry(inputEntryOf(entry), onWarning);
  yield framer.end();
}

/** Writes IGT, or the entries that `read` gives, to a file or (`-`) standard output. An older file stays whole on failure. */
export async function write(corpus: Writable, path: string, options: WriteOptions = {}): Promise<void> {
  await writeOutput(path, serialize(corpus, chooseWriter(options.to, path), options.onWarning, options));
}
