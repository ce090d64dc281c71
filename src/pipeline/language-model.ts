/** What `intent train` writes and `--model` reads: a part for each stage that learns, in one model file. */
import { InputError } from "../errors.js";
import { type Language, languageOf } from "../igt/language.js";
import { notesOf } from "../igt/notes.js";
import { provenanceOf } from "../igt/provenance.js";
import { encodeModel, type ModelFormat, type NumberArray, readModel } from "../learn/model-file.js";
import type { CorpusHeader, Igt } from "../xigt/model.js";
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

function readLanguageModel(path: string): LanguageModel {
  const { data, arrays } = readModel<Omit<LanguageModel, "arrays">>(path, FORMAT);
  if (typeof data?.language?.code !== "string") throw damaged(path);
  return { ...data, arrays };
}

function damaged(file: string): InputError {
  return new InputError("the model file is damaged: copy it or train it again", { file });
}

function mismatchOf(model: LanguageModel, language: Language, subject: string): string | undefined {
  if (mayBeSameLanguage(language, model.language)) return undefined;
  const [own, other] = [model.language, language].map(({ name, code }) => `${name} (${code})`.trim());
  return `the model was trained on ${own}, but this ${subject} is in ${other}`;
}

/** Opens the model for a stage, whose tiers then name it in their provenance. */
export function loadWithModel(stage: ModelStage, options: StageOptions, path: string): StageFunction {
  const model = readLanguageModel(path);
  let run: StageFunction;
  try {
    run = stage(options, model);
  } catch (error) {
    throw error instanceof InputError ? error : damaged(path);
  }
  return (igt, context) => {
    const mismatch = mismatchOf(model, languageOf(igt), "IGT");
    // An earlier stage may have said so already.
    if (mismatch && !notesOf(igt, "warning").some(({ text }) => text === mismatch)) context.warn(mismatch);
    const tiers = run(igt, context);
    for (const tier of tiers) Object.assign(provenanceOf(tier) ?? {}, { model: model.language.code });
    return tiers;
  };
}

/** A warning if a corpus names another language for all its IGT. Stages see only what each IGT says itself. */
export function corpusMismatch(path: string, header: CorpusHeader): string | undefined {
  const silent: Igt = { id: "", attributes: {}, metadata: [], tiers: [] };
  return mismatchOf(readLanguageModel(path), languageOf(silent, header), "corpus");
}
