/** How far a person has gone over an IGT. */
import type { Igt } from "../xigt/model.js";
import { addNote, notesOf, removeNotes } from "./notes.js";
import { isProgramMade } from "./provenance.js";
import type { IgtView } from "./view.js";

/** `edited`: something in it is a person's. `checked`: all of it is right as it stands. */
export type ReviewStatus = "draft" | "edited" | "checked";

const TREEBANK_TIERS: string[] = ["w-pos", "w-ds"];

export function isChecked(igt: Igt): boolean {
  return notesOf(igt, "review").some(({ text }) => text.trim() === "checked");
}

export function setChecked(igt: Igt, checked: boolean): void {
  removeNotes(igt, ({ name }) => name === "review");
  if (checked) addNote(igt, "review", "checked");
}

/** Whether all of a tier counts as true: a person made it, or checked its IGT. */
export function isCorrected(view: IgtView, name: string): boolean {
  const tier = view.tier(name);
  return tier !== undefined && (!isProgramMade(tier) || isChecked(view.igt));
}

export function reviewStatusOf(view: IgtView): ReviewStatus {
  if (isChecked(view.igt)) return "checked";
  const isEdited = notesOf(view.igt, "pinned").length > 0 || TREEBANK_TIERS.some((name) => isCorrected(view, name));
  return isEdited ? "edited" : "draft";
}
