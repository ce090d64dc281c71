/** Teaches the classifier from IGT that nobody has tagged: the labels are projected, or said by the grams. */

import { UPOS } from "../../../src/example/tags.js";

import { derivedTag, type GlossProfile } from "../../../src/gloss/profile.js";
import { shareOf } from "../../../src/languages/english/dictionary.js";
import type { Instance } from "../../../src/learn/maxent.js";
import { contextFeatures, ownFeatures } from "../../../stages/classify/gloss-features.js";
import type { GlossedWord } from "../../../stages/classify/words.js";
import { counterpartOf } from "../../../stages/classify/words.js";

const KEPT_UNDER_TENSE: string[] = ["AUX", "PRON", "PROPN"];

/** An example for each word with a stem whose tag can be trusted. */
export function selfLabelled(words: GlossedWord[]): Instance[] {
  return words.flatMap((word, position) => {
    const { profile } = word.gloss;
    const tag = trustedTag(word, profile);
    if (!tag) return [];
    return {
      features: [...ownFeatures(word.gloss), ...contextFeatures(words, position)],
      label: UPOS.indexOf(tag),
    };
  });
}

function trustedTag(word: GlossedWord, profile: GlossProfile): string | undefined {
  const { stem, isVerbal, categories } = profile;
  if (!stem) return undefined;
  const derived = derivedTag(profile);
  if (derived) return derived;
  const english = counterpartOf(word);
  const projected = english?.isSameWord && !stem.isPhrase ? english.tag : undefined;
  const isNominal = categories.has("case") || categories.has("nominalizer") || categories.has("possessive");
  // `sick-PST` is a verb, though English says it with an adjective; `teacher-PST` is still a noun.
  const canBeVerb = stem.tags.length === 0 || shareOf(stem.tags, "VERB") + shareOf(stem.tags, "ADJ") > 0;
  if (isVerbal && !isNominal && canBeVerb && !KEPT_UNDER_TENSE.includes(projected ?? "")) return "VERB";
  // English has no word for word match for a phrase, nor for an abbreviation that the table of grams lacks.
  if (stem.isPhrase) return profile.tag;
  return projected ?? (stem.tags.length === 0 && !english && profile.grams.length === 0 ? profile.tag : undefined);
}
