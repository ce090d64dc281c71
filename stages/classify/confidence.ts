/** How often a tag that was reached in this way is right, as the glossed treebanks show. */
import { shareOf } from "../../src/languages/english/dictionary.js";
import { combine, hashString } from "../../src/learn/hash.js";
import { Maxent, softmax } from "../../src/learn/maxent.js";
import { type ModelFormat, readModel } from "../../src/learn/model-file.js";
import { type StageOptions, shippedModelPath } from "../../src/pipeline/stage.js";
import type { TaggedWord } from "./rules/tagged-word.js";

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

export function tagConfidence(options: StageOptions): (word: TaggedWord) => number {
  const { arrays } = readModel(shippedModelPath(CONFIDENCE_FILE, options), CONFIDENCE_FORMAT);
  const classifier = Maxent.fromArrays(arrays, CONFIDENCE_ARRAYS, 2);
  return (word) => (word.known || word.tag === "PUNCT" ? 1 : softmax(classifier.scores(confidenceFeatures(word)))[1]);
}
