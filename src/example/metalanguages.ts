/** The languages of an example's glosses and of its translation, as its input or the user declares them. */

import { identifyMetalanguages } from "../gloss/foreign/identify.js";
import { englishRewriter } from "../gloss/foreign/in-english.js";
import { splitMorphemes } from "../gloss/morphemes.js";
import type { Metalanguages } from "../languages/metalanguages.js";
import {
  ENGLISH,
  hasDictionary,
  isTranslated,
  metalanguageCode,
  metalanguageName,
  UNKNOWN,
} from "../languages/metalanguages.js";
import type { Attributes } from "../xigt/model.js";
import type { Example, GlossWord, Phrase } from "./example.js";
import { hasLayer } from "./layers.js";
import { addNote, hasNote, notesOf, removeNotes, sameNote } from "./notes.js";
import type { GlossRewriter } from "./own-grams.js";
import { ownGramsOf } from "./own-grams.js";

/** `<metalanguage of="glosses">fr</metalanguage>` */
const NOTE = "metalanguage";
/** Marks a note that only records what the words showed. They are asked again each time, since they may have changed. */
const IDENTIFIED = "identified";

export function declaredMetalanguages(example: Example): Partial<Metalanguages> {
  const declared: Partial<Metalanguages> = {};
  for (const { attributes, text } of notesOf(example, NOTE)) {
    if (attributes.method !== IDENTIFIED && (attributes.of === "glosses" || attributes.of === "translation"))
      declared[attributes.of] = metalanguageCode(text);
  }
  return declared;
}

/** Whether the run that tagged the glosses, and left its lemmas, found no language but English to note. */
const wasFoundEnglish = (example: Example): boolean =>
  hasLayer(example, "gw-pos") &&
  !hasNote(example, NOTE) &&
  notesOf(example, "lemmas").some(({ attributes }) => attributes.stage);

/** As declared, or else as the words show. */
export function metalanguagesOf(example: Example): Metalanguages {
  example.metalanguages ??= wasFoundEnglish(example)
    ? { glosses: ENGLISH, translation: ENGLISH }
    : identifyMetalanguages(example.phrases, declaredMetalanguages(example));
  return example.metalanguages;
}

/** Rewrites the example's glosses in English words and standard grams. Absent for most, which are that already. */
export function standardRewriter(example: Example): GlossRewriter | undefined {
  const [own, english] = [ownGramsOf(example), englishRewriter(metalanguagesOf(example).glosses)];
  return own && english ? (gloss) => english(own(gloss)) : (own ?? english);
}

/** The phrase with other texts for its glosses, under the same ids. */
export function rewriteGlosses(phrase: Phrase, rewrite: GlossRewriter): Phrase {
  return { ...phrase, glossWords: phrase.glossWords.map((word) => rewriteWord(word, rewrite)) };
}

/** A morpheme's gloss is taken from the rewritten word where possible, since the whole word says more. */
function rewriteWord(word: GlossWord, rewrite: GlossRewriter): GlossWord {
  const text = rewrite(word.text);
  if (text === word.text) return word;
  const morphemes = splitMorphemes(text);
  const isCutAlike = morphemes.length === word.glosses.length;
  const glosses = word.glosses.map((gloss, i) => ({
    ...gloss,
    text: isCutAlike ? morphemes[i].text : rewrite(gloss.text),
  }));
  return { ...word, text, glosses };
}

/** `given` is a code or a name, as the input has it. One that names no language declares nothing. */
export function declareMetalanguage(example: Example, line: keyof Metalanguages, given: string | undefined): void {
  const code = given && metalanguageCode(given);
  if (code && code !== UNKNOWN) record(example, line, code, {});
}

/** What `--gloss-language` says holds against the input. */
export function forceMetalanguages(example: Example, { glosses, translation }: Partial<Metalanguages>): void {
  if (glosses) record(example, "glosses", glosses, {});
  if (translation) record(example, "translation", translation, {});
  example.metalanguages = undefined;
}

/** Keeps what the words showed of the lines that the example has, unless that is English. Returns a warning for each that cannot be read. */
export function recordMetalanguages(example: Example): string[] {
  const found = metalanguagesOf(example);
  if (found.glosses === ENGLISH && found.translation === ENGLISH && !hasNote(example, NOTE)) return [];
  const lines = (["glosses", "translation"] as const)
    .filter((line) => hasLayer(example, line === "glosses" ? "gw" : "t"))
    .map((line) => ({ line, code: found[line] }));
  const isNoted = notesOf(example, NOTE).some(({ attributes }) => attributes.method === IDENTIFIED);
  if (!isNoted && lines.every(({ code }) => code === ENGLISH)) return [];
  const declared = declaredMetalanguages(example);
  for (const { line, code } of lines) if (!declared[line]) record(example, line, code, { method: IDENTIFIED });
  const unread = lines.find(({ code }) => !hasDictionary(code));
  if (!unread) return [];
  const name = `${metalanguageName(unread.code)}, for which intent has no dictionary`;
  const advice = declared[unread.line] ? "" : " (if that is wrong, give --gloss-language)";
  return unread.line === "glosses"
    ? [`the glosses are in ${name}: only their grams and their order are used${advice}`]
    : [`the translation is in ${name}: it is not used${advice}`];
}

function record(example: Example, line: keyof Metalanguages, code: string, details: Attributes): void {
  const note = { name: NOTE, text: code, attributes: { of: line, ...details } };
  if (notesOf(example, NOTE).some((old) => sameNote(old, note))) return;
  removeNotes(example, ({ name, attributes }) => name === NOTE && attributes.of === line);
  addNote(example, NOTE, code, note.attributes);
}

/** What provenance adds to a method that read lines in these languages: `+dictionary-fr`. Nothing for English. */
export function dictionariesUsed(...languages: string[]): string {
  if (languages.every((code) => code === ENGLISH)) return "";
  const others = new Set(languages.filter((code) => code !== ENGLISH));
  return Array.from(others, (code) => (isTranslated(code) ? `+dictionary-${code}` : "+grams-only")).join("");
}

/** Of several translations or gloss lines, the first that can be read best: English, then one of no declared language. */
export function preferredOf<T>(items: readonly T[], languageOf: (item: T) => string | undefined): T | undefined {
  const codes = items.map((item) => metalanguageCode(languageOf(item) ?? "") ?? UNKNOWN);
  const choices = [codes.indexOf(ENGLISH), codes.indexOf(UNKNOWN), codes.findIndex(isTranslated)];
  return items[choices.find((position) => position >= 0) ?? 0];
}
