/** The languages of an IGT's glosses and of its translation, as its input or the user declares them. */
import { ENGLISH, isTranslated, metalanguageCode, metalanguageName, UNKNOWN } from "../english/metalanguages.js";
import type { Attributes, Igt } from "../xigt/model.js";
import { setDescriptionLanguage } from "./language.js";
import { addNote, notesOf, removeNotes } from "./notes.js";

/** BCP 47 codes, such as `en` and `fr`; `und` for a language that is only known not to be English. */
export interface Metalanguages {
  glosses: string;
  translation: string;
}

/** `<metalanguage of="glosses">fr</metalanguage>` */
const NOTE = "metalanguage";
const IDENTIFIED = "identified";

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
  if (code && code !== UNKNOWN) record(igt, line, code, {});
}

/** What `--gloss-language` says holds against the input, and against what an earlier run found. */
export function forceMetalanguages(igt: Igt, { glosses, translation }: Partial<Metalanguages>): void {
  removeNotes(igt, ({ name, attributes }) => name === NOTE && attributes.method === IDENTIFIED);
  if (glosses) record(igt, "glosses", glosses, {});
  if (translation) record(igt, "translation", translation, {});
}

/** Keeps what the words showed, unless that is English. Returns a warning if the glosses cannot be read. */
export function recordMetalanguages(igt: Igt, found: Metalanguages): string[] {
  if (found.glosses === ENGLISH && found.translation === ENGLISH) return [];
  for (const line of ["glosses", "translation"] as const) record(igt, line, found[line], { method: IDENTIFIED });
  if (found.glosses === ENGLISH || isTranslated(found.glosses)) return [];
  const name = metalanguageName(found.glosses);
  return [`the glosses are in ${name}, which has no dictionary here: only their grams and their order are used`];
}

function record(igt: Igt, line: keyof Metalanguages, code: string, details: Attributes): void {
  if (declaredMetalanguages(igt)[line] === code) return;
  removeNotes(igt, ({ name, attributes }) => name === NOTE && attributes.of === line);
  addNote(igt, NOTE, code, { of: line, ...details });
  if (line === "translation")
    setDescriptionLanguage(igt, { code, name: code === UNKNOWN ? "" : metalanguageName(code) });
}

/** Of several translations or gloss lines, the first that can be read best: English, then one of no declared language. */
export function preferredOf<T>(items: readonly T[], languageOf: (item: T) => string | undefined): T | undefined {
  const codes = items.map((item) => metalanguageCode(languageOf(item) ?? "") ?? UNKNOWN);
  const choices = [codes.indexOf(ENGLISH), codes.indexOf(UNKNOWN), codes.findIndex(isTranslated)];
  return items[choices.find((position) => position >= 0) ?? 0];
}
