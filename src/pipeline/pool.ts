/** Shares batches among the main thread and worker threads. One pool serves all the files of a run. */

import { availableParallelism } from "node:os";
import { UsageError } from "../errors.js";
import type { Example } from "../example/example.js";
import type { Input } from "../io/inputs.js";
import type { InputOptions } from "../io/read.js";
import { copyPipes, removeCopies } from "../io/temporary-files.js";
import { affordableJobs } from "./address-space.js";
import { type BatchResult, Job, type JobDescription, type JobOptions } from "./job.js";
import type { LanguageModel } from "./language-model.js";
import type { StageSet } from "./worker.js";
import { WorkerThread } from "./worker.js";

/** A worker takes about as long to start and load its models as the main thread takes for this many IGT. */
const WORTH_A_WORKER = 1_000;
/** Inputs of these sizes are likely to be worth a worker, so it need not wait until that many IGT have come. */
const LARGE_TEXT_BYTES = 500_000;
const LARGE_XIGT_BYTES = 2_000_000;
/** Each thread holds its own models, so more than this must be asked for. */
const MOST_JOBS_BY_DEFAULT = 4;

interface Waiting {
  batch: Example[];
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
  /** Lets the workers start with the first batch, where the input is known to be large. */
  private expectedBytes = 0;
  private submitted = 0;
  private busyHere = false;

  private constructor(
    readonly job: Job,
    private readonly stageSet: StageSet,
    private readonly inputs: Input[],
  ) {
    this.jobs = affordableJobs(job.description.jobs ?? Math.min(availableParallelism(), MOST_JOBS_BY_DEFAULT));
  }

  /** Ready for the inputs' batches. `isAllWork` says that every IGT of theirs will be worth sending. The caller must `close` it. */
  static async open(
    stageSet: StageSet,
    inputs: Input[],
    options: InputOptions & JobDescription,
    isAllWork?: boolean,
  ): Promise<Pool> {
    const pool = new Pool(await Job.create(stageSet.stages, options, stageSet.answerers), stageSet, inputs);
    if (isAllWork) pool.expectedBytes = inputs.reduce((sum, { size = 0 }) => sum + size, 0);
    try {
      if (options.adapt) await pool.firstPass(options);
      return pool;
    } catch (error) {
      await pool.close();
      throw error;
    }
  }

  /** Reads the inputs once, and shares the languages among the threads to learn. Pipes are copied, to be read again. */
  private async firstPass(options: InputOptions & JobOptions): Promise<void> {
    if (options.model !== undefined)
      throw new UsageError("--adapt learns a model of its own: leave out either --adapt or --model");
    await copyPipes(this.inputs);
    const [{ sampleInputs, learnLanguage }, { encodeAdapted }] = await Promise.all([
      this.stageSet.firstPass(),
      import("./language-model.js"),
    ]);
    if (this.expectedBytes >= LARGE_XIGT_BYTES) this.startWorkers();
    const samples = await sampleInputs(this.inputs, options);
    if (samples.reduce((sum, { igts }) => sum + igts.length, 0) >= WORTH_A_WORKER) this.startWorkers();

    // The largest first, each to the thread that has least so far. This thread is the first, and starts when all are sent.
    const loads = [0, ...this.workers.map(() => 0)];
    const models: Promise<LanguageModel>[] = [];
    let here: Promise<unknown> = Promise.resolve();
    for (const at of [...samples.keys()].sort((a, b) => samples[b].igts.length - samples[a].igts.length)) {
      const thread = loads.indexOf(Math.min(...loads));
      loads[thread] += samples[at].igts.length;
      models[at] =
        thread > 0
          ? this.workers[thread - 1].learn(samples[at])
          : here.then(() => learnLanguage(samples[at], this.job.description));
      if (thread === 0) here = models[at];
    }
    const adapted = encodeAdapted(await Promise.all(models));
    this.job.adaptTo(adapted);
    await Promise.all(this.workers.map((worker) => worker.adaptTo(adapted)));
  }

  run(batch: Example[]): Promise<BatchResult> {
    const isWorthSending = this.job.isWorthSending(batch);
    if (isWorthSending) {
      this.submitted += batch.length;
      const large = batch[0].unread ? LARGE_XIGT_BYTES : LARGE_TEXT_BYTES;
      if (this.submitted >= WORTH_A_WORKER || this.expectedBytes >= large) this.startWorkers();
    }
    return new Promise((resolve) => {
      this.waiting.push({ batch, isWorthSending, resolve });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    removeCopies(this.inputs);
    this.waiting.length = 0;
    await Promise.all(this.workers.map((worker) => worker.stop()));
  }

  private startWorkers(): void {
    while (this.workers.length < this.jobs - 1)
      this.workers.push(new WorkerThread(this.stageSet.workerModule, this.job.description));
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
