import { isCorrected } from "../adapter/review.js";
import { type SentenceWord, sentencesOf } from "../adapter/sentence.js";
import type { IgtView } from "../adapter/view.js";

/** What a person set or checked is certain. Absent where a program gave no confidence. */
export function confidenceIn(view: IgtView): (word: SentenceWord) => SentenceWord["confidence"] {
  const [hasTags, hasTree] = [isCorrected(view, "w-pos"), isCorrected(view, "w-ds")];
  return ({ pinned, confidence }) => ({
    tag: hasTags || pinned.tag !== undefined ? 1 : confidence.tag,
    head: hasTree || pinned.head !== undefined ? 1 : confidence.head,
  });
}

/** Of all the IGT's tags and heads; 0 if one has none, or there are no words. */
export function leastConfidence(view: IgtView): number {
  const words = sentencesOf(view).flatMap((sentence) => sentence.words);
  const confidences = words.map(confidenceIn(view));
  return confidences.reduce((least, { tag = 0, head = 0 }) => Math.min(least, tag, head), Math.min(words.length, 1));
}
