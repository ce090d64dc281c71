/** Input that arrives in a request. */
import { InputError } from "../errors.js";
import { openBytes } from "../io/bytes.js";
import { placeOf, readFault, type Warning } from "../io/faults.js";
import { type InputOptions, read } from "../io/read.js";
import type { CorpusEntry } from "../xigt/model.js";
import type { Enrichment } from "./enrichment.js";
import { paced } from "./pace.js";

const MEGABYTE = 1_000_000;

/** In bytes, after unpacking. The result is held in memory, and ODIN text grows over thirtyfold as Xigt. */
export const UPLOAD_LIMIT: number = 50 * MEGABYTE;

export const TOO_LARGE: string =
  `The upload is over the limit of ${UPLOAD_LIMIT / MEGABYTE} MB. Divide it, or run “intent enrich FILE -o out.xml” ` +
  "and open the result with “intent serve out.xml”.";

export class TooLargeError extends Error {}

export interface Upload {
  bytes: Uint8Array;
  options: InputOptions & { name: string };
  signal?: AbortSignal;
}

/** Keeps the first warnings of a job, and counts them all. */
export class Warnings {
  private static readonly KEPT = 50;
  count = 0;
  private readonly kept: string[] = [];

  readonly add = (warning: Warning): void => {
    if (++this.count <= Warnings.KEPT) this.kept.push(placeOf(warning) + warning.message);
  };

  get lines(): string[] {
    return this.count > Warnings.KEPT ? [...this.kept, `… and ${this.count - Warnings.KEPT} more`] : this.kept;
  }
}

/** Reads an upload in any format. `onShare` is told how much of it has been read. */
export async function* readUpload(
  { bytes, options, signal }: Upload,
  warnings: Warnings,
  onShare?: (share: number) => void,
): AsyncGenerator<CorpusEntry> {
  const chunks = await unpack(bytes, options.name);
  async function* counted(): AsyncGenerator<Uint8Array> {
    for (const [i, chunk] of chunks.entries()) {
      onShare?.(i / chunks.length);
      yield chunk;
    }
  }
  let isEmpty = true;
  for await (const entry of paced(read(paced(counted(), signal), { ...options, onWarning: warnings.add }), signal)) {
    isEmpty &&= entry.kind !== "igt";
    yield entry;
  }
  if (isEmpty)
    throw new InputError(["no examples were found in it", ...warnings.lines].join("\n"), { file: options.name });
}

async function unpack(bytes: Uint8Array, name: string): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of openBytes(bytes)) {
      size += chunk.length;
      if (size > UPLOAD_LIMIT) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw readFault(error, name);
  }
  if (size > UPLOAD_LIMIT) throw new TooLargeError(TOO_LARGE);
  // The reader would unpack a second layer of gzip too, and past the limit.
  if (chunks[0]?.[0] === 0x1f && chunks[0][1] === 0x8b)
    throw new InputError("it is gzipped twice: unpack it once", { file: name });
  return chunks;
}

/** Makes the layers that each IGT lacks, as it passes: by default every stage's. */
export async function* enriched(
  stream: AsyncIterable<CorpusEntry>,
  enrichment: Enrichment,
  onIgt: (warnings: string[]) => void,
  layers?: string[],
): AsyncGenerator<CorpusEntry> {
  for await (const entry of stream) {
    if (entry.kind === "igt") onIgt(await enrichment.enrichIgt(entry.igt, layers));
    yield entry;
  }
}

export async function gathered(pieces: AsyncIterable<string>): Promise<Buffer<ArrayBuffer>> {
  const buffers: Buffer[] = [];
  for await (const piece of pieces) buffers.push(Buffer.from(piece));
  return Buffer.concat(buffers);
}
