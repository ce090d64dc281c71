/** Cross-validation: each corrected IGT is tagged and parsed by a model that was trained without it. */

import { alignWithModel } from "../../stages/align/link-example.js";
import { align } from "../../stages/align/stage.js";
import { classify } from "../../stages/classify/stage.js";
import { classifyWithModel } from "../../stages/classify/tag-example.js";
import { projectWithModel } from "../../stages/project/parse-example.js";
import { project } from "../../stages/project/stage.js";
import type { Grammar } from "../../stages/project/tree-maker.js";
import { Scoreboard } from "../analysis/eval/evaluation.js";
import { scoreIgt } from "../analysis/eval/score-igt.js";
import type { Example } from "../example/example.js";
import type { Language } from "../languages/language.js";
import { seededRandom, shuffle } from "../learn/random.js";
import type { LanguageModel } from "../pipeline/language-model.js";
import type { StageOptions } from "../pipeline/stage.js";
import { runStage, type TrainingExample, withoutAnswers, withoutDrafts } from "./corpus.js";
import { DEFAULT_SEED, type Session, type TrainingOptions } from "./session.js";
import { trainLanguage } from "./trainer.js";
import { parserAlone } from "./trees.js";

export interface FoldOptions extends TrainingOptions {
  folds: number;
  /** The most IGT that a fold's model is trained on. */
  trainSize?: number;
  /** Default: all. */
  systems?: readonly System[];
}

/** Each system, as the part of a trained model that it uses. */
const MODELS = {
  projection: ({ model }: Session): LanguageModel => ({ ...model, data: { project: {} }, arrays: {} }),
  "corrected projection": ({ model }: Session): LanguageModel => ({
    ...model,
    data: { project: { ...(model.data.project as Grammar), parser: undefined, network: undefined } },
  }),
  parser: parserAlone,
  "parser with projection": ({ model }: Session): LanguageModel => model,
};

export type System = keyof typeof MODELS;
const SYSTEMS = Object.keys(MODELS) as System[];
export const FOLD_MEASURES = ["pos", "source_uas", "source_las"] as const;
export type FoldFigures = { system: System } & Partial<Record<(typeof FOLD_MEASURES)[number], number>>;

export interface CrossValidation {
  /** How many were scored. */
  igt: number;
  systems: FoldFigures[];
  languages: (Language & { igt: number; systems: FoldFigures[] })[];
}

export function isCorrected({ answers }: TrainingExample): boolean {
  return answers.some(({ wordTags, tree }) => tree || wordTags.some((tag) => tag !== undefined));
}

/** What `intent enrich --model` does, from the English tree on. */
export function enricherOf(model: LanguageModel, options: StageOptions = {}): (given: Example) => Example {
  const runs = [alignWithModel, classifyWithModel, projectWithModel].map((stage) => stage(options, model));
  return (given) => {
    const example = withoutAnswers(given);
    for (const [i, stage] of [align, classify, project].entries()) runStage(stage, runs[i], example);
    return example;
  };
}

/** Each language needs two corrected IGT. Its others are in every fold's training, after the corrected ones. */
export function crossValidate(corpora: [Language, TrainingExample[]][], options: FoldOptions): CrossValidation {
  const { seed = DEFAULT_SEED, trainSize, systems = SYSTEMS, onProgress } = options;
  const total = corpora.reduce((sum, [, corpus]) => sum + corpus.filter(isCorrected).length, 0);
  const overall = systems.map(() => new Scoreboard());
  const figuresOf = (boards: Scoreboard[]): Omit<CrossValidation, "languages"> => ({
    igt: boards[0].figures.igt,
    systems: boards.map(({ figures: { pos, source_uas, source_las } }, i) => ({
      system: systems[i],
      pos,
      source_uas,
      source_las,
    })),
  });

  let done = 0;
  const languages = corpora.map(([language, corpus]) => {
    const random = seededRandom(seed);
    const corrected = shuffle(corpus.filter(isCorrected), random);
    const others = corpus.filter((igt) => !isCorrected(igt));
    const folds = Math.min(options.folds, corrected.length);
    const boards = systems.map(() => new Scoreboard());
    for (let fold = 0; fold < folds; fold++) {
      const tested = corrected.filter((_, i) => i % folds === fold);
      const rest = corrected.filter((_, i) => i % folds !== fold);
      const session = trainLanguage(language, [...shuffle(rest, random), ...others].slice(0, trainSize), {
        ...options,
        glossedOnly: tested.every(isAllGlossed),
        onProgress: (share) => onProgress?.((done + share * tested.length) / total),
      });
      systems.forEach((system, i) => {
        const enrich = enricherOf(
          MODELS[system](session),
          system === "corrected projection" ? { without: ["parser"] } : {},
        );
        for (const { example } of tested) {
          const score = scoreIgt(withoutDrafts(example), enrich(example));
          boards[i].add(score);
          overall[i].add(score);
        }
      });
      done += tested.length;
    }
    return { ...language, ...figuresOf(boards) };
  });
  return { ...figuresOf(overall), languages };
}

function isAllGlossed({ example }: TrainingExample): boolean {
  return example.phrases.every(({ words }) => words.every(({ glossWord }) => glossWord !== undefined));
}
