import { setImmediate } from "node:timers/promises";

/** A request takes a few turns of the event loop, and so waits a few times this long. */
const SLICE_MILLISECONDS = 8;

/** Passes items on, but lets the server answer requests in between. Throws once `signal` is aborted. */
export async function* paced<Item>(
  items: Iterable<Item> | AsyncIterable<Item>,
  signal?: AbortSignal,
): AsyncGenerator<Item> {
  let sliceStart = performance.now();
  for await (const item of items) {
    if (performance.now() - sliceStart > SLICE_MILLISECONDS) {
      await setImmediate();
      sliceStart = performance.now();
    }
    signal?.throwIfAborted();
    yield item;
  }
}
