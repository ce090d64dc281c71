/** What `intent train` writes and `--model` reads: a part for each stage that learns, in one model file. */

import { InputError } from "../errors.js";
import { notesOf } from "../example/notes.js";
import { type Language, languageKey, languageOf, UNDETERMINED } from "../languages/language.js";
import type { Arrays } from "../learn/model-file.js";
import { decodeModel, encodeModel, type ModelFormat, readModel } from "../learn/model-file.js";
import type { CorpusHeader, Igt } from "../xigt/model.js";
import type { StageOptions, Step } from "./stage.js";

/**
 * Weights are keyed by the hashes and rows of features, so a change to any feature needs a new version. Version 2 adds
 * the corpus's statistics, its stems' tags and the tuned network to the parts of version 1.
 */
const FORMAT: ModelFormat = { kind: "language", version: 2 };

/** Never stored. */
const ADAPTED: ModelFormat = { kind: "adapted", version: 1 };
const MOST_OPEN_MODELS = 32;

export interface LanguageModel {
  language: Language;
  /** The convention of the trees that it learned from. */
  heads: NonNullable<StageOptions["heads"]>;
  /** The tagset of the corrected tags that it learned from. Its own tags are always UPOS. */
  tagset: NonNullable<StageOptions["tagset"]>;
  /** What is not numbers, by stage. */
  data: Record<string, unknown>;
  arrays: Arrays;
}

/** With it, the stages give what the shipped models do. */
export function emptyModel(language: Language): LanguageModel {
  return { language, heads: "content", tagset: "upos", data: {}, arrays: {} };
}

export function encodeLanguageModel({ arrays, ...data }: LanguageModel): Uint8Array {
  return encodeModel({ ...FORMAT, data, arrays });
}

/** By code, or by name where a code is lacking. What is not named at all may be any language. */
function mayBeSameLanguage(first: Language, second: Language): boolean {
  if (first.code !== "und" && second.code !== "und") return first.code === second.code;
  const isUnnamed = ({ code, name }: Language): boolean => code === "und" && name === "";
  return isUnnamed(first) || isUnnamed(second) || first.name.toLowerCase() === second.name.toLowerCase();
}

export type ModelStage = (options: StageOptions, model: LanguageModel) => Step;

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

/** The stage with `options.adapted`, `options.model` or an empty model. With a file, each IGT gets a `model` note. */
export function loadWithModel(stage: ModelStage, options: StageOptions): Step {
  const { adapted, model: path } = options;
  if (adapted) return loadAdapted(stage, options, adapted);
  if (path === undefined) return stage(options, emptyModel(UNDETERMINED));
  const model = readLanguageModel(path);
  let run: Step;
  try {
    run = stage(options, model);
  } catch (error) {
    throw error instanceof InputError ? error : damaged(path);
  }
  return (example, report) => {
    const mismatch = mismatchOf(model, example.language, "IGT");
    // An earlier stage may have said so already.
    if (mismatch && !notesOf(example, "warning").some(({ text }) => text === mismatch)) report.warn(mismatch);
    const had = example.layers.length;
    run(example, report);
    if (example.layers.length > had) report.note("model", model.language.code);
  };
}

/** The models of all a corpus's languages, in memory that threads share. */
export function encodeAdapted(models: readonly LanguageModel[]): Uint8Array {
  const arrays = models.flatMap(({ arrays }, i) => Object.entries(arrays).map(([name, one]) => [`${i}/${name}`, one]));
  const data = models.map(({ arrays, ...rest }) => ({ ...rest, arrays: Object.keys(arrays) }));
  const bytes = encodeModel({ ...ADAPTED, data, arrays: Object.fromEntries(arrays) });
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

function decodeAdapted({ buffer, byteOffset, length }: Uint8Array): LanguageModel[] {
  type Stored = Omit<LanguageModel, "arrays"> & { arrays: string[] };
  const { data, arrays } = decodeModel<Stored[]>(Buffer.from(buffer, byteOffset, length), ADAPTED);
  return data.map((model, i) => ({
    ...model,
    arrays: Object.fromEntries(model.arrays.map((name) => [name, arrays[`${i}/${name}`]])),
  }));
}

/** A language with too few IGT has an empty model, so an IGT that fits none is named only by its corpus's header. */
function loadAdapted(stage: ModelStage, options: StageOptions, adapted: Uint8Array): Step {
  const all = decodeAdapted(adapted);
  const models = new Map(all.map((model) => [languageKey(model.language), model]));
  const fallback = all.length === 1 ? all[0] : emptyModel(UNDETERMINED);
  const opened = new Map<LanguageModel, Step>();
  return (example, report) => {
    const model = models.get(languageKey(example.language)) ?? fallback;
    const run = opened.get(model) ?? stage(options, model);
    if (!opened.has(model) && opened.size >= MOST_OPEN_MODELS) opened.clear();
    opened.set(model, run);
    return run(example, report);
  };
}

/** A warning if a corpus names another language for all its IGT. Stages see only what each IGT says itself. */
export function corpusMismatch(path: string, header: CorpusHeader): string | undefined {
  const silent: Igt = { id: "", attributes: {}, metadata: [], tiers: [] };
  return mismatchOf(readLanguageModel(path), languageOf(silent, header), "corpus");
}
