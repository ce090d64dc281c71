/** What `intent train` writes and `--model` reads: a part for each stage that learns, in one model file. */
import { InputError } from "../errors.js";
import { type Language, languageOf } from "../igt/language.js";
import { notesOf } from "../igt/notes.js";
import { provenanceOf } from "../igt/provenance.js";
import { encodeModel, type ModelFormat, type NumberArray, readModel } from "../learn/model-file.js";
import type { StageFunction, StageOptions } from "./stage.js";

/** Weights are keyed by the hashes of features, so a change to any feature needs a new version. */
const FORMAT: ModelFormat = { kind: "language", version: 1 };

export type Arrays = Record<string, NumberArray>;

export interface LanguageModel {
  language: Language;
  /** The convention of the trees that it learned from. */
  heads: NonNullable<StageOptions["heads"]>;
  /** The tagset of the corrected tags that it learned from. Its own tags are always UPOS. */
  tagset: NonNullable<StageOptions["tagset"]>;
  /** What is not numbers, by stage. */
  data: Record<string, unknown>;
  /** Each name begins with its learner's, as in `word-tagger.weights`. */
  arrays: Arrays;
}

export function encodeLanguageModel({ arrays, ...data }: LanguageModel): Buffer {
  return encodeModel({ ...FORMAT, data, arrays });
}

/** Whether the learner of this name had enough data to leave anything in the model. */
export function hasLearned({ arrays }: Pick<LanguageModel, "arrays">, learner: string): boolean {
  return Object.keys(arrays).some((name) => name.startsWith(`${learner}.`));
}

/** By code, or by name where a code is lacking. What is not named at all may be any language. */
export function mayBeSameLanguage(first: Language, second: Language): boolean {
  if (first.code !== "und" && second.code !== "und") return first.code === second.code;
  const isUnnamed = ({ code, name }: Language): boolean => code === "und" && name === "";
  return isUnnamed(first) || isUnnamed(second) || first.name.toLowerCase() === second.name.toLowerCase();
}

export type ModelStage = (options: StageOptions, model: LanguageModel) => StageFunction;

/** Opens the model for a stage, whose tiers then name it in their provenance. */
export function loadWithModel(stage: ModelStage, options: StageOptions, path: string): StageFunction {
  const { data, arrays } = readModel<Omit<LanguageModel, "arrays">>(path, FORMAT);
  const model = { ...data, arrays };
  let run: StageFunction;
  let mismatch: string;
  try {
    run = stage(options, model);
    mismatch = `the model was trained on ${model.language.name || model.language.code}, but this IGT is in`;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("the model file is damaged: copy it or train it again", { file: path });
  }
  return (igt, context) => {
    const language = languageOf(igt);
    const isWarned = (): boolean => notesOf(igt, "warning").some(({ text }) => text.startsWith(mismatch));
    if (!mayBeSameLanguage(language, model.language) && !isWarned())
      context.warn(`${mismatch} ${language.name || language.code}`);
    const tiers = run(igt, context);
    for (const tier of tiers) Object.assign(provenanceOf(tier) ?? {}, { model: model.language.code });
    return tiers;
  };
}
