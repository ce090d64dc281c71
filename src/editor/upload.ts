/** Input that arrives in a request, and the output that is made of it. */
import { InputError } from "../errors.js";
import type { InputEntry, Writer } from "../formats/format.js";
import { openBytes } from "../io/bytes.js";
import { readFault } from "../io/faults.js";
import { type InputOptions, readCorpus } from "../io/read.js";
import { serialize } from "../io/write.js";
import { type Job, paced } from "./job.js";

const MEGABYTE = 1_000_000;

/** In bytes, after unpacking. The result is held in memory, and ODIN text grows over thirtyfold as Xigt. */
export const UPLOAD_LIMIT: number = 50 * MEGABYTE;

export const TOO_LARGE: string =
  `The upload is over the limit of ${UPLOAD_LIMIT / MEGABYTE} MB. Divide it, or run “intent enrich FILE -o out.xml” ` +
  "and open the result with “intent serve out.xml”.";

export class TooLargeError extends Error {}

export type Upload = InputOptions & { name: string; bytes: Uint8Array };

/** Reads an upload in any format. */
export async function* readUpload({ bytes, ...options }: Upload, job: Job): AsyncGenerator<InputEntry> {
  const chunks = await unpack(bytes, options.name);
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const [i, chunk] of paced(chunks.entries(), job.signal)) {
      job.progress.fraction = i / chunks.length;
      yield chunk;
    }
  }
  for await (const entry of paced(readCorpus(counted(), { ...options, onWarning: job.warn }), job.signal)) {
    if (entry.kind === "example") job.progress.done++;
    yield entry;
  }
  if (job.progress.done === 0)
    throw new InputError(["no examples were found in it", ...job.warnings].join("\n"), { file: options.name });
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

/** The whole output, which may be too large for a string. */
export async function written(
  corpus: AsyncIterable<InputEntry>,
  writer: Writer,
  job: Job,
): Promise<Buffer<ArrayBuffer>> {
  const buffers: Buffer[] = [];
  for await (const piece of serialize(corpus, writer, job.warn)) buffers.push(Buffer.from(piece));
  return Buffer.concat(buffers);
}
