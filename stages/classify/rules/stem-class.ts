/** The linguist's own part-of-speech line, which classes morphemes and not words. */
import { derivedTag } from "../../../src/gloss/profile.js";
import type { TaggedWord } from "./tagged-word.js";

/** A lexicon's one class may be any of these in UD, and the sentence decides which. */
const WITHIN: Record<string, string[] | undefined> = {
  NOUN: ["PROPN"],
  VERB: ["AUX"],
  AUX: ["VERB"],
  DET: ["PRON"],
  PRON: ["DET"],
  CCONJ: ["SCONJ"],
  PART: ["AUX", "ADP", "CCONJ", "SCONJ", "INTJ"],
};

/** A word is of its stem's class, unless an affix derives another. */
export function stemGivesClass({ stemTag, tag, profile }: TaggedWord): string | undefined {
  if (stemTag === undefined || stemTag === "X" || WITHIN[stemTag]?.includes(tag)) return undefined;
  const isDerived = derivedTag(profile) !== undefined || (profile.stem && profile.categories.has("nominalizer"));
  return isDerived ? undefined : stemTag;
}
