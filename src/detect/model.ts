/** The shipped models, which find examples among a document's lines and name their languages, and their files. */

import { encodeModel, type NumberArray, readModel } from "../learn/model-file.js";
import type { RankerWeights } from "../learn/ranker.js";
import { type NetworkShape, packTagger, unpackTagger } from "../learn/sequence-tagger.js";
import { lazy, resourcePath } from "../resources.js";
import { type KnownLanguages, knownLanguages, Profile } from "./language/likeness.js";
import type { LineModel } from "./lines/finder.js";

interface Data {
  english: string[];
  vocabulary: string[];
  features: string[];
  shape: NetworkShape;
  taggerCount: number;
}

const FORMAT = { kind: "detect", version: 2 };
export const LINE_MODEL_PATH: string = resourcePath("models/detect.model");

export function encodeLineModel({ english, vocabulary, featureNumbers, taggers }: LineModel): Uint8Array {
  const data: Data = {
    english: [...english.keys()],
    vocabulary: [...vocabulary],
    features: [...featureNumbers.keys()],
    shape: taggers[0].shape,
    taggerCount: taggers.length,
  };
  const arrays: Record<string, NumberArray> = { english: Uint16Array.from(english.values()) };
  for (const [i, tagger] of taggers.entries()) Object.assign(arrays, packTagger(tagger, `tagger${i}`));
  return encodeModel({ ...FORMAT, data, arrays });
}

export const shippedLineModel: () => LineModel = lazy(() => {
  const { data, arrays } = readModel<Data>(LINE_MODEL_PATH, FORMAT);
  return {
    english: new Map(data.english.map((word, i) => [word, arrays.english[i]])),
    vocabulary: new Set(data.vocabulary),
    featureNumbers: new Map(data.features.map((feature, number) => [feature, number])),
    taggers: Array.from({ length: data.taggerCount }, (_, i) => unpackTagger(data.shape, arrays, `tagger${i}`)),
  };
});

export interface LanguageModel {
  known: KnownLanguages;
  /** One for each round. */
  rankers: RankerWeights[];
}

interface LanguageData {
  languages: string[];
  rankers: [string, number][][];
}

const LANGUAGE_FORMAT = { kind: "detect-language", version: 1 };
export const LANGUAGE_MODEL_PATH: string = resourcePath("models/detect-language.model");

export function encodeLanguageModel({ known, rankers }: LanguageModel): Uint8Array {
  const data: LanguageData = { languages: [...known.profiles.keys()], rankers: rankers.map((weights) => [...weights]) };
  const arrays: Record<string, NumberArray> = {};
  for (const [code, { counts }] of known.profiles) {
    arrays[`${code}.pieces`] = Int32Array.from(counts.keys());
    arrays[`${code}.counts`] = Uint16Array.from(counts.values());
  }
  return encodeModel({ ...LANGUAGE_FORMAT, data, arrays });
}

export const shippedLanguageModel: () => LanguageModel = lazy(() => {
  const { data, arrays } = readModel<LanguageData>(LANGUAGE_MODEL_PATH, LANGUAGE_FORMAT);
  const profileOf = (code: string): Profile => {
    const profile = new Profile();
    const counts = arrays[`${code}.counts`];
    for (const [i, piece] of arrays[`${code}.pieces`].entries()) profile.add([piece], counts[i]);
    return profile;
  };
  return {
    known: knownLanguages(new Map(data.languages.map((code) => [code, profileOf(code)]))),
    rankers: data.rankers.map((weights) => new Map(weights)),
  };
});
