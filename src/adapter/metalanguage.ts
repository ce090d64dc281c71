/** The languages of an IGT's glosses and of its translation, as its input or the user declares them. */

import { setDescriptionLanguage } from "../languages/language.js";
import type { Metalanguages } from "../languages/metalanguages.js";
import { metalanguageCode, metalanguageName, UNKNOWN } from "../languages/metalanguages.js";
import type { Attributes, Igt } from "../xigt/model.js";
import { addNote, notesOf, removeNotes, sameNote } from "./notes.js";

export type { Metalanguages };

/** `<metalanguage of="glosses">fr</metalanguage>` */
const NOTE = "metalanguage";
/** Marks a note that only records what the words showed. They are asked again each time, since they may have changed. */
const IDENTIFIED = "identified";

export function declaredMetalanguages(igt: Igt): Partial<Metalanguages> {
  const declared: Partial<Metalanguages> = {};
  for (const { attributes, text } of notesOf(igt, NOTE)) {
    if (attributes.method !== IDENTIFIED && (attributes.of === "glosses" || attributes.of === "translation"))
      declared[attributes.of] = metalanguageCode(text);
  }
  return declared;
}

/** Whether the run that tagged the glosses, and left its lemmas, found no language but English to note. */
export function wasFoundEnglish(igt: Igt): boolean {
  return notesOf(igt, NOTE).length === 0 && notesOf(igt, "lemmas").some(({ attributes }) => attributes.stage);
}

/** `given` is a code or a name, as the input has it. One that names no language declares nothing. */
export function declareMetalanguage(igt: Igt, line: keyof Metalanguages, given: string | undefined): void {
  const code = given && metalanguageCode(given);
  if (code && code !== UNKNOWN) record(igt, line, code, {});
}

function record(igt: Igt, line: keyof Metalanguages, code: string, details: Attributes): void {
  const note = { name: NOTE, text: code, attributes: { of: line, ...details } };
  if (notesOf(igt, NOTE).some((old) => sameNote(old, note))) return;
  removeNotes(igt, ({ name, attributes }) => name === NOTE && attributes.of === line);
  addNote(igt, NOTE, code, note.attributes);
  if (line === "translation")
    setDescriptionLanguage(igt, { code, name: code === UNKNOWN ? "" : metalanguageName(code) });
}

export { preferredOf } from "../example/metalanguages.js";
