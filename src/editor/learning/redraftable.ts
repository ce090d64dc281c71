import { notesOf } from "../../adapter/notes.js";
import { isCorrected } from "../../adapter/review.js";
import { type Sentence, withContentHeads } from "../../adapter/sentence.js";
import type { IgtView } from "../../adapter/view.js";
import type { StageOptions } from "../../pipeline/stage.js";

/** The note of a draft whose only pins come from bulk edits, so that nobody has yet read it. */
export const UNREAD = "unread";

export function isUnread(view: IgtView, status: Sentence["status"]): boolean {
  return status === "draft" || (status === "edited" && notesOf(view.igt, UNREAD).length > 0);
}

/**
 * Whether learning may remake the IGT's tags and tree. Someone who corrected a sentence has accepted the rest of it,
 * and a draft that was made with `--model` or `--heads function` was wanted so.
 */
export function isRedraftable(view: IgtView, sentences: Sentence[], options: StageOptions): boolean {
  const hasDraft = ["w-pos", "w-ds"].some((role) => view.tier(role) && !isCorrected(view, role));
  if (!hasDraft || sentences.length === 0 || !isUnread(view, sentences[0].status)) return false;
  if (!options.model && notesOf(view.igt, "model").length > 0) return false;
  const hasContentHeads = (sentence: Sentence): boolean =>
    withContentHeads(sentence).words.every(({ head }, i) => head === sentence.words[i].head);
  return options.heads === "function" || sentences.every(hasContentHeads);
}
