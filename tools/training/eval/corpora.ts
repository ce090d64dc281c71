/** Enriches and scores the corpora of the shared folder. */

import { join } from "node:path";
import { adaptTo, sampleInputs } from "../../../src/adapt/adapt.js";
import {
  Evaluation,
  type Figures,
  percent,
  type ScoredIgt,
  scoreCorpus,
} from "../../../src/analysis/eval/evaluation.js";
import type { Example } from "../../../src/example/example.js";
import type { Source } from "../../../src/io/bytes.js";
import { listInputs } from "../../../src/io/inputs.js";
import { readExamples } from "../../../src/io/read.js";
import { type EnrichOptions, Pipeline } from "../../../src/pipeline/pipeline.js";
import { STAGES } from "../../../stages/index.js";

/** In percent, to one decimal. */
export const share = <T>(all: T[], holds: (one: T) => boolean): number =>
  percent({ right: all.filter(holds).length, total: all.length });

export async function* enriched(sources: Source[], options: EnrichOptions): AsyncGenerator<Example> {
  const pipeline = new Pipeline(STAGES, options);
  for (const source of sources) {
    for await (const example of readExamples(source)) {
      await pipeline.run([example]);
      yield example;
    }
  }
}

/** As with `--adapt`. */
export async function* adapted(paths: string[], options: EnrichOptions = {}): AsyncGenerator<Example> {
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

export function scoredExamples(shared: string, set: GoldSet, options: EnrichOptions = {}): AsyncGenerator<ScoredIgt> {
  const [gold, input] = [join(shared, "gold", set.gold), join(shared, "gold", set.input)];
  const output = { name: input, examples: enriched([input], { ...set.options, ...options }) };
  return scoreCorpus({ name: gold, examples: readExamples(gold) }, output);
}

export async function scoreSet(shared: string, set: GoldSet, options: EnrichOptions = {}): Promise<Figures> {
  const evaluation = new Evaluation();
  for await (const scored of scoredExamples(shared, set, options)) evaluation.add(scored);
  return evaluation.summary;
}
