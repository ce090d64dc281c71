/** Shares batches among the main thread and worker threads. One pool serves all the files of a run. */
import { availableParallelism } from "node:os";
import type { Piscina } from "piscina";
import { affordableJobs } from "./address-space.js";
import type { Batch, BatchResult, Job } from "./job.js";
import type { Task } from "./worker.js";

/** A worker takes about as long to start and load its models as the main thread takes for this many IGT. */
const WORTH_A_WORKER = 1_000;
/** More than that many IGT fill, in any format but enriched Xigt. */
const BYTES_WORTH_A_WORKER = 2_000_000;
/** Enough that a worker does not run dry while the main thread is busy with a batch of its own. */
const BATCHES_PER_WORKER = 6;
/** Each thread holds its own models, so more than this must be asked for. */
const MOST_JOBS_BY_DEFAULT = 4;

interface Waiting {
  batch: Batch;
  isWorthSending: boolean;
  resolve(result: Promise<BatchResult>): void;
}

export class Pool {
  /** Threads at work, the main one included. */
  readonly jobs: number;
  readonly job: Job;
  private readonly waiting: Waiting[] = [];
  private starting: Promise<void> | undefined;
  private workers: Piscina<Task, BatchResult> | undefined;
  private submitted = 0;
  private withWorkers = 0;
  private busyHere = false;

  constructor(
    job: Job,
    private readonly workerModule: string,
    jobs: number = Math.min(availableParallelism(), MOST_JOBS_BY_DEFAULT),
  ) {
    this.job = job;
    this.jobs = affordableJobs(jobs);
  }

  /** Lets the workers start at once, where the input is known to be large. */
  expect(inputs: readonly { size?: number }[]): void {
    const bytes = inputs.reduce((sum, { size = 0 }) => sum + size, 0);
    if (bytes >= BYTES_WORTH_A_WORKER && this.job.enricher.wanted.length > 0) this.callWorkers();
  }

  run(batch: Batch): Promise<BatchResult> {
    const isWorthSending = this.job.isWorthSending(batch);
    if (isWorthSending) this.submitted += batch.igts.length;
    if (this.submitted >= WORTH_A_WORKER) this.callWorkers();
    return new Promise((resolve) => {
      this.waiting.push({ batch, isWorthSending, resolve });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.waiting.length = 0;
    await this.starting;
    await this.workers?.destroy();
  }

  private callWorkers(): void {
    if (this.jobs > 1) this.starting ??= this.startWorkers();
  }

  private async startWorkers(): Promise<void> {
    const { Piscina } = await import("piscina");
    this.workers = new Piscina({
      filename: this.workerModule,
      minThreads: this.jobs - 1,
      maxThreads: this.jobs - 1,
      concurrentTasksPerWorker: BATCHES_PER_WORKER,
      recordTiming: false,
      resourceLimits: { codeRangeSizeMb: 64 },
    });
    // A worker that dies rejects its tasks, which is how the run hears of it.
    this.workers.on("error", () => {});
    this.dispatch();
  }

  private dispatch(): void {
    while (this.workers && this.withWorkers < (this.jobs - 1) * BATCHES_PER_WORKER && this.waiting[0]?.isWorthSending) {
      const { batch, resolve } = this.waiting.shift() as Waiting;
      this.withWorkers++;
      const result = this.workers.run({
        ...batch,
        description: this.job.description,
        igts: JSON.stringify(batch.igts),
      });
      resolve(result.finally(() => this.afterWorker()));
    }
    if (this.busyHere || this.waiting.length === 0) return;
    this.busyHere = true;
    // Input, output, signals and the workers' results get their turn between batches.
    setImmediate(() => this.workHere());
  }

  private afterWorker(): void {
    this.withWorkers--;
    this.dispatch();
  }

  private workHere(): void {
    const next = this.waiting.shift();
    const carryOn = (): void => {
      this.busyHere = false;
      this.dispatch();
    };
    if (next) next.resolve(this.job.run(next.batch).finally(carryOn));
    else carryOn();
  }
}
