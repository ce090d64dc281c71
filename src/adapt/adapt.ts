/** The first pass of `--adapt`: a model of each language of a corpus, from its text and from whatever is corrected. */

import { setImmediate } from "node:timers/promises";
import { STAGES } from "../../stages/index.js";
import { prepare } from "../../stages/parse/annotate.js";
import { SampledParses } from "../../stages/parse/sampled.js";
import { parse } from "../../stages/parse/stage.js";
import { opened } from "../formats/xigt/format.js";
import { readInputs } from "../io/corpus.js";
import type { Input } from "../io/inputs.js";
import { languageInCorpus } from "../io/merge.js";
import type { InputOptions } from "../io/read.js";
import { emptyModel, encodeAdapted, type LanguageModel } from "../pipeline/language-model.js";
import { BATCH_IGT } from "../pipeline/ordered.js";
import { type EnrichOptions, Pipeline } from "../pipeline/pipeline.js";
import type { ExampleStage } from "../pipeline/stage.js";
import type { LanguageSample } from "../pipeline/worker.js";
import { GIVEN_LAYERS, type TrainingExample, trainingExampleOf } from "./corpus.js";
import { CorpusSample, unpacked } from "./sample.js";
import { PARTS } from "./session.js";
import { trainLanguage } from "./trainer.js";

/** `options` are those that the corpus will be enriched with. */
export async function learnLanguage(
  { language, igts }: LanguageSample,
  options: EnrichOptions,
): Promise<LanguageModel> {
  if (igts.length < PARTS.parser.least) return emptyModel(language);
  const parses = new SampledParses();
  // Nothing is learned from English phrase structure.
  const parseOnce: ExampleStage = {
    ...parse,
    makes: ["tw-pos", "tw-ds"],
    prepare: (given) => prepare({ ...given, without: ["constituents"] }, parses.keeping),
  };
  const stages = STAGES.map((stage) => (stage === parse ? parseOnce : stage));
  const pipeline = new Pipeline(stages, { ...options, tiers: GIVEN_LAYERS, redo: [], adapted: undefined });
  const corpus: TrainingExample[] = [];
  for (let from = 0; from < igts.length; from += BATCH_IGT) {
    const examples = igts.slice(from, from + BATCH_IGT).map(unpacked);
    await pipeline.run(examples);
    // Signals and timers get their turn.
    await setImmediate();
    for (const example of examples) corpus.push(lightened(trainingExampleOf(example)));
  }
  const { heads, shippedModels } = options;
  const { model } = trainLanguage(language, corpus, { heads, shippedModels, glossedOnly: true, keepsLinks: true });
  parses.addTo(model);
  return model;
}

/** Thousands are held at once, so each drops what learning does not read. */
function lightened({ example, answers }: TrainingExample): TrainingExample {
  const layers = example.layers.map((layer) => ({ ...layer, provenance: undefined, stored: undefined }));
  return { example: Object.assign(example, { raw: [], cleaned: [], layers, stored: undefined }), answers };
}

/** The whole first pass in this thread. Gives the pipeline's `adapted` option. */
export async function adaptTo(samples: LanguageSample[], options: EnrichOptions): Promise<Uint8Array> {
  const models: LanguageModel[] = [];
  for (const sample of samples) models.push(await learnLanguage(sample, options));
  return encodeAdapted(models);
}

/** Reads the inputs in silence: their faults are reported when they are read again to be enriched. */
export async function sampleInputs(inputs: readonly Input[], options: InputOptions): Promise<LanguageSample[]> {
  const sample = new CorpusSample();
  const { from, encoding, language, markers, grams } = options;
  for await (const entry of readInputs(inputs, { from, encoding, language, markers, grams, onInput: () => {} })) {
    if (entry.kind === "example") sample.add(opened(entry.example), languageInCorpus(entry.example, entry.header));
  }
  return sample.samples;
}
