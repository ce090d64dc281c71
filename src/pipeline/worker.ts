/** A worker thread, from both of its ends. */

import { parentPort, Worker, workerData } from "node:worker_threads";
import { ENDED_BY_PLUGIN } from "../errors.js";
import type { Example } from "../example/example.js";
import type { Input } from "../io/inputs.js";
import type { InputOptions } from "../io/read.js";
import type { Language } from "../languages/language.js";
import { type Answerers, type BatchResult, Job, type JobDescription, type JobOptions } from "./job.js";
import type { LanguageModel } from "./language-model.js";
import { type Packed, pack, unpack } from "./packing.js";
import type { ExampleStage } from "./stage.js";

/** The stages that a run is handed. Functions cannot cross threads, so a worker starts from a module that has them. */
export interface StageSet {
  stages: readonly ExampleStage[];
  /** The path of a module that calls `workWith`. */
  workerModule: string;
  answerers: Answerers;
  /** Loads the two steps of the first pass of `adapt`. */
  firstPass(): Promise<{
    sampleInputs(inputs: readonly Input[], options: InputOptions): Promise<LanguageSample[]>;
    learnLanguage(sample: LanguageSample, options: JobOptions): Promise<LanguageModel>;
  }>;
}

/** Some of one language's IGT, as the first pass has packed them. */
export interface LanguageSample {
  language: Language;
  igts: string[];
}

type Task = { batch: Packed } | { sample: LanguageSample } | { adapted: Uint8Array };
type PackedResult = Omit<BatchResult, "examples"> & { examples: Packed };
type Reply = { result: unknown } | { error: unknown };

/** Enough that a worker does not run dry while the main thread is busy with a batch of its own. */
const MOST_BATCHES = 3;
/** Until it has loaded its models, what a worker holds only delays the output. */
const MOST_BATCHES_AT_FIRST = 1;

/** The defaults would reserve far more addresses for code, and on Node 24 four times the memory for young objects. */
const RESOURCE_LIMITS = { codeRangeSizeMb: 64, maxYoungGenerationSizeMb: 48 };

export class WorkerThread {
  private readonly thread: Worker;
  private readonly sent: { resolve(result: unknown): void; reject(error: unknown): void }[] = [];
  private capacity = MOST_BATCHES_AT_FIRST;
  private fault: unknown;

  constructor(module: string, description: JobDescription) {
    this.thread = new Worker(module, { workerData: description, resourceLimits: RESOURCE_LIMITS });
    this.thread.on("message", (reply: Reply) => {
      this.capacity = MOST_BATCHES;
      if ("result" in reply) this.sent.shift()?.resolve(reply.result);
      else this.sent.shift()?.reject(reply.error);
    });
    this.thread.on("error", (error) => (this.fault = error));
    this.thread.on("exit", () => {
      this.fault ??= new Error(ENDED_BY_PLUGIN);
      for (const { reject } of this.sent.splice(0)) reject(this.fault);
    });
  }

  /** How many more batches it should be sent. */
  get room(): number {
    return this.capacity - this.sent.length;
  }

  async run(batch: Example[]): Promise<BatchResult> {
    const result = await this.send<PackedResult>({ batch: pack(batch) });
    return { ...result, examples: unpack(result.examples) };
  }

  learn(sample: LanguageSample): Promise<LanguageModel> {
    return this.send({ sample });
  }

  adaptTo(adapted: Uint8Array): Promise<void> {
    return this.send({ adapted });
  }

  private send<Result>(task: Task): Promise<Result> {
    if (this.fault) return Promise.reject(this.fault);
    this.thread.postMessage(task);
    return new Promise((resolve, reject) => this.sent.push({ resolve, reject }));
  }

  async stop(): Promise<void> {
    await this.thread.terminate();
  }
}

/** In a worker thread: answers each task, in the order in which they came. */
export async function workWith({ stages, answerers, firstPass }: StageSet): Promise<void> {
  const job = await Job.create(stages, workerData, answerers);
  const resultOf = async (task: Task): Promise<unknown> => {
    if ("batch" in task) {
      const result = await job.run(unpack(task.batch));
      return { ...result, examples: pack(result.examples) } satisfies PackedResult;
    }
    if ("sample" in task) return (await firstPass()).learnLanguage(task.sample, job.description);
    return job.adaptTo(task.adapted);
  };
  const answer = async (task: Task): Promise<void> => {
    try {
      const result = await resultOf(task);
      const transferred = "batch" in task ? [(result as BatchResult).bytes.buffer as ArrayBuffer] : [];
      parentPort?.postMessage({ result } satisfies Reply, transferred);
    } catch (error) {
      parentPort?.postMessage({ error } satisfies Reply);
    }
  };
  let last = Promise.resolve();
  parentPort?.on("message", (task: Task) => (last = last.then(() => answer(task))));
}
