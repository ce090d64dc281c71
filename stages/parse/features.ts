/** What the network is told of a word, as hashes. WordNet speaks for the words that the treebanks lack. */
import { lemmaOf, OPEN_CLASSES } from "../../src/languages/english/lemmas.js";
import { combine, hashString, positionOf } from "../../src/learn/hash.js";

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
