/** What an input said of an example beyond its three lines. A writer gives it a place, or says that it has none. */

import { allNotesOf } from "../adapter/notes.js";
import { LITERAL_TRANSLATION, ORIGINAL_SCRIPT, OTHER_TRANSLATION, RECORDING_NOTES } from "../lines/line-notes.js";
import type { Igt } from "../xigt/model.js";
import type { WriteContext } from "./format.js";
import { oneLine } from "./spacing.js";

export type Extra = [name: string, text: string];

const NAMES: Record<string, string | undefined> = {
  [ORIGINAL_SCRIPT]: "original_script",
  [OTHER_TRANSLATION]: "other_translation",
  [LITERAL_TRANSLATION]: "literal_translation",
  ...Object.fromEntries(RECORDING_NOTES.map((name) => [name, name])),
};

/** Each under the input's own name for it, with its language if it has one: `note_fr`. */
export function extrasOf(igt: Igt): Extra[] {
  return allNotesOf(igt).flatMap(({ name, attributes, text }): Extra[] => {
    const key = name === "field" ? (attributes.name ?? "note") : Object.hasOwn(NAMES, name) && NAMES[name];
    return key ? [[oneLine(attributes.lang ? `${key}_${attributes.lang}` : key), oneLine(text)]] : [];
  });
}

/** The same words for every IGT, so that a run says it once. */
export function warnOfExtras(igt: Igt, format: string, context: WriteContext): void {
  if (extrasOf(igt).length > 0)
    context.warn(`${format} has no place for further lines, translations or fields: Xigt and CoNLL-U keep them`);
}
