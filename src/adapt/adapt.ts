/** The first pass of `--adapt`: a model of each language of a corpus, from its text and from whatever is corrected. */

import { STAGES } from "../../stages/index.js";
import { decode } from "../formats/xigt/decode.js";
import { encode } from "../formats/xigt/encode.js";
import { readInputs } from "../io/corpus.js";
import type { Input } from "../io/inputs.js";
import type { InputOptions } from "../io/read.js";
import { type Language, languageOf } from "../languages/language.js";
import { emptyModel, encodeAdapted, type LanguageModel } from "../pipeline/language-model.js";
import { BATCH_IGT } from "../pipeline/ordered.js";
import { type EnrichOptions, Pipeline } from "../pipeline/pipeline.js";
import type { CorpusHeader, Igt } from "../xigt/model.js";
import { GIVEN_TIERS, type TrainingIgt, trainingIgtOf } from "./corpus.js";
import { CorpusSample } from "./sample.js";
import { PARTS } from "./session.js";
import { trainLanguage } from "./trainer.js";

export class Adaptation {
  private readonly sample = new CorpusSample();

  /** `options` are those that the corpus will be enriched with. */
  constructor(private readonly options: EnrichOptions = {}) {}

  /** The IGT may be raw or enriched, and is left as it is. */
  add(igt: Igt, language: Language = languageOf(igt)): void {
    this.sample.add(igt, language);
  }

  /** The `adapted` option of an `Enricher`. It is shared memory, so it goes to another thread without being copied. */
  async finish(): Promise<Uint8Array> {
    const { options } = this;
    const pipeline = new Pipeline(STAGES, { ...options, tiers: GIVEN_TIERS, redo: [], adapted: undefined });
    const models: LanguageModel[] = [];
    for (const [language, igts] of this.sample.entries()) {
      if (igts.length < PARTS.parser.least) {
        models.push(emptyModel(language));
        continue;
      }
      const corpus: TrainingIgt[] = [];
      for (let from = 0; from < igts.length; from += BATCH_IGT) {
        const examples = igts.slice(from, from + BATCH_IGT).map((igt) => decode(igt));
        await pipeline.run(examples);
        for (const example of examples) corpus.push(trainingIgtOf(encode(example)));
      }
      const { heads, shippedModels } = options;
      models.push(trainLanguage(language, corpus, { heads, shippedModels, glossedOnly: true, keepsLinks: true }).model);
    }
    return encodeAdapted(models);
  }
}

/** Reads the inputs in silence: their faults are reported when they are read again to be enriched. */
export async function adaptTo(inputs: readonly Input[], options: InputOptions & EnrichOptions): Promise<Uint8Array> {
  const adaptation = new Adaptation(options);
  const { from, encoding, language, markers, grams } = options;
  let header: CorpusHeader | undefined;
  for await (const entry of readInputs(inputs, { from, encoding, language, markers, grams, onInput: () => {} })) {
    if (entry.kind === "header") header = entry.header;
    if (entry.kind === "igt") adaptation.add(entry.igt, languageOf(entry.igt, header));
  }
  return adaptation.finish();
}
