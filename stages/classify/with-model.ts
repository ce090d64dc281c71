import { loadWithModel, type ModelStage } from "../../src/pipeline/language-model.js";
import type { StageFunction, StageOptions } from "../../src/pipeline/stage.js";
import { languageTagger, wordTaggerOf } from "./learned/taggers.js";
import { tagIgt } from "./tag-igt.js";

export const classifyWithModel: ModelStage = (options, { arrays }) => {
  const tagger = languageTagger(options, options.pos === "projection" ? {} : arrays);
  const wordTagger = wordTaggerOf(arrays);
  return (_igt, context) => tagIgt(context, tagger, options, wordTagger);
};

export const load = (options: StageOptions, path?: string): StageFunction =>
  loadWithModel(classifyWithModel, options, path);
