/** The one file that the server reads and writes. */
import { subtle } from "node:crypto";
import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { streamOf } from "../../formats/lines.js";
import { decodeBytes } from "../../io/decode.js";
import { readBytes } from "../../io/documents.js";
import { openOutput } from "../../io/output.js";
import { readCorpus, type SourceOptions } from "../../io/read.js";
import { readerNamed, recognise } from "../../io/recognise.js";
import type { Igt } from "../../xigt/model.js";
import { Refusal } from "../edits/edit.js";
import type { Enrichment } from "../enrichment.js";
import { type Contents, collect, cutUp } from "./contents.js";
import { Entry } from "./entry.js";

/** Enough for any reader to recognise its format. */
const HEAD_BYTES = 1 << 18;

const fingerprintOf = async (bytes: Uint8Array): Promise<string> =>
  Buffer.from(await subtle.digest("SHA-256", bytes)).toString("hex");

/** The format of what was read from a pipe. */
export const STREAM = "a stream";

export class CorpusFile {
  constructor(
    readonly path: string,
    readonly format: string,
    /** Of the content as it was last read or written: dates miss a quick change, and mistake a touch for one. */
    public fingerprint: string,
  ) {}

  get name(): string {
    return basename(this.path);
  }

  /** Only Xigt can hold every correction. */
  get isXigt(): boolean {
    return this.format === "xigt" || this.format === "json";
  }

  /** Writes aside and renames, unless someone else has changed the file. */
  async write(bytes: Buffer): Promise<void> {
    const output = await openOutput(this.path);
    try {
      await output.write(bytes);
      const onDisk = await readBytes(this.path).then(fingerprintOf, () => "gone");
      if (onDisk !== this.fingerprint) {
        throw new Refusal(
          `Not saved: ${this.name} has changed on disk since it was opened. Download your version as Xigt, or start ` +
            "intent serve again to work on the new one.",
        );
      }
      await output.commit();
      this.fingerprint = await fingerprintOf(bytes);
    } finally {
      await output.abort();
    }
  }
}

/** Xigt stays as it is. Any other format is enriched, each IGT when it is first wanted. An empty file is a new corpus. */
export async function openCorpus(
  path: string,
  enrichment: Enrichment,
  options: SourceOptions,
): Promise<{ file: CorpusFile; contents: Contents }> {
  const bytes = await readBytes(path);
  const isRegular = (await stat(path).catch(() => undefined))?.isFile();
  const format = bytes.length === 0 ? "xigt" : await formatOf(bytes, options);
  const file = new CorpusFile(path, isRegular ? format : STREAM, await fingerprintOf(bytes));
  if (bytes.length === 0) return { file, contents: await collect([]) };

  const asItIs = format === "xigt" && !options.encoding ? await cutUp(bytes).catch(() => undefined) : undefined;
  const deferred = file.isXigt ? undefined : enrichment;
  // As bytes and not by its path, so that no reader looks for files beside it.
  const stream = readCorpus(bytes, { ...options, name: path });
  const toEntry = (igt: Igt, lead: Buffer): Entry => Object.assign(Entry.of(igt, lead), { deferred });
  return { file, contents: asItIs ?? (await collect(stream, toEntry)) };
}

/** A format that is not recognised is left for the reader to refuse, with the file's name. */
async function formatOf(bytes: Buffer, { from, encoding }: SourceOptions): Promise<string> {
  if (from) return readerNamed(from).name;
  try {
    return (await recognise(streamOf(await decodeBytes(bytes.subarray(0, HEAD_BYTES), { encoding })))).reader.name;
  } catch {
    return "unknown";
  }
}
