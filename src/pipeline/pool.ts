/** Shares batches among the main thread and worker threads. One pool serves all the files of a run. */
import { availableParallelism } from "node:os";
import { affordableJobs } from "./address-space.js";
import type { Batch, BatchResult, Job } from "./job.js";
import { WorkerThread } from "./worker.js";

/** A worker takes about as long to start and load its models as the main thread takes for this many IGT. */
const WORTH_A_WORKER = 1_000;
/** Inputs of these sizes are likely to be worth a worker, so it need not wait until that many IGT have come. */
const LARGE_TEXT_BYTES = 500_000;
const LARGE_XIGT_BYTES = 4_000_000;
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
  /** How many results all the open files have yet to take. They keep the count. */
  untaken = 0;
  private readonly waiting: Waiting[] = [];
  private readonly workers: WorkerThread[] = [];
  private expectedBytes = 0;
  private submitted = 0;
  private busyHere = false;

  constructor(
    readonly job: Job,
    private readonly workerModule: string,
    jobs: number = Math.min(availableParallelism(), MOST_JOBS_BY_DEFAULT),
  ) {
    this.jobs = affordableJobs(jobs);
  }

  /** Lets the workers start with the first batch, where the input is known to be large. */
  expect(inputs: readonly { size?: number }[]): void {
    this.expectedBytes = inputs.reduce((sum, { size = 0 }) => sum + size, 0);
  }

  run(batch: Batch): Promise<BatchResult> {
    const isWorthSending = this.job.isWorthSending(batch);
    if (isWorthSending) {
      this.submitted += batch.igts.length;
      const large = batch.unreadTiers[0] === undefined ? LARGE_TEXT_BYTES : LARGE_XIGT_BYTES;
      if (this.submitted >= WORTH_A_WORKER || this.expectedBytes >= large) this.startWorkers();
    }
    return new Promise((resolve) => {
      this.waiting.push({ batch, isWorthSending, resolve });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.waiting.length = 0;
    await Promise.all(this.workers.map((worker) => worker.stop()));
  }

  private startWorkers(): void {
    while (this.workers.length < this.jobs - 1)
      this.workers.push(new WorkerThread(this.workerModule, this.job.description));
  }

  private readonly dispatch = (): void => {
    while (this.workers.length > 0 && this.waiting[0]?.isWorthSending) {
      const worker = this.workers.reduce((freest, other) => (other.room > freest.room ? other : freest));
      if (worker.room === 0) break;
      const { batch, resolve } = this.waiting.shift() as Waiting;
      resolve(worker.run(batch).finally(this.dispatch));
    }
    if (this.busyHere || this.waiting.length === 0) return;
    this.busyHere = true;
    // Input, output, signals and the workers' results get their turn between batches.
    setImmediate(() => this.workHere());
  };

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
