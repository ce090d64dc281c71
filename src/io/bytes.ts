import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { noteInput } from "./originals.js";
import { peek } from "./peek.js";

/** A path (`-` is standard input), the bytes themselves, or a stream of them. */
export type Source = string | Uint8Array | AsyncIterable<Uint8Array>;

export const STANDARD_STREAM = "-";

/** What messages call a source. */
export function nameOf(source: Source): string {
  if (typeof source !== "string") return "<input>";
  return source === STANDARD_STREAM ? "<stdin>" : source;
}

/** The bytes of a source, unpacked if they are gzip. `onBytes` counts them as they are stored. */
export async function* openBytes(source: Source, onBytes?: (count: number) => void): AsyncGenerator<Uint8Array> {
  const { head, all } = await peek(storedBytes(source, onBytes), (chunks) => Buffer.concat(chunks).length >= 2);
  const [first, second] = Buffer.concat(head);
  if (first !== 0x1f || second !== 0x8b) return yield* all;
  const { createGunzip } = await import("node:zlib");
  // A fault reaches the reader through the stream, so the callback has nothing to do.
  yield* pipeline(all, createGunzip(), () => {});
}

const STANDARD_INPUT_DESCRIPTOR = 0;
const CHUNK_SIZE = 1 << 16;

async function* storedBytes(source: Source, onBytes?: (count: number) => void): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunksOf(source)) {
    onBytes?.(chunk.length);
    for (let start = 0; start < chunk.length; start += CHUNK_SIZE) yield chunk.subarray(start, start + CHUNK_SIZE);
  }
}

function chunksOf(source: Source): Iterable<Uint8Array> | AsyncIterable<Uint8Array> {
  if (source instanceof Uint8Array) return [source];
  if (typeof source !== "string") return source;
  noteInput(source === STANDARD_STREAM ? STANDARD_INPUT_DESCRIPTOR : source);
  return source === STANDARD_STREAM ? process.stdin : createReadStream(source);
}
