/** The languages of an IGT's glosses and of its translation, as its input or the user declares them. */
import { ENGLISH, isTranslated, metalanguageCode, UNKNOWN } from "../english/metalanguages.js";
import type { Igt } from "../xigt/model.js";
import { addNote, notesOf, removeNotes } from "./notes.js";

/** BCP 47 codes, such as `en` and `fr`; `und` for a language that is only known not to be English. */
export interface Metalanguages {
  glosses: string;
  translation: string;
}

/** `<metalanguage of="glosses">fr</metalanguage>` */
const NOTE = "metalanguage";

export function declaredMetalanguages(igt: Igt): Partial<Metalanguages> {
  const declared: Partial<Metalanguages> = {};
  for (const { attributes, text } of notesOf(igt, NOTE)) {
    if (attributes.of === "glosses" || attributes.of === "translation")
      declared[attributes.of] = metalanguageCode(text);
  }
  return declared;
}

/** `given` is a code or a name, as the input has it. One that names no language declares nothing. */
export function declareMetalanguage(igt: Igt, line: keyof Metalanguages, given: string | undefined): void {
  const code = given && metalanguageCode(given);
  if (!code || declaredMetalanguages(igt)[line] === code) return;
  removeNotes(igt, ({ name, attributes }) => name === NOTE && attributes.of === line);
  addNote(igt, NOTE, code, { of: line });
}

/** Of several translations or gloss lines, the first that can be read best: English, then one of no declared language. */
export function preferredOf<T>(items: readonly T[], languageOf: (item: T) => string | undefined): T | undefined {
  const codes = items.map((item) => metalanguageCode(languageOf(item) ?? "") ?? UNKNOWN);
  const choices = [codes.indexOf(ENGLISH), codes.indexOf(UNKNOWN), codes.findIndex(isTranslated)];
  return items[choices.find((position) => position >= 0) ?? 0];
}
