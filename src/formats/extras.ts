/** What an input said of an example beyond its three lines. A writer gives it a place, or says that it has none. */

import type { Example } from "../example/example.js";
import { LITERAL_TRANSLATION, ORIGINAL_SCRIPT, OTHER_TRANSLATION, RECORDING_NOTES } from "../lines/versions.js";
import type { WriteContext } from "./format.js";
import { oneLine } from "./spacing.js";

export type Extra = [name: string, text: string];

const NAMES = new Map<string, string>([
  [ORIGINAL_SCRIPT, "original_script"],
  [OTHER_TRANSLATION, "other_translation"],
  [LITERAL_TRANSLATION, "literal_translation"],
  ...RECORDING_NOTES.map((name) => [name, name] as const),
]);

/** Each under the input's own name for it, with its language if it has one: `note_fr`. */
export function extrasOf({ notes }: Example): Extra[] {
  const extras: Extra[] = [];
  for (const { name, attributes, text } of notes) {
    const key = name === "field" ? (attributes.name ?? "note") : NAMES.get(name);
    if (key) extras.push([oneLine(attributes.lang ? `${key}_${attributes.lang}` : key), oneLine(text)]);
  }
  return extras;
}

/** The same words for every IGT, so that a run says it once. */
export function warnOfExtras(example: Example, format: string, context: WriteContext): void {
  if (extrasOf(example).length > 0)
    context.warn(`${format} has no place for further lines, translations or fields: Xigt and CoNLL-U keep them`);
}
