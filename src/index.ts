/** The library. Every export is a promise to users, so there are few; docs/library.md describes them. */
export { STAGES } from "../stages/index.js";
export { InputError, UsageError } from "./errors.js";
export { setProvenance } from "./example/provenance.js";
export {
  type GlossedMorpheme,
  type Sentence,
  type SentenceWord,
  sentencesOf,
  type TreeWord,
} from "./example/sentence.js";
export type { Dependencies, Link, Phrase, Token, Tree } from "./example/structures.js";
export {
  addDependencies,
  addItem,
  addLinks,
  addTags,
  addTree,
  dependencyTier,
  linkTier,
  newTier,
  tagTier,
  treeTier,
} from "./example/tiers.js";
export { IgtView } from "./example/view.js";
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
export { type Enriched, Enricher, type EnrichOptions } from "./pipeline/enricher.js";
export type { RunListeners, RunOptions, Summary } from "./pipeline/runner.js";
export type { Stage, StageContext, StageFunction, StageOptions } from "./pipeline/stage.js";
export type { CorpusEntry, CorpusHeader, Igt, Item, Tier } from "./xigt/model.js";
export { type Fault, validateIgt } from "./xigt/validate.js";
