/** What the user set, word by word. It outlives the tiers, and follows its words when they change. */

import { addNote, allNotesOf, notesOf, removeNotes } from "../../adapter/notes.js";
import { type SentenceWord, sentencesOf } from "../../adapter/sentence.js";
import { IgtView } from "../../adapter/view.js";
import {
  isStageValues,
  joinValues,
  PINNED_FIELDS,
  PINNED_ROOT,
  type PinnedField,
  pinsOf,
  setPins,
  valuesIn,
} from "../../adapter/word-notes.js";
import { ROOT, UNATTACHED } from "../../example/structures.js";
import { isWordless } from "../../gloss/punctuation.js";
import type { Igt } from "../../xigt/model.js";

/** With no value, takes the pin out. */
export function pin(igt: Igt, field: PinnedField, item: string, value?: string): void {
  const pins = pinsOf(igt, field);
  if (value === undefined) pins.delete(item);
  else pins.set(item, value);
  setPins(igt, field, pins);
}

export function headValue(words: readonly SentenceWord[], head: number): string | undefined {
  return head === ROOT ? PINNED_ROOT : words[head]?.id;
}

/** Pins these fields of every word as they stand. */
export function pinAll(igt: Igt, fields: readonly PinnedField[]): void {
  const sentences = sentencesOf(new IgtView(igt));
  for (const field of fields) {
    const pins = pinsOf(igt, field);
    for (const { words } of sentences) {
      for (const { id, ownTag, head, relation, lemma, features } of words) {
        const label = head === UNATTACHED ? undefined : relation || undefined;
        const value = { tag: ownTag, head: headValue(words, head), relation: label, lemma, features, links: undefined };
        if (value[field] !== undefined) pins.set(id, value[field]);
      }
    }
    setPins(igt, field, pins);
  }
}

/** The pins of `from`, on the items that its own have become. `merged` names a word, and the one that took it in. */
export function carryPins(
  from: Igt,
  to: Igt,
  successors: Map<string, string>,
  merged?: [gone: string, into: string],
): void {
  const [gone, into] = merged ?? [];
  const successorOf = (id: string): string | undefined =>
    id === PINNED_ROOT ? id : successors.get(id === gone ? (into as string) : id);
  const heads = pinsOf(from, "head");
  // Of two merged words, the one that governed the other says where the whole belongs.
  const yields = into !== undefined && heads.get(into) === gone;
  const orphans = new Set<string>();
  for (const field of PINNED_FIELDS) {
    const old = pinsOf(from, field);
    const pins = new Map<string, string>();
    for (const [id, value] of old) {
      const item = successorOf(id);
      const isOfPiece = (id === gone || id === into) && (field === "lemma" || field === "features");
      if (item === undefined || isOfPiece || id === (yields ? into : gone)) continue;
      const ends = field === "head" || field === "links" ? value.split(",").filter(Boolean) : [];
      const found = ends.flatMap((end) => successorOf(end) ?? []).filter((end) => end !== item);
      if (field === "head" && found.length === 0) orphans.add(item);
      if ((ends.length > 0 && found.length === 0) || (field === "relation" && orphans.has(item))) continue;
      pins.set(item, ends.length > 0 ? [...new Set(found)].join(",") : value);
    }
    if (field === "head") breakCycles(pins);
    if (joinValues(pins) !== joinValues(pinsOf(to, field))) setPins(to, field, pins);
  }
}

/** Merging a word with one two steps above it makes one. */
function breakCycles(heads: Map<string, string>): void {
  for (const word of heads.keys()) {
    let above = heads.get(word);
    for (let steps = 0; above !== undefined && above !== word && steps < heads.size; steps++) above = heads.get(above);
    if (above === word) heads.delete(word);
  }
}

/**
 * A stored lemma or confidence was made for a word as it was then, and goes if the word has changed. What the input
 * said of a word stays with it through a typo.
 */
export function carryNotes(before: Igt, igt: Igt, successors: Map<string, string>, isMended: boolean): void {
  const wordsIn = (version: Igt): Map<string, SentenceWord> =>
    new Map(sentencesOf(new IgtView(version)).flatMap(({ words }) => words.map((word) => [word.id, word] as const)));
  const [old, current] = [wordsIn(before), wordsIn(igt)];
  const isSame = (id: string): boolean => {
    const [was, now] = [old.get(id), current.get(successors.get(id) ?? "")];
    return was?.form === now?.form && was?.gloss === now?.gloss && was?.tag === now?.tag;
  };
  for (const note of allNotesOf(igt).filter((each) => isStageValues(each) && each.attributes.field !== "link")) {
    const values = Array.from(valuesIn([note])).filter(([id]) => isSame(id));
    const text = joinValues(values.map(([id, value]) => [successors.get(id) ?? id, value]));
    if (text === note.text) continue;
    removeNotes(igt, ({ attributes }) => attributes === note.attributes);
    if (text !== "") addNote(igt, note.name, text, note.attributes);
  }
  for (const { attributes, text } of isMended ? notesOf(igt, "word") : []) {
    const form = current.get(attributes.item)?.form;
    if (form === undefined || form === text || isWordless(form) || old.get(attributes.item)?.form !== text) continue;
    removeNotes(igt, (note) => note.attributes === attributes);
    addNote(igt, "word", form, attributes);
  }
}
