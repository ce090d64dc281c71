/** The languages of an IGT's glosses and of its translation, as its input or the user declares them. */

import { setDescriptionLanguage } from "../languages/language.js";
import {
  ENGLISH,
  hasDictionary,
  isTranslated,
  type Metalanguages,
  metalanguageCode,
  metalanguageName,
  UNKNOWN,
} from "../languages/metalanguages.js";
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

/** What `--gloss-language` says holds against the input. */
export function forceMetalanguages(igt: Igt, { glosses, translation }: Partial<Metalanguages>): void {
  if (glosses) record(igt, "glosses", glosses, {});
  if (translation) record(igt, "translation", translation, {});
}

/** Keeps what the words showed of the lines that the IGT has, unless that is English. Returns a warning for each that cannot be read. */
export function recordMetalanguages(igt: Igt, found: Partial<Metalanguages>): string[] {
  const lines = (["glosses", "translation"] as const).flatMap((line) =>
    found[line] ? { line, code: found[line] } : [],
  );
  const isNoted = notesOf(igt, NOTE).some(({ attributes }) => attributes.method === IDENTIFIED);
  if (!isNoted && lines.every(({ code }) => code === ENGLISH)) return [];
  const declared = declaredMetalanguages(igt);
  for (const { line, code } of lines) if (!declared[line]) record(igt, line, code, { method: IDENTIFIED });
  const unread = lines.find(({ code }) => !hasDictionary(code));
  if (!unread) return [];
  const name = `${metalanguageName(unread.code)}, for which intent has no dictionary`;
  const advice = declared[unread.line] ? "" : " (if that is wrong, give --gloss-language)";
  return unread.line === "glosses"
    ? [`the glosses are in ${name}: only their grams and their order are used${advice}`]
    : [`the translation is in ${name}: it is not used${advice}`];
}

function record(igt: Igt, line: keyof Metalanguages, code: string, details: Attributes): void {
  const note = { name: NOTE, text: code, attributes: { of: line, ...details } };
  if (notesOf(igt, NOTE).some((old) => sameNote(old, note))) return;
  removeNotes(igt, ({ name, attributes }) => name === NOTE && attributes.of === line);
  addNote(igt, NOTE, code, note.attributes);
  if (line === "translation")
    setDescriptionLanguage(igt, { code, name: code === UNKNOWN ? "" : metalanguageName(code) });
}

/** What provenance adds to a method that read lines in these languages: `+dictionary-fr`. Nothing for English. */
export function dictionariesUsed(...languages: string[]): string {
  const others = new Set(languages.filter((code) => code !== ENGLISH));
  return Array.from(others, (code) => (isTranslated(code) ? `+dictionary-${code}` : "+grams-only")).join("");
}

/** Of several translations or gloss lines, the first that can be read best: English, then one of no declared language. */
export function preferredOf<T>(items: readonly T[], languageOf: (item: T) => string | undefined): T | undefined {
  const codes = items.map((item) => metalanguageCode(languageOf(item) ?? "") ?? UNKNOWN);
  const choices = [codes.indexOf(ENGLISH), codes.indexOf(UNKNOWN), codes.findIndex(isTranslated)];
  return items[choices.find((position) => position >= 0) ?? 0];
}
