import { removeNotes } from "../../adapter/notes.js";
import { markManual } from "../../adapter/provenance.js";
import { sentencesOf } from "../../adapter/sentence.js";
import { IgtView } from "../../adapter/view.js";
import type { Igt } from "../../xigt/model.js";
import type { Enrichment } from "../enrichment.js";
import { UNREAD } from "../learning/redraftable.js";
import { editHead, editRelation, editTag } from "./annotations.js";
import { type Edit, type Effect, existing } from "./edit.js";
import { editLine, editUnsegmented } from "./lines.js";
import { editLink } from "./links.js";
import { editNode } from "./nodes.js";
import { type Propagated, propagate } from "./propagate.js";
import { editSegment, splitClitic } from "./segments.js";
import { check, defineGrams, editMorphology, unpinWord } from "./words.js";

/**
 * A copy of the IGT with the edits made, and what depends on them remade. Several edits must be of one kind, and leave
 * the words where they are. Throws a `Refusal`.
 */
export async function applyEdits(
  original: Igt,
  edits: readonly Edit[],
  enrichment: Enrichment,
  date: string,
): Promise<Propagated> {
  const igt = structuredClone(original);
  removeNotes(igt, ({ name }) => name === UNREAD);
  let effect: Effect = {};
  for (const edit of edits) {
    effect = await change(new IgtView(igt), edit, enrichment);
    const view = new IgtView(igt);
    for (const role of effect.manual ?? []) markManual(existing(view.tier(role), "a tier"), date);
  }
  return propagate(original, igt, effect, enrichment);
}

function change(view: IgtView, edit: Edit, enrichment: Enrichment): Effect | Promise<Effect> {
  if (edit.kind === "line") return editLine(view, edit, enrichment);
  if (edit.kind === "unsegmented") return editUnsegmented(view.igt, edit.text);
  if (edit.kind === "check") return check(view, edit.checked);
  if (edit.kind === "grams") return defineGrams(view, edit.definitions);
  const sentence = existing(sentencesOf(view)[edit.phrase], "a phrase");
  const { phrase } = sentence;
  switch (edit.kind) {
    case "split":
    case "merge":
      return editSegment(view, phrase, edit, enrichment);
    case "clitic":
      return splitClitic(view, phrase, edit.word);
    case "link":
    case "unlink":
      return editLink(view, phrase, edit);
    case "tag":
      return editTag(view, sentence, edit);
    case "head":
      return editHead(view, sentence, edit);
    case "relation":
      return editRelation(view, sentence, edit);
    case "lemma":
    case "features":
      return editMorphology(view, sentence, edit.kind, edit.word, edit.text);
    case "unpin":
      return unpinWord(view, sentence, edit.word);
    default: {
      const roles = editNode(view, phrase, edit);
      return { changed: roles, manual: roles };
    }
  }
}
