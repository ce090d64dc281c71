/** The gloss tagger: the classifier's odds, corrected by the links, then put right by UD's rules for function words. */

import { type Gloss, glossOf, perGloss } from "../../src/gloss/gloss.js";
import { shareOf } from "../../src/languages/english/dictionary.js";
import { UPOS } from "../../src/languages/english/upos.js";

import { bestOf, Maxent } from "../../src/learn/maxent.js";
import { type ModelFormat, readModel } from "../../src/learn/model-file.js";
import type { StageOptions } from "../../src/pipeline/stage.js";
import { lazy, resourcePath } from "../../src/resources.js";
import { tagConfidence } from "./confidence.js";
import { contextFeatures, ownFeatures } from "./gloss-features.js";
import { type Counterpart, counterpartOf } from "./projection.js";
import { applyRules } from "./rules/index.js";
import { entryOf, type TaggedWord } from "./rules/tagged-word.js";
import type { GlossedWord } from "./words.js";

export const CLASSIFIER_FORMAT: ModelFormat = { kind: "gloss-classifier", version: 1 };
export const CLASSIFIER_MODEL: string = resourcePath("models/gloss-classifier.model");

export interface Guess {
  /** UPOS. */
  tag: string;
  /** From 0 to 1. */
  confidence: number;
}

export type Tagger = (words: GlossedWord[]) => Guess[];

// Log-odds for a link's tag, by judgment: the gloss's own word is trusted 20 to 1, any other word 4 to 1.
const SAME_WORD_ODDS: number = Math.log(20);
const OTHER_WORD_ODDS: number = Math.log(4);

const PROPER_NOUN: number = UPOS.indexOf("PROPN");

export function shippedTagger(options: StageOptions, revise?: (words: TaggedWord[]) => void): Tagger {
  const [tagger, confidenceOf] = [ruleTagger(options), tagConfidence(options)];
  return (words) => {
    const tagged = tagger(words);
    revise?.(tagged);
    return tagged.map((word) => ({ tag: word.tag, confidence: confidenceOf(word) }));
  };
}

const shippedClassifier = lazy(() =>
  Maxent.fromArrays(readModel(CLASSIFIER_MODEL, CLASSIFIER_FORMAT).arrays, "tags", UPOS.length),
);

const ownScores = perGloss((gloss) => {
  const scores = shippedClassifier().scores(ownFeatures(gloss));
  const { stem } = gloss.profile;
  // A word in lower case that is never a name in the dictionary is none here.
  if (stem && stem.head === stem.word.lowerCase && stem.tags.length > 0 && shareOf(stem.tags, "PROPN") === 0)
    scores[PROPER_NOUN] = -Infinity;
  return scores;
});

function classify(glosses: Gloss[], position: number, english: Counterpart | undefined): string {
  const own = ownScores(glosses[position]);
  const scores = shippedClassifier().scores(contextFeatures(glosses, position));
  for (let tag = 0; tag < scores.length; tag++) scores[tag] += own[tag];
  if (english) scores[UPOS.indexOf(english.tag)] += english.isSameWord ? SAME_WORD_ODDS : OTHER_WORD_ODDS;
  return UPOS[bestOf(scores)];
}

/** `without` may name `links`, `classifier` and `tag-rules`. */
export function ruleTagger({ pos, without = [] }: StageOptions): (words: GlossedWord[]) => TaggedWord[] {
  const projects = pos === "projection";
  const [usesLinks, usesClassifier, usesRules] = ["links", "classifier", "tag-rules"].map(
    (name) => !without.includes(name),
  );

  return (words) => {
    const glosses = words.map(({ gloss }) => glossOf(gloss));
    const tagged = words.map((word, position): TaggedWord => {
      const { text, profile } = glosses[position];
      const { listing, kind, traits } = entryOf(glosses[position]);
      const english = usesLinks ? counterpartOf(word, profile) : undefined;
      const isClassified = profile.stem && usesClassifier && !projects;
      const tag =
        word.known ?? (isClassified ? classify(glosses, position, english) : (projects && english?.tag) || profile.tag);
      const { form, known, root, stemTag, asks } = word;
      return { gloss: text, form, root, profile, listing, kind, traits, english, tag, known, stemTag, rule: "", asks };
    });
    if (usesRules && !projects) applyRules(tagged);
    return tagged;
  };
}
