/** Sends a stream of IGT through the pool in batches, and gives the results in input order. */

import type { Example } from "../example/example.js";
import type { ExampleEntry } from "../formats/format.js";
import type { FileEntry } from "../io/corpus.js";
import { type Warning, warningAbout } from "../io/faults.js";
import { inheritLanguage, languageInCorpus } from "../io/merge.js";
import type { Language } from "../languages/language.js";
import type { BatchResult } from "./job.js";
import type { Pool } from "./pool.js";

/** Where an example stands in the input. */
export interface Origin extends Pick<ExampleEntry, "line" | "header"> {
  id: string;
  file: string;
  /** Its own, or else its corpus's. */
  language: Language;
}

export type Processed = Exclude<FileEntry, { kind: "example" }> | ({ kind: "batch"; origins: Origin[] } & BatchResult);

/** Each stage's code and model must come back into the CPU's cache for each batch. The garbage of a larger one would grow old. */
export const BATCH_IGT = 48;
/** In characters, roughly: a batch of large IGT is cut short. */
const BATCH_SIZE = 1 << 16;
const ITEM_SIZE = 40;
const TEXT_IN_XML = 1 / 3;
/** When input trickles, an unfilled batch waits no longer than this. */
const PATIENCE_MS = 50;
/** Reading stops this many batches ahead of the output, in all open files together, which bounds memory. */
const WINDOW_PER_JOB = 10;

/** Warnings come just before their result. `beforeWaiting` is called whenever the next result is not ready yet. */
export async function* processInOrder(
  entries: AsyncIterable<FileEntry>,
  pool: Pool,
  onWarning?: (warning: Warning) => void,
  beforeWaiting?: () => Promise<void>,
): AsyncGenerator<Processed> {
  const queue = new BatchQueue(pool);
  void queue.fill(entries);
  try {
    for (let next = await queue.take(); next; next = await queue.take()) {
      for (const warning of await warningsOf(next, pool.job.description.model)) onWarning?.(warning);
      yield next;
      if (!queue.isReady) await beforeWaiting?.();
    }
  } finally {
    queue.abandon();
  }
}

async function warningsOf(next: Processed, model: string | undefined): Promise<Warning[]> {
  if (next.kind === "batch") {
    return next.warnings.map(([index, message, isRemark]) => {
      const { id, file, line } = next.origins[index];
      // A remark is about the run, so those of all IGT fold into one line.
      return isRemark ? { message, isRemark } : warningAbout(id, message, { file, line });
    });
  }
  if (next.kind !== "header" || model === undefined) return [];
  const message = (await import("./language-model.js")).corpusMismatch(model, next.header);
  return message ? [{ file: next.file, message }] : [];
}

function sizeOf({ stored, unread = "", raw }: Example): number {
  let size = unread.length * TEXT_IN_XML;
  for (const { text } of raw) size += ITEM_SIZE + text.length;
  if (stored)
    for (const { items } of stored.tiers) for (const { text } of items) size += ITEM_SIZE + (text?.length ?? 0);
  return size;
}

/** Reading and writing each go at their own pace, so that a finished batch never waits for more input. */
class BatchQueue {
  /** Ends in `undefined`, or in the reader's error. */
  private readonly results: { result: Promise<Processed | undefined>; isReady: boolean }[] = [];
  private batch = { examples: [] as Example[], origins: [] as Origin[], size: 0 };
  private timer: NodeJS.Timeout | undefined;
  private abandoned = false;
  private wakeReader = (): void => {};
  private wakeTaker = (): void => {};

  constructor(private readonly pool: Pool) {}

  get isReady(): boolean {
    return this.results[0]?.isReady === true;
  }

  async fill(entries: AsyncIterable<FileEntry>): Promise<void> {
    try {
      for await (const entry of entries) {
        if (this.abandoned) return;
        if (entry.kind === "example") this.add(entry);
        else this.pushAfterBatch(Promise.resolve(entry));
        while (this.results.length > 0 && this.pool.untaken >= WINDOW_PER_JOB * this.pool.jobs) {
          await new Promise<void>((wake) => (this.wakeReader = wake));
        }
      }
      this.pushAfterBatch(Promise.resolve(undefined));
    } catch (error) {
      this.pushAfterBatch(Promise.reject(error));
    }
  }

  async take(): Promise<Processed | undefined> {
    if (this.results.length === 0) await new Promise<void>((wake) => (this.wakeTaker = wake));
    const result = await this.results[0].result;
    this.results.shift();
    this.pool.untaken--;
    this.wakeReader();
    return result;
  }

  abandon(): void {
    this.abandoned = true;
    this.pool.untaken -= this.results.splice(0).length;
    clearTimeout(this.timer);
    this.wakeReader();
  }

  private add({ example, file, line, header }: FileEntry & ExampleEntry): void {
    const { batch } = this;
    if (this.pool.job.needsLanguages) inheritLanguage(example, header);
    batch.examples.push(example);
    batch.size += sizeOf(example);
    batch.origins.push({ id: example.id, file, line, header, language: languageInCorpus(example, header) });
    if (batch.examples.length >= BATCH_IGT || batch.size >= BATCH_SIZE) this.submit();
    else this.timer ??= setTimeout(() => this.submit(), PATIENCE_MS);
  }

  private submit(): void {
    const { examples, origins } = this.batch;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.batch = { examples: [], origins: [], size: 0 };
    if (examples.length === 0 || this.abandoned) return;
    this.push(this.pool.run(examples).then((result) => ({ kind: "batch", origins, ...result })));
  }

  private pushAfterBatch(result: Promise<Processed | undefined>): void {
    this.submit();
    this.push(result);
  }

  private push(result: Promise<Processed | undefined>): void {
    const pending = { result, isReady: false };
    // A failure is met when its turn comes, and must not count as unhandled before.
    result.then(() => (pending.isReady = true)).catch(() => {});
    if (this.abandoned) return;
    this.results.push(pending);
    this.pool.untaken++;
    this.wakeTaker();
  }
}
