/** Enriches and scores the corpora of the shared folder. */

import { readdirSync, readFileSync } from "node:fs";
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
import { decode } from "../../../src/formats/xigt/decode.js";
import type { Source } from "../../../src/io/bytes.js";
import { listInputs } from "../../../src/io/inputs.js";
import { readExamples } from "../../../src/io/read.js";
import { enrichText } from "../../../src/library/enrich-text.js";
import { format } from "../../../src/library/format.js";
import { type EnrichOptions, Pipeline } from "../../../src/pipeline/pipeline.js";
import { validateUd } from "../../../src/ud/validate.js";
import { STAGES } from "../../../stages/index.js";
import { readTreebank } from "../treebank.js";
import { meanOf, type Scores, scoreTreebank, withoutAnswers } from "../treebanks/score.js";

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

// Measures against glossed treebanks.

/** The treebanks that no model learns from. `npm run left-out` measures on the others. */
export async function scoreTreebanks(folder: string, adapt: boolean, corrected?: number): Promise<Scores> {
  const all: Scores[] = [];
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".conllu")))
    all.push(await scoreTreebank(join(folder, name), { adapt }, corrected));
  return meanOf(all);
}

const TREEBANKS: Record<string, string> = { chintang: "measure/chintang.conllu", pesh: "glossed/pesh.conllu" };

/** How complete the UD words of a program-made treebank are: its lemmas, and its validity. */
export async function scoreUdWords(shared: string): Promise<Record<string, number>> {
  const figures: Record<string, number> = {};
  const valid: boolean[] = [];
  for (const [name, file] of Object.entries(TREEBANKS)) {
    const path = join(shared, "treebanks", file);
    const sentences = await enrichText(withoutAnswers(readFileSync(path, "utf8")));
    const agreements = readTreebank(path).flatMap(({ lemmas }, i) =>
      sentences[i].words.flatMap(({ lemma, morphemes }, k) => (morphemes.length > 1 ? lemma === lemmas[k] : [])),
    );
    figures[`${name}_lemmas`] = share(agreements, Boolean);
    const ids = new Set<string>();
    for (const { igt } of await enrichText(format(sentences, "conllu"), { tiers: [] })) {
      valid.push(validateUd(decode(igt), ids).length === 0);
    }
  }
  return { ...figures, valid: share(valid, Boolean) };
}
