import type { Example } from "../../example/example.js";
import { markCorrected } from "../../example/layers.js";
import { addNote, removeNotes } from "../../example/notes.js";
import { decode } from "../../formats/xigt/decode.js";
import { encode } from "../../formats/xigt/encode.js";
import type { Igt } from "../../xigt/model.js";
import { describeFault, validateIgt } from "../../xigt/validate.js";
import { isUnread, UNREAD } from "../corpus/summary.js";
import type { Enrichment } from "../enrichment.js";
import type { Moved } from "../protocol.js";
import { editHead, editRelation } from "./dependencies.js";
import { type Effect, ensureLayer, existing, Refusal } from "./edit.js";
import type { Edit } from "./kinds.js";
import { editLine, editUnsegmented } from "./lines.js";
import { editNode } from "./nodes.js";
import { movedSince, type Propagated, propagate, snapshotOf } from "./propagate.js";
import { editSegment, splitClitic } from "./segments.js";
import { check, defineGrams, editLink, editMorphology, editTag, unpinWord } from "./values.js";

export interface Edited extends Propagated {
  example: Example;
  igt: Igt;
  /** What changed without the user having set it. */
  moved: Moved;
}

/**
 * A copy of the IGT with the edits made, and what depends on them remade. Several edits must be of one kind, and leave
 * the words where they are. An edit `inBulk` is made without reading the sentence. Throws a `Refusal`.
 */
export async function applyEdits(
  original: Igt,
  edits: Edit[],
  enrichment: Enrichment,
  inBulk = false,
): Promise<Edited> {
  const example = decode(original);
  const [before, staysUnread] = [snapshotOf(example), inBulk && isUnread(example)];
  removeNotes(example, ({ name }) => name === UNREAD);
  example.isRevised = true;
  let effect: Effect = {};
  for (const edit of edits) {
    effect = await change(example, edit, enrichment);
    for (const name of effect.manual ?? []) markCorrected(ensureLayer(example, name, "manual"));
  }
  const propagated = await propagate(example, before, effect, enrichment);
  if (staysUnread && !isUnread(example)) addNote(example, UNREAD, "");
  const igt = encode(example);
  refuseNewFaults(original, igt);
  return { ...propagated, example, igt, moved: movedSince(before, example) };
}

function change(example: Example, edit: Edit, enrichment: Enrichment): Effect | Promise<Effect> {
  if (edit.kind === "line") return editLine(example, edit, enrichment);
  if (edit.kind === "unsegmented") return editUnsegmented(example, edit.text);
  if (edit.kind === "check") return check(example, edit.checked);
  if (edit.kind === "grams") return defineGrams(example, edit.definitions);
  const phrase = existing(example.phrases[edit.phrase], "a phrase");
  switch (edit.kind) {
    case "split":
    case "merge":
      return editSegment(example, phrase, edit);
    case "clitic":
      return splitClitic(example, existing(phrase.words[edit.word], "a word"));
    case "link":
    case "unlink":
      return editLink(example, phrase, edit);
    case "tag":
      return editTag(example, phrase, edit);
    case "head":
      return editHead(example, phrase, edit.side, edit.word, edit.head);
    case "relation":
      return editRelation(example, phrase, edit.side, edit.word, edit.label);
    case "lemma":
    case "features":
      return editMorphology(existing(phrase.words[edit.word], "a word"), edit.kind, edit.text);
    case "unpin":
      return unpinWord(example, phrase, edit.word);
    default:
      return editNode(phrase, edit);
  }
}

/** The faults that a file came with do not stand in the way of correcting it. */
function refuseNewFaults(before: Igt, after: Igt): void {
  const faults = validateIgt(after).map(describeFault);
  const known = faults.length > 0 ? validateIgt(before).map(describeFault) : [];
  const fresh = faults.length > known.length && faults.find((fault) => !known.includes(fault));
  if (fresh) throw new Refusal(`That would leave the example invalid. ${fresh}.`);
}
