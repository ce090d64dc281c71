/** The gloss tagger: the classifier's odds, corrected by the links, then put right by UD's rules for function words. */

import { UPOS } from "../../src/example/tags.js";
import { profileOf } from "../../src/gloss/gloss.js";
import { shareOf } from "../../src/languages/english/dictionary.js";
import { internTable } from "../../src/languages/interned.js";
import { bestOf, Maxent } from "../../src/learn/maxent.js";
import { type ModelFormat, readModel } from "../../src/learn/model-file.js";
import type { StageOptions } from "../../src/pipeline/stage.js";
import { lazy, resourcePath } from "../../src/resources.js";
import { tagConfidence } from "./confidence.js";
import { contextFeatures, ownFeatures } from "./gloss-features.js";
import { type Counterpart, counterpartOf } from "./projection.js";
import { applyRules } from "./rules/index.js";
import type { TaggedWord } from "./rules/tagged-word.js";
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

/** In lower case, and never a name in the dictionary. */
function isCommonWord(gloss: string): boolean {
  const { head = "", tags = [] } = profileOf(gloss).stem ?? {};
  return head === head.toLowerCase() && tags.length > 0 && shareOf(tags, "PROPN") === 0;
}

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

/** `without` may name `links`, `classifier` and `tag-rules`. */
export function ruleTagger({ pos, without = [] }: StageOptions): (words: GlossedWord[]) => TaggedWord[] {
  const classifier = shippedClassifier();
  const projects = pos === "projection";
  const [usesLinks, usesClassifier, usesRules] = ["links", "classifier", "tag-rules"].map(
    (name) => !without.includes(name),
  );
  const ownScores = internTable((gloss) => classifier.scores(ownFeatures(gloss)));

  const classify = (words: GlossedWord[], position: number, english: Counterpart | undefined): string => {
    const own = ownScores(words[position].gloss);
    const scores = classifier.scores(contextFeatures(words, position)).map((score, tag) => score + own[tag]);
    if (english) scores[UPOS.indexOf(english.tag)] += english.isSameWord ? SAME_WORD_ODDS : OTHER_WORD_ODDS;
    if (isCommonWord(words[position].gloss)) scores[PROPER_NOUN] = -Infinity;
    return UPOS[bestOf(scores)];
  };

  return (words) => {
    const tagged = words.map((word, position): TaggedWord => {
      const profile = profileOf(word.gloss);
      const english = usesLinks ? counterpartOf(word, profile) : undefined;
      const isClassified = profile.stem && usesClassifier && !projects;
      const tag = isClassified ? classify(words, position, english) : (projects && english?.tag) || profile.tag;
      return {
        gloss: word.gloss,
        form: word.form,
        profile,
        english,
        tag: word.known ?? tag,
        known: word.known,
        root: word.root,
        stemTag: word.stemTag,
        asks: word.asks,
      };
    });
    if (usesRules && !projects) applyRules(tagged);
    return tagged;
  };
}
