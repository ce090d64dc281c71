/** The English model: what its network is told of a word, as hashes, and its file. WordNet speaks for unseen words. */

import { lemmaOf, OPEN_CLASSES } from "../../src/languages/english/lemmas.js";
import { internTable } from "../../src/languages/interned.js";
import { combine, hashString, positionOf } from "../../src/learn/hash.js";
import { Arena, addQuantisedRow, type Matrix, packWeights, type Quantised, quantise } from "../../src/learn/matrix.js";
import { type Arrays, encodeModel, type ModelFormat, readModel } from "../../src/learn/model-file.js";
import { resourcePath } from "../../src/resources.js";
import { type Embed, Network, type Sizes } from "./network.js";

/** What WordNet says of each lemma in each of OPEN_CLASSES. */
export interface Profiles {
  /** Sorted values of `profileKey`. */
  keys: Int32Array;
  /** Three bytes for each: how common the lemma is, its commonest sense's field, and bits for a verb's complements. */
  values: Uint8Array;
}

const PROFILE_BYTES = 3;

export const profileKey = (lemma: string, openClass: number): number => combine(hashString(lemma), openClass);

const KINDS = ["form", "lemma", "shape", "prefix", "suffix", "class", "field", "complement", "hint"] as const;
type Kind = (typeof KINDS)[number];

const feature = (kind: Kind, value: number): number => combine(KINDS.indexOf(kind) + 1, value);

/** Something known of a word from outside, such as its corrected tag. */
export const hintFeature = (hint: string): number => feature("hint", hashString(hint));

const QUOTATION_MARK = /^(?:[“”„«»]|``|'')$/;
const APOSTROPHES = /[‘’´`]/g;
const DIGITS = /\d/g;
const LONGEST_SUFFIX = 4;

/** `McCoy-3` → `XxXx-d` */
function shapeOf(word: string): string {
  let shape = "";
  let last = "";
  for (const letter of word) {
    const cased = letter !== letter.toLowerCase() ? "X" : letter !== letter.toUpperCase() ? "x" : letter;
    const kind = letter >= "0" && letter <= "9" ? "d" : cased;
    if (kind !== last) shape += kind;
    last = kind;
  }
  return shape;
}

export function wordFeatures(word: string, profiles: Profiles): number[] {
  const spelling = QUOTATION_MARK.test(word) ? '"' : word.replace(APOSTROPHES, "'");
  const form = spelling.toLowerCase().replace(DIGITS, "0");
  const features = [
    feature("form", hashString(form)),
    feature("shape", hashString(shapeOf(spelling))),
    feature("prefix", hashString(form.slice(0, 3))),
  ];
  for (let length = 1; length <= LONGEST_SUFFIX && length < form.length; length++)
    features.push(feature("suffix", hashString(form.slice(-length))));
  const lastPart = form.slice(form.lastIndexOf("-", form.length - 2) + 1);
  for (let openClass = 0; openClass < OPEN_CLASSES.length; openClass++)
    addProfile(features, lastPart, openClass, profiles);
  return features;
}

function addProfile(features: number[], form: string, openClass: number, { keys, values }: Profiles): void {
  const lemma = lemmaOf(form, OPEN_CLASSES[openClass]);
  const key = profileKey(lemma, openClass);
  const at = positionOf(keys, key) * PROFILE_BYTES;
  if (at < 0) return;
  const inflected = lemma === form ? 0 : 1;
  features.push(feature("class", combine(2 * openClass + inflected, values[at])), feature("field", values[at + 1]));
  if (OPEN_CLASSES[openClass] === "VERB") features.push(feature("lemma", key));
  for (let bit = 1; bit <= values[at + 2]; bit <<= 1)
    if (values[at + 2] & bit) features.push(feature("complement", bit));
}

export class EnglishModel {
  /** The embeddings of a word's features. */
  readonly rowsOfWord: (word: string) => number[] = internTable((word) =>
    this.rowsOf(wordFeatures(word, this.profiles)),
  );
  /** The positions of all the tags, and of the labels that the network chooses among. */
  readonly allTags: number[];
  readonly freeLabels: number[];

  constructor(
    readonly network: Network,
    /** The sorted features that have an embedding. */
    readonly vocabulary: Int32Array,
    readonly profiles: Profiles,
    /** Both tags are one choice, so they always agree. */
    readonly tags: [upos: string, penn: string][],
    readonly labels: string[],
  ) {
    this.allTags = [...tags.keys()];
    this.freeLabels = [...labels.keys()].filter((label) => labels[label] !== "root" && labels[label] !== "punct");
  }

  /** The embeddings of those features that have one. */
  rowsOf(features: number[]): number[] {
    return features.map((feature) => positionOf(this.vocabulary, feature)).filter((row) => row >= 0);
  }

  encode(embeddings: Matrix): Uint8Array {
    const { network, vocabulary, profiles, tags, labels } = this;
    const data: Header = { sizes: network.sizes, tags, labels };
    const arrays: Arrays = { vocabulary, ...profiles };
    [embeddings, ...network.layers].map(quantise).forEach(({ bytes, scales }, i) => {
      arrays[`bytes${i}`] = bytes;
      arrays[`scales${i}`] = scales;
    });
    return encodeModel({ ...FORMAT, data, arrays });
  }
}

interface Header extends Pick<EnglishModel, "tags" | "labels"> {
  sizes: Sizes;
}

export const ENGLISH_MODEL: string = resourcePath("models/english.model");
const FORMAT: ModelFormat = { kind: "english", version: 1 };
/** The weights take 3, the known tokens 7, and the longest sentence 6. Pages that are never touched cost nothing. */
const ARENA_MEGABYTES = 24;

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
    for (let i = 0; i < tokens.length; i++) for (const row of tokens[i]) addQuantisedRow(sums, i, embeddings, row);
    return sums;
  };
  const network = new Network(new Arena(ARENA_MEGABYTES), data.sizes, embed);
  network.layers.forEach((weights, i) => {
    const layer = stored(i + 1);
    // Inputs come in whole strips, so an odd row is the bias, which is added and not multiplied.
    const inputs = weights.rows - (weights.rows % 2);
    if (inputs < weights.rows) addQuantisedRow(weights, inputs, layer, inputs);
    weights.packed = packWeights(weights.arena, layer, inputs, weights.columns);
  });
  network.freeze();
  const profiles = { keys: arrays.keys as Int32Array, values: arrays.values as Uint8Array };
  return new EnglishModel(network, arrays.vocabulary as Int32Array, profiles, data.tags, data.labels);
}
