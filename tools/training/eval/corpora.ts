/** Enriches and scores the corpora of the shared folder. */

import { join } from "node:path";
import { adaptTo, sampleInputs } from "../../../src/adapt/adapt.js";
import type { Figures } from "../../../src/analysis/eval/evaluation.js";
import { Evaluation, scoreCorpus } from "../../../src/analysis/eval/evaluation.js";
import type { Source } from "../../../src/io/bytes.js";
import { listInputs } from "../../../src/io/inputs.js";
import { read } from "../../../src/io/read.js";
import { STAGES } from "../../../src/library/stages.js";
import type { EnrichOptions } from "../../../src/pipeline/pipeline.js";
import { Enricher } from "../../../src/pipeline/tier-stages.js";
import type { CorpusEntry } from "../../../src/xigt/model.js";

export async function* enriched(sources: Source[], options: EnrichOptions): AsyncGenerator<CorpusEntry> {
  const enricher = new Enricher(STAGES, options);
  for (const source of sources) {
    for await (const entry of read(source)) {
      if (entry.kind === "igt") await enricher.enrich(entry.igt);
      yield entry;
    }
  }
}

/** As with `--adapt`. */
export async function* adapted(paths: string[], options: EnrichOptions = {}): AsyncGenerator<CorpusEntry> {
  yield* enriched(paths, { ...options, adapted: await adaptTo(await sampleInputs(listInputs(paths), {}), options) });
}

export interface GoldSet {
  input: string;
  gold: string;
  options: EnrichOptions;
}

export const XL: GoldSet = { input: "xl.txt", gold: "xl.gold.xml", options: { heads: "function" } };
/** What `intent project` does with gold links and English trees. */
export const XL_ORACLE: GoldSet = {
  input: "xl.oracle.xml",
  gold: "xl.gold.xml",
  options: { heads: "function", tiers: ["w-ds", "w-ps"] },
};
export const CHINTANG: GoldSet = { input: "chintang.txt", gold: "chintang.gold.xml", options: {} };
export const UD: GoldSet = { input: "ud.txt", gold: "ud.gold.xml", options: {} };

export async function scoreSet(shared: string, set: GoldSet, options: EnrichOptions = {}): Promise<Figures> {
  const [gold, input] = [join(shared, "gold", set.gold), join(shared, "gold", set.input)];
  const output = { name: input, entries: enriched([input], { ...set.options, ...options }) };
  const evaluation = new Evaluation();
  for await (const scored of scoreCorpus({ name: gold, entries: read(gold) }, output)) evaluation.add(scored);
  return evaluation.summary;
}
