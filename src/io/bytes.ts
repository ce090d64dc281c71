/** The bytes of an input, as a stream whose start can be looked at. */
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { noteInput } from "./originals.js";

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

const PAUSE_MS = 200;

/**
 * Reads the start of a stream without using it up: `all` is the whole of it. `isEnough` is asked after each chunk,
 * and again, with `paused`, when the source has fallen silent.
 */
export async function peek<Chunk>(
  source: AsyncIterable<Chunk>,
  isEnough: (head: Chunk[], paused: boolean) => boolean,
): Promise<{ head: Chunk[]; all: AsyncGenerator<Chunk> }> {
  const iterator = source[Symbol.asyncIterator]();
  const head: Chunk[] = [];
  let pending: Promise<IteratorResult<Chunk>> | undefined;
  while (!isEnough(head, false)) {
    pending = iterator.next();
    if ((await isSlow(pending)) && isEnough(head, true)) break;
    const next = await pending;
    if (next.done) break;
    head.push(next.value);
    pending = undefined;
  }
  async function* all(): AsyncGenerator<Chunk> {
    try {
      yield* head;
      for (let next = await (pending ?? iterator.next()); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      // Not awaited: a silent source would hold up whoever has stopped reading it.
      iterator.return?.().catch(() => {});
    }
  }
  return { head, all: all() };
}

function isSlow(promise: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PAUSE_MS, true);
    const settle = (): void => {
      clearTimeout(timer);
      resolve(false);
    };
    promise.then(settle, settle);
  });
}
