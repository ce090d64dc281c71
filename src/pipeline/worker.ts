import type { Input } from "../io/inputs.js";
import type { InputOptions } from "../io/read.js";
import { type Answerers, type Batch, type BatchResult, Job, type JobDescription, type JobOptions } from "./job.js";
import type { Stage } from "./stage.js";

/** The stages that a run is handed. Functions cannot cross threads, so a worker starts from a module that has them. */
export interface StageSet {
  stages: readonly Stage[];
  /** The path of a module whose default export comes from `workWith`. */
  workerModule: string;
  /** The first pass of `adapt`, which gives the stages' `adapted` option. */
  adaptTo(inputs: readonly Input[], options: InputOptions & JobOptions): Promise<Uint8Array>;
}

export interface Task {
  description: JobDescription;
  /** JSON crosses threads faster than the objects themselves. */
  igts: string;
  unreadTiers: Batch["unreadTiers"];
}

export function workWith(stages: readonly Stage[], answerers: Answerers): (task: Task) => Promise<BatchResult> {
  let job: Promise<Job> | undefined;
  return async ({ description, igts, unreadTiers }) => {
    job ??= Job.create(stages, description, answerers);
    return (await job).run({ igts: JSON.parse(igts), unreadTiers });
  };
}
