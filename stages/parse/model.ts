/** The English model, and its file. */
import { Arena } from "../../src/learn/matrix.js";
import { encodeModel, type ModelFormat, readModel } from "../../src/learn/model-file.js";
import { dequantise, quantise } from "../../src/learn/quantise.js";
import { positionOf } from "../../src/learn/sorted-keys.js";
import { resourcePath } from "../../src/resources.js";
import type { Profiles } from "./features.js";
import { Network, type Sizes } from "./network.js";

export interface EnglishModel {
  network: Network;
  /** The sorted features that have an embedding. */
  vocabulary: Int32Array;
  profiles: Profiles;
  /** Both tags are one choice, so they always agree. */
  tags: [upos: string, penn: string][];
  labels: string[];
}

interface Header extends Pick<EnglishModel, "tags" | "labels"> {
  sizes: Sizes;
}

export const ENGLISH_MODEL: string = resourcePath("models/english.model");
const FORMAT: ModelFormat = { kind: "english", version: 1 };
/** The weights take about half of this, and the longest sentence a quarter. */
const ARENA_MEGABYTES = 32;

/** The embeddings of those features that have one. */
export function rowsOf(features: number[], vocabulary: Int32Array): number[] {
  return features.map((feature) => positionOf(vocabulary, feature)).filter((row) => row >= 0);
}

export function encodeEnglishModel({ network, vocabulary, profiles, tags, labels }: EnglishModel): Buffer {
  const data: Header = { sizes: network.sizes, tags, labels };
  const weights = quantise(network.weights.map(({ value }) => value));
  return encodeModel({ ...FORMAT, data, arrays: { vocabulary, ...profiles, ...weights } });
}

export function readEnglishModel(path: string = ENGLISH_MODEL): EnglishModel {
  const { data, arrays } = readModel<Header>(path, FORMAT);
  const network = new Network(new Arena(ARENA_MEGABYTES), data.sizes);
  dequantise(
    { bytes: arrays.bytes as Int8Array, scales: arrays.scales as Float32Array },
    network.weights.map(({ value }) => value),
  );
  const profiles = { keys: arrays.keys as Int32Array, values: arrays.values as Uint8Array };
  return { network, vocabulary: arrays.vocabulary as Int32Array, profiles, tags: data.tags, labels: data.labels };
}
