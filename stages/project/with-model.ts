import { loadWithModel, type ModelStage } from "../../src/pipeline/language-model.js";
import type { StageFunction, StageOptions } from "../../src/pipeline/stage.js";
import { projectIgt } from "./project-igt.js";
import { treeMakerOf } from "./tree-maker.js";

export const projectWithModel: ModelStage = (options, model) => {
  const maker = treeMakerOf(options, model);
  return (_igt, context) => projectIgt(maker, context);
};

export const load = (options: StageOptions, path?: string): StageFunction =>
  loadWithModel(projectWithModel, options, path);
