/** The gloss tagger: the classifier's odds, corrected by the links, then put right by UD's rules for function words. */

import { perGloss } from "../../src/gloss/gloss.js";
import { shareOf, UPOS } from "../../src/languages/english/dictionary.js";
import { internTable } from "../../src/languages/interned.js";
import { combine, hashString } from "../../src/learn/hash.js";
import { bestOf, Maxent, softmax } from "../../src/learn/maxent.js";
import { type ModelFormat, readModel } from "../../src/learn/model-file.js";
import { type StageOptions, shippedModelPath } from "../../src/pipeline/stage.js";
import { lazy, resourcePath } from "../../src/resources.js";
import { contextFeatures, ownFeatures } from "./gloss-features.js";
import { applyRules } from "./rules/index.js";
import type { TaggedWord } from "./tagged-word.js";

export const CLASSIFIER_FORMAT: ModelFormat = { kind: "gloss-classifier", version: 1 };
export const CLASSIFIER_MODEL: string = resourcePath("models/gloss-classifier.model");

/** Sets the tags of a line's words, and returns them. */
export type Tagger = (words: TaggedWord[]) => TaggedWord[];

// Log-odds for a link's tag, by judgment: the gloss's own word is trusted 20 to 1, any other word 4 to 1.
const SAME_WORD_ODDS: number = Math.log(20);
const OTHER_WORD_ODDS: number = Math.log(4);

const PROPER_NOUN: number = UPOS.indexOf("PROPN");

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

function classify(word: TaggedWord): string {
  const { gloss, english } = word;
  const scores = shippedClassifier().scores(contextFeatures(word), ownScores(gloss));
  if (english) scores[UPOS.indexOf(english.tag)] += english.isSameWord ? SAME_WORD_ODDS : OTHER_WORD_ODDS;
  return UPOS[bestOf(scores)];
}

/** `without` may name `links`, `classifier` and `tag-rules`. */
export function ruleTagger({ pos, without = [] }: StageOptions): Tagger {
  const projects = pos === "projection";
  const [usesLinks, usesClassifier, usesRules] = ["links", "classifier", "tag-rules"].map(
    (name) => !without.includes(name),
  );

  return (words) => {
    for (const word of words) {
      word.english = usesLinks ? word.linked : undefined;
      const { known, profile, english } = word;
      const isClassified = profile.stem && usesClassifier && !projects;
      word.tag = known ?? (isClassified ? classify(word) : (projects && english?.tag) || profile.tag);
      word.rule = "";
    }
    if (usesRules && !projects) applyRules(words);
    return words;
  };
}

export const CONFIDENCE_FORMAT: ModelFormat = { kind: "tag-confidence", version: 1 };
export const CONFIDENCE_FILE = "tag-confidence.model";
export const CONFIDENCE_ARRAYS = "right";

/** The tag's share in the dictionary is told apart in this many steps. */
const SHARE_STEPS = 4;

/** They say how the tag came about, and never which word has it, which would not carry over to another language. */
export function confidenceFeatures({ tag, rule, english, profile }: TaggedWord): number[] {
  const { stem, grams, isVerbal } = profile;
  const shape = !stem ? 0 : stem.tags.length === 0 ? 1 : stem.isPhrase ? 2 : isVerbal ? 3 : grams.length > 0 ? 4 : 5;
  const link = !english ? 0 : combine(Number(english.tag === tag), Number(english.isSameWord) + 1);
  const share = stem ? Math.round(SHARE_STEPS * shareOf(stem.tags, tag)) : -1;
  const own = hashString(tag);
  // The first number of each names its template.
  return [
    combine(0, 0),
    combine(1, own),
    combine(2, hashString(rule)),
    combine(3, combine(own, shape)),
    combine(4, combine(link, shape)),
    combine(5, combine(own, link)),
    combine(6, combine(share, Number(tag === profile.tag))),
  ];
}

const confidenceModelAt = internTable((path) =>
  Maxent.fromArrays(readModel(path, CONFIDENCE_FORMAT).arrays, CONFIDENCE_ARRAYS, 2),
);

/** How often a tag that was reached in this way is right, as the glossed treebanks show. */
export function tagConfidence(options: StageOptions): (word: TaggedWord) => number {
  const classifier = confidenceModelAt(shippedModelPath(CONFIDENCE_FILE, options));
  return (word) => (word.known || word.tag === "PUNCT" ? 1 : softmax(classifier.scores(confidenceFeatures(word)))[1]);
}
