import { markManual } from "../../igt/provenance.js";
import { IgtView } from "../../igt/view.js";
import type { Igt } from "../../xigt/model.js";
import { editHead, editLink, editRelation, editTag } from "./annotations.js";
import { type Edit, existing } from "./edit.js";
import { editLine } from "./lines.js";
import { editNode } from "./nodes.js";
import { editSegment } from "./segments.js";

export interface Edited {
  igt: Igt;
  /** The roles of the tiers that are now marked as manual. */
  corrected: string[];
}

/** A copy of the IGT with the edit made, and its dependent tiers not yet remade. Throws a `Refusal`. */
export function applyEdit(original: Igt, edit: Edit, date: string): Edited {
  const igt = structuredClone(original);
  const view = new IgtView(igt);
  const corrected = change(view, edit);
  for (const role of corrected) markManual(existing(view.tier(role), "a tier"), date);
  return { igt, corrected };
}

function change(view: IgtView, edit: Edit): string[] {
  if (edit.kind === "line") return editLine(view, edit);
  const phrase = existing(view.phrases[edit.phrase], "a phrase");
  switch (edit.kind) {
    case "split":
    case "merge":
      return editSegment(view, phrase, edit);
    case "link":
    case "unlink":
      return editLink(view, phrase, edit);
    case "tag":
      return editTag(view, phrase, edit);
    case "head":
      return editHead(view, phrase, edit);
    case "relation":
      return editRelation(view, phrase, edit);
    default:
      return editNode(view, phrase, edit);
  }
}
