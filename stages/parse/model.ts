/** The English model, and its file. */

import { internTable } from "../../src/languages/interned.js";
import { positionOf } from "../../src/learn/hash.js";
import { Arena, type Matrix } from "../../src/learn/matrix.js";
import { encodeModel, type ModelFormat, type NumberArray, readModel } from "../../src/learn/model-file.js";
import { addQuantisedRow, packWeights, type Quantised, quantise } from "../../src/learn/quantised.js";
import { resourcePath } from "../../src/resources.js";
import { type Profiles, wordFeatures } from "./features.js";
import { type Embed, Network, type Sizes } from "./network.js";

export interface EnglishModel {
  network: Network;
  /** The sorted features that have an embedding. */
  vocabulary: Int32Array;
  profiles: Profiles;
  /** The embeddings of a word's features. */
  rowsOfWord: (word: string) => number[];
  /** Both tags are one choice, so they always agree. */
  tags: [upos: string, penn: string][];
  labels: string[];
  /** The positions of the labels that the network chooses among. */
  freeLabels: number[];
}

interface Header extends Pick<EnglishModel, "tags" | "labels"> {
  sizes: Sizes;
}

export const ENGLISH_MODEL: string = resourcePath("models/english.model");
const FORMAT: ModelFormat = { kind: "english", version: 1 };
/** The weights take 3, the known tokens 7, and the longest sentence 6. Pages that are never touched cost nothing. */
const ARENA_MEGABYTES = 24;

/** The embeddings of those features that have one. */
export function rowsOf(features: number[], vocabulary: Int32Array): number[] {
  return features.map((feature) => positionOf(vocabulary, feature)).filter((row) => row >= 0);
}

export function englishModel(parts: Omit<EnglishModel, "rowsOfWord" | "freeLabels">): EnglishModel {
  const { vocabulary, profiles, labels } = parts;
  return {
    ...parts,
    rowsOfWord: internTable((word) => rowsOf(wordFeatures(word, profiles), vocabulary)),
    freeLabels: [...labels.keys()].filter((label) => labels[label] !== "root" && labels[label] !== "punct"),
  };
}

export function encodeEnglishModel(
  { network, vocabulary, profiles, tags, labels }: EnglishModel,
  embeddings: Matrix,
): Uint8Array {
  const data: Header = { sizes: network.sizes, tags, labels };
  const arrays: Record<string, NumberArray> = { vocabulary, ...profiles };
  [embeddings, ...network.layers.map(({ value }) => value)].map(quantise).forEach(({ bytes, scales }, i) => {
    arrays[`bytes${i}`] = bytes;
    arrays[`scales${i}`] = scales;
  });
  return encodeModel({ ...FORMAT, data, arrays });
}

export function readEnglishModel(path: string = ENGLISH_MODEL): EnglishModel {
  const { data, arrays } = readModel<Header>(path, FORMAT);
  const stored = (i: number): Quantised => ({
    bytes: arrays[`bytes${i}`] as Int8Array,
    scales: arrays[`scales${i}`] as Float32Array,
  });
  // The embeddings stay as bytes: widening them all would take longer than the rest of start-up.
  const embeddings = stored(0);
  const embed: Embed = (pass, tokens) => {
    const sums = pass.zeros(tokens.length, data.sizes.embedding);
    for (let i = 0; i < tokens.length; i++)
      for (const row of tokens[i]) addQuantisedRow(sums.value, i, embeddings, row);
    return sums;
  };
  const network = new Network(new Arena(ARENA_MEGABYTES), data.sizes, embed);
  network.layers.forEach((weights, i) => {
    const { value } = weights;
    const layer = stored(i + 1);
    // Inputs come in whole strips, so an odd row is the bias, which is added and not multiplied.
    const inputs = value.rows - (value.rows % 2);
    if (inputs < value.rows) addQuantisedRow(value, inputs, layer, inputs);
    weights.packed = packWeights(value.arena, layer, inputs, value.columns);
  });
  network.freeze();
  const profiles = { keys: arrays.keys as Int32Array, values: arrays.values as Uint8Array };
  const vocabulary = arrays.vocabulary as Int32Array;
  return englishModel({ network, vocabulary, profiles, tags: data.tags, labels: data.labels });
}
