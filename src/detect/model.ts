/** The shipped model that finds examples among a document's lines, and its file. */
import { encodeModel, type NumberArray, readModel } from "../learn/model-file.js";
import { packTagger, unpackTagger } from "../learn/sequence-tagger.js";
import type { NetworkShape } from "../learn/window-network.js";
import { lazy, resourcePath } from "../resources.js";
import type { LanguageModel } from "./language/identify.js";
import { shippedLanguageModel } from "./language/model.js";
import type { LineModel } from "./lines/finder.js";

export interface DetectionModel {
  /** In how many training documents each English word is. */
  english: Map<string, number>;
  lines: LineModel;
  languages: LanguageModel;
}

interface Data {
  english: string[];
  vocabulary: string[];
  features: string[];
  shape: NetworkShape;
  taggerCount: number;
}

const FORMAT = { kind: "detect", version: 2 };
export const LINE_MODEL_PATH: string = resourcePath("models/detect.model");

export function encodeLineModel({ english, lines }: Omit<DetectionModel, "languages">): Uint8Array {
  const data: Data = {
    english: [...english.keys()],
    vocabulary: [...lines.vocabulary],
    features: [...lines.featureNumbers.keys()],
    shape: lines.taggers[0].shape,
    taggerCount: lines.taggers.length,
  };
  const arrays: Record<string, NumberArray> = { english: Uint16Array.from(english.values()) };
  for (const [i, tagger] of lines.taggers.entries()) Object.assign(arrays, packTagger(tagger, `tagger${i}`));
  return encodeModel({ ...FORMAT, data, arrays });
}

export const shippedModel: () => DetectionModel = lazy(() => {
  const { data, arrays } = readModel<Data>(LINE_MODEL_PATH, FORMAT);
  return {
    english: new Map(data.english.map((word, i) => [word, arrays.english[i]])),
    lines: {
      vocabulary: new Set(data.vocabulary),
      featureNumbers: new Map(data.features.map((feature, number) => [feature, number])),
      taggers: Array.from({ length: data.taggerCount }, (_, i) => unpackTagger(data.shape, arrays, `tagger${i}`)),
    },
    languages: shippedLanguageModel(),
  };
});
