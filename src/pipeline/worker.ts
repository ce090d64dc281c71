import { Job, type JobDescription } from "./job.js";

export interface Task {
  description: JobDescription;
  /** JSON crosses threads faster than the objects themselves. */
  igts: string;
}

let job: Promise<Job> | undefined;

export default async function work({ description, igts }: Task): Promise<unknown> {
  job ??= Job.create(description);
  return (await job).run(JSON.parse(igts));
}
