/** The library. Every export is a promise to users, so there are few; docs/library.md describes them. */

export { type Sentence, type SentenceWord, sentencesOf, type TreeWord } from "./adapter/sentences.js";
export {
  addDependencies,
  addItem,
  addLinks,
  addTags,
  addTree,
  dependencyTier,
  linkTier,
  newTier,
  setProvenance,
  tagTier,
  treeTier,
} from "./adapter/tiers.js";
export type { PhraseItems as Phrase } from "./adapter/view.js";
export { IgtView } from "./adapter/view.js";
export { InputError, UsageError } from "./errors.js";
export type { Dependencies, Example, Link, Token, Tree } from "./example/example.js";
export type { GlossedMorpheme } from "./example/words.js";
export { featuresOf, likelyTag, parseGloss } from "./gloss/gloss.js";
export type { GramDefinition } from "./gloss/grams/definition.js";
export { type GramInfo, gramInfo } from "./gloss/grams/table.js";
export type { ParsedGloss } from "./gloss/leipzig.js";
export { type Morpheme, splitMorphemes } from "./gloss/morphemes.js";
export type { Warning } from "./io/faults.js";
export { read, type SourceOptions } from "./io/read.js";
export { type WriteOptions, write } from "./io/write.js";
export { type Language, languageOf } from "./languages/language.js";
export { type EnrichedSentence, type EnrichTextOptions, enrichText } from "./library/enrich-text.js";
export { format } from "./library/format.js";
export { run } from "./library/run.js";
export { STAGES } from "./library/stages.js";
export type { EnrichOptions } from "./pipeline/pipeline.js";
export type { RunListeners, RunOptions, Summary } from "./pipeline/runner.js";
export type { StageOptions } from "./pipeline/stage.js";
export type { Stage, StageContext, StageFunction } from "./pipeline/tier-stages.js";
export { type Enriched, Enricher } from "./pipeline/tier-stages.js";
export type { WordStage } from "./pipeline/word-stages.js";
export type { CorpusEntry, CorpusHeader, Igt, Item, Tier } from "./xigt/model.js";
export { type Fault, validateIgt } from "./xigt/validate.js";
