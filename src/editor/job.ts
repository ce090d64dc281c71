/** Long work, between whose steps the server answers other requests. */
import { setImmediate } from "node:timers/promises";
import { placeOf, type Warning } from "../io/faults.js";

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

const WARNINGS_KEPT = 50;

/** An enrichment, a download or an edit of many examples: how far it has come, and what it has to say. */
export class Job {
  /** How many examples are done, and what share of the work from 0 to 1. */
  readonly progress = { done: 0, fraction: 0 };
  warningCount = 0;
  private readonly kept: string[] = [];

  constructor(readonly signal?: AbortSignal) {}

  readonly warn = (warning: Warning): void => {
    if (++this.warningCount <= WARNINGS_KEPT) this.kept.push(placeOf(warning) + warning.message);
  };

  get warnings(): string[] {
    const more = this.warningCount - WARNINGS_KEPT;
    return more > 0 ? [...this.kept, `… and ${more} more`] : this.kept;
  }

  /** Takes the examples one by one, until the job is stopped. */
  async *through<Item>(items: readonly Item[]): AsyncGenerator<Item> {
    for await (const item of paced(items, this.signal)) {
      this.progress.fraction = ++this.progress.done / items.length;
      yield item;
    }
  }
}
