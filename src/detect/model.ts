/** The shipped model of detection and language identification, and its file. */
import { encodeModel, type NumberArray, readModel } from "../learn/model-file.js";
import { packTagger, unpackTagger } from "../learn/sequence-tagger.js";
import type { NetworkShape } from "../learn/window-network.js";
import { lazy, resourcePath } from "../resources.js";
import type { LanguageModel } from "./language/identify.js";
import { knownLanguages, Profile } from "./language/likeness.js";
import type { LineModel } from "./lines/finder.js";

export interface DetectionModel {
  /** In how many training documents each English word is. */
  english: Map<string, number>;
  lines: LineModel;
  languages: LanguageModel;
}

interface Data {
  english: string[];
  features: string[];
  shape: NetworkShape;
  taggerCount: number;
  languages: string[];
  rankers: [string, number][][];
}

const FORMAT = { kind: "detect", version: 1 };
export const MODEL_PATH: string = resourcePath("models/detect.model");

export function encodeDetectionModel({ english, lines, languages }: DetectionModel): Buffer {
  const data: Data = {
    english: [...english.keys()],
    features: [...lines.featureNumbers.keys()],
    shape: lines.taggers[0].shape,
    taggerCount: lines.taggers.length,
    languages: [...languages.known.profiles.keys()],
    rankers: languages.rankers.map((weights) => [...weights]),
  };
  const arrays: Record<string, NumberArray> = { english: Uint16Array.from(english.values()) };
  for (const [i, tagger] of lines.taggers.entries()) Object.assign(arrays, packTagger(tagger, `tagger${i}`));
  for (const [code, { counts }] of languages.known.profiles) {
    arrays[`${code}.pieces`] = Int32Array.from(counts.keys());
    arrays[`${code}.counts`] = Uint16Array.from(counts.values());
  }
  return encodeModel({ ...FORMAT, data, arrays });
}

export const shippedModel: () => DetectionModel = lazy(() => {
  const { data, arrays } = readModel<Data>(MODEL_PATH, FORMAT);
  const profileOf = (code: string): Profile => {
    const profile = new Profile();
    const counts = arrays[`${code}.counts`];
    for (const [i, piece] of arrays[`${code}.pieces`].entries()) profile.add([piece], counts[i]);
    return profile;
  };
  return {
    english: new Map(data.english.map((word, i) => [word, arrays.english[i]])),
    lines: {
      featureNumbers: new Map(data.features.map((feature, number) => [feature, number])),
      taggers: Array.from({ length: data.taggerCount }, (_, i) => unpackTagger(data.shape, arrays, `tagger${i}`)),
    },
    languages: {
      known: knownLanguages(new Map(data.languages.map((code) => [code, profileOf(code)]))),
      rankers: data.rankers.map((weights) => new Map(weights)),
    },
  };
});
