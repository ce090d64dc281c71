/** The thread that learns and remakes drafts. Its tasks come one at a time. */

import { constants, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { STAGES } from "../../../stages/index.js";
import { adaptTo } from "../../adapt/adapt.js";
import { CorpusSample } from "../../adapt/sample.js";
import { languageInCorpus } from "../../io/merge.js";
import type { JobOptions } from "../../pipeline/job.js";
import { loadStages } from "../../pipeline/plugins.js";
import type { CorpusHeader } from "../../xigt/model.js";
import { Entry } from "../corpus/entry.js";
import { Enrichment } from "../enrichment.js";
import { type Redrafted, redraft } from "./learner.js";

// Edits come first. Only on Linux is a priority the thread's own, and not the whole server's.
if (process.platform === "linux") setPriority(constants.priority.PRIORITY_LOW);

const options: JobOptions = workerData;
const unadapted = new Enrichment((await loadStages(STAGES, options.plugins)).all, options);
let enrichment = unadapted;
let sample = new CorpusSample();

const TASKS = {
  async add(entries: Entry[], header: CorpusHeader): Promise<void> {
    for (const entry of entries) {
      const example = await entry.example();
      sample.add(example, languageInCorpus(example, header));
    }
  },
  /** From all that was added since it last learned. */
  async learn(): Promise<Uint8Array> {
    const adapted = await adaptTo(sample.samples, options);
    [enrichment, sample] = [unadapted.adaptedTo(adapted), new CorpusSample()];
    return adapted;
  },
  async remake(entries: Entry[], header: CorpusHeader): Promise<(Redrafted | undefined)[]> {
    const results: (Redrafted | undefined)[] = [];
    for (const entry of entries) results.push(await redraft(entry, enrichment, header));
    return results;
  },
};
export type Tasks = typeof TASKS;

parentPort?.on("message", async ([name, texts, header]: [keyof Tasks, string[][], CorpusHeader]) => {
  const entries = texts.map(([lead, xml]) => new Entry(Buffer.from(lead), Buffer.from(xml)));
  parentPort?.postMessage(await TASKS[name](entries, header));
});
