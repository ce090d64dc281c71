/** The thread that learns and remakes drafts. Its tasks come one at a time. */

import { constants, setPriority } from "node:os";
import { parentPort } from "node:worker_threads";
import { STAGES } from "../../../stages/index.js";
import { adaptTo } from "../../adapt/adapt.js";
import { CorpusSample } from "../../adapt/sample.js";
import type { JobOptions } from "../../pipeline/job.js";
import { loadStages } from "../../pipeline/plugins.js";
import type { CorpusHeader } from "../../xigt/model.js";
import { Entry } from "../corpus/entry.js";
import { Enrichment } from "../enrichment.js";
import { type Redrafted, redraft } from "./learner.js";

/** As text: a `Buffer` would take the whole file that it is a part of to the other thread. */
export type Batch = [lead: string, xml: string][];

// Edits come first. Only on Linux is a priority the thread's own, and not the whole server's.
if (process.platform === "linux") setPriority(constants.priority.PRIORITY_LOW);

let header: CorpusHeader;
let unadapted: Enrichment | undefined;
let enrichment: Enrichment;
let sample: CorpusSample;

const entriesIn = (batch: Batch): Entry[] => batch.map(([lead, xml]) => new Entry(Buffer.from(lead), Buffer.from(xml)));

async function start(task: { options: JobOptions; header: CorpusHeader }): Promise<void> {
  unadapted ??= new Enrichment((await loadStages(STAGES, task.options.plugins)).all, task.options);
  header = task.header;
  sample = new CorpusSample();
}

async function add(batch: Batch): Promise<void> {
  for (const entry of entriesIn(batch)) {
    const { example, language } = await entry.decode(header);
    sample.add(example, language);
  }
}

async function finish(): Promise<Uint8Array> {
  const adapted = await adaptTo(sample.samples, (unadapted as Enrichment).options);
  enrichment = (unadapted as Enrichment).adaptedTo(adapted);
  return adapted;
}

async function remake(batch: Batch): Promise<(Redrafted | undefined)[]> {
  const results: (Redrafted | undefined)[] = [];
  for (const entry of entriesIn(batch)) results.push(await redraft(entry, enrichment, header));
  return results;
}

const TASKS = { start, add, finish, remake };
export type Tasks = typeof TASKS;

parentPort?.on("message", async ([name, task]: [keyof Tasks, never]) =>
  parentPort?.postMessage(await TASKS[name](task)),
);
