/** The first pass of `--adapt`: a model of each language of a corpus, from its text and from whatever is corrected. */
import { STAGES } from "../../stages/index.js";
import { type Language, languageOf } from "../igt/language.js";
import { Enricher, type EnrichOptions } from "../pipeline/enricher.js";
import { encodeAdapted, type LanguageModel } from "../pipeline/language-model.js";
import type { Igt } from "../xigt/model.js";
import { GIVEN_TIERS, trainingIgtOf } from "./corpus.js";
import { CorpusSample } from "./sample.js";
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
    const enricher = new Enricher(STAGES, { ...options, tiers: GIVEN_TIERS, redo: [], adapted: undefined });
    const models: LanguageModel[] = [];
    for (const [language, igts] of this.sample.entries()) {
      const corpus = (await enricher.enrichAll(igts)).map(({ igt }) => trainingIgtOf(igt));
      models.push(trainLanguage(language, corpus, { heads: options.heads, glossedOnly: true }).model);
    }
    return encodeAdapted(models);
  }
}
