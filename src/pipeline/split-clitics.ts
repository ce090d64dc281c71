/** `--split-clitics` changes words that are already there, which no stage may do. */
import { findClitics, splitClitics, TIERS_OVER_WORDS } from "../example/clitics.js";
import { addNote, notesOf, removeNotes } from "../example/notes.js";
import { isCorrected } from "../example/review.js";
import { IgtView } from "../example/view.js";
import { isStageValues } from "../example/word-notes.js";
import type { Igt } from "../xigt/model.js";
import { discardTiers } from "./discard.js";

const LEANING = /^=.|.=$/;

/** Returns the tiers that must be remade, and warnings. */
export function splitAllClitics(igt: Igt): { removed: string[]; warnings: string[] } {
  const view = new IgtView(igt);
  const { splits, unclear } = findClitics(view);
  const warnings = unclear.length > 0 ? ["a clitic stays in its word: the word and its gloss divide differently"] : [];
  if (splits.length === 0) {
    const hasLoneClitic = view.phrases.some(({ words }) => words.some(({ text }) => LEANING.test(text)));
    if (hasLoneClitic && notesOf(igt, "clitics").length === 0) addNote(igt, "clitics", "split");
    return { removed: [], warnings };
  }
  if (isCorrected(view, "w-ds") || isCorrected(view, "w-ps")) {
    return { removed: [], warnings: ["the clitics stay in their words, because the tree is corrected"] };
  }
  const { removed } = discardTiers(igt, TIERS_OVER_WORDS, false);
  removeNotes(igt, isStageValues);
  splitClitics(new IgtView(igt), splits);
  return { removed, warnings };
}
