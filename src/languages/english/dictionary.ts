/** How often each English word has each tag, by the UD treebanks and WordNet. */

import { hashString } from "../../learn/hash.js";
import { type ModelFormat, readModel } from "../../learn/model-file.js";
import { positionOf } from "../../learn/sorted-keys.js";
import { lazy, resourcePath } from "../../resources.js";
import { hasClassMark, markedClass } from "./class-marks.js";
import { lemmaOf } from "./lemmas.js";
import { UPOS } from "./upos.js";

export const DICTIONARY_FORMAT: ModelFormat = { kind: "english-dictionary", version: 1 };
export const DICTIONARY_MODEL: string = resourcePath("models/english-dictionary.model");
/** Each word has this many pairs of bytes: a position in UPOS, and a share out of 255. */
export const TAGS_PER_WORD = 3;

/** Tags and their shares, the commonest first. */
export type TagDistribution = readonly (readonly [upos: string, share: number])[];

const dictionary = lazy(() => readModel(DICTIONARY_MODEL, DICTIONARY_FORMAT).arrays);

function lookUp(word: string): TagDistribution | undefined {
  const { words, tags } = dictionary();
  const from = positionOf(words as Int32Array, hashString(word)) * 2 * TAGS_PER_WORD;
  if (from < 0) return undefined;
  const distribution: [string, number][] = [];
  for (let at = from; at < from + 2 * TAGS_PER_WORD && tags[at + 1] > 0; at += 2)
    distribution.push([UPOS[tags[at]], tags[at + 1] / 255]);
  return distribution;
}

/** Empty for an unknown word. Letter case does not matter, and `_` joins a phrase: `pick_up`. */
export function tagDistribution(word: string): TagDistribution {
  if (hasClassMark(word) && !word.includes("_")) {
    const upos = markedClass(word);
    return upos ? [[upos, 1]] : [];
  }
  const form = word.toLowerCase().replaceAll("’", "'");
  if (form.includes("_")) return lookUp(form) ?? [];
  return lookUp(form) ?? lookUp(form.endsWith("'s") ? form.slice(0, -2) : lemmaOf(form)) ?? [];
}

export function shareOf(distribution: TagDistribution, upos: string): number {
  return distribution.find(([tag]) => tag === upos)?.[1] ?? 0;
}
