/** How often each English word has each tag, by the UD treebanks and WordNet. */

import { hashString, positionOf } from "../../learn/hash.js";
import { type ModelFormat, readModel } from "../../learn/model-file.js";
import { lazy, resourcePath } from "../../resources.js";
import { lemmaOf, lookUpForm } from "./lemmas.js";

/** UD's parts of speech. Models store a tag as its position here, so the order may not change. */
export const UPOS: readonly string[] =
  "NOUN VERB PRON PROPN ADJ ADV ADP DET AUX PART NUM CCONJ SCONJ INTJ PUNCT SYM X".split(" ");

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
  let count = 0;
  while (count < TAGS_PER_WORD && tags[from + 2 * count + 1] > 0) count++;
  const distribution: [string, number][] = new Array(count);
  for (let i = 0; i < count; i++) distribution[i] = [UPOS[tags[from + 2 * i]], tags[from + 2 * i + 1] / 255];
  return distribution;
}

/** Empty for an unknown word. Letter case does not matter, and `_` joins a phrase: `pick_up`. */
export function tagDistribution(word: string): TagDistribution {
  if (hasClassMark(word) && !word.includes("_")) {
    const upos = CLASS_OF_MARK.get(word.slice(-1));
    return upos ? [[upos, 1]] : [];
  }
  const form = lookUpForm(word);
  if (form.includes("_")) return lookUp(form) ?? [];
  return lookUp(form) ?? lookUp(form.endsWith("'s") ? form.slice(0, -2) : lemmaOf(form)) ?? [];
}

export function shareOf(distribution: TagDistribution, upos: string): number {
  for (let i = 0; i < distribution.length; i++) if (distribution[i][0] === upos) return distribution[i][1];
  return 0;
}

export function commonestOf(distribution: TagDistribution): string | undefined {
  return distribution.length > 0 ? distribution[0][0] : undefined;
}

/**
 * A gloss that was carried over from another language keeps its word class as a raised letter, where English would
 * suggest another: `pleuvoir` is `rainᵛ`. The marks are letters, so the gloss grammar takes them as part of the word.
 */
const MARK_OF_CLASS: Record<string, string> = { NOUN: "ⁿ", VERB: "ᵛ", ADJ: "ᵃ", ADV: "ᵈ", PROPN: "ᵖ", INTJ: "ᶤ" };
/** On a word that is not English, however it looks, and whose class is not known. */
const NO_CLASS = "ˣ";
const CLASS_OF_MARK = new Map(Object.entries(MARK_OF_CLASS).map(([upos, mark]) => [mark, upos]));

/** Only open classes have marks: a function word is known by its English word. */
export function withClassMark(word: string, upos?: string): string {
  return word + (upos === undefined ? NO_CLASS : (MARK_OF_CLASS[upos] ?? ""));
}

function hasClassMark(word: string): boolean {
  const last = word.slice(-1);
  return last > "z" && (last === NO_CLASS || CLASS_OF_MARK.has(last));
}
