/** Divides standard-format text into fields and records, and makes an example of a record. */

import { preferredOf } from "../../example/metalanguages.js";
import { groupBy } from "../../learn/tally.js";
import { RECORDING_NOTES, UNSEGMENTED } from "../../lines/versions.js";
import {
  type GivenExample,
  keep,
  keepField,
  keepRecording,
  newGivenExample,
  pairCells,
  taggedAs,
  unreadable,
} from "../given.js";
import { checkRecordSize, type InputLine, oneLine, tokensOf } from "../lines.js";
import { type Bundle, wordsOf } from "./bundle.js";
import { isAligned, isSentence, type Markers, type Role } from "./markers.js";

export interface Field {
  /** In lower case. */
  marker: string;
  role?: Role;
  /** With its spacing, which aligns the lines. */
  value: string;
  lines: InputLine[];
  afterBlank: boolean;
}

const FIELD = /^[\s\uFEFF\u200B]*\\(\S+)[ \t\u00a0]?(.*)$/s;
/** Toolbox wraps at 60 characters or more, less the word that did not fit. */
const FULL_LINE = 40;

export const hasMarker = (text: string): boolean => FIELD.test(text);

/** Of a line with a marker, and the lines that it is wrapped onto. */
export function fieldOf(lines: InputLine[], afterBlank = false): Field {
  const [, marker = "", first] = FIELD.exec(lines[0].text) ?? [];
  const value = [first, ...lines.slice(1).map(({ text }) => text.trim())].join(" ");
  return { marker: marker.toLowerCase(), value, lines, afterBlank };
}

export const isLine = ({ role }: Field): boolean => isAligned(role) || role === "translation";

export async function* recordsOf(fields: AsyncIterable<Field>, markers: Markers): AsyncGenerator<Field[]> {
  const record: Field[] = [];
  let lineCount = 0;
  for await (const field of fields) {
    field.role = markers.roleOf(field.marker);
    if (record.length > 0 && beginsRecord(field, record)) {
      yield record.splice(0, endOfRecord(field, record));
      lineCount = 0;
    }
    record.push(field);
    lineCount += field.lines.length;
    checkRecordSize(lineCount, record[0].lines[0].number);
  }
  if (record.length > 0) yield record;
}

/** A speaker or a time between a blank line and the next sentence belongs to that sentence. */
function endOfRecord(next: Field, record: Field[]): number {
  if (next.role === "record" || next.afterBlank) return record.length;
  const gap = record.findLastIndex(({ afterBlank }) => afterBlank);
  return gap > Math.max(record.findLastIndex(isLine), 0) ? gap : record.length;
}

function beginsRecord(field: Field, record: Field[]): boolean {
  if (field.role === "record") return true;
  if (!isAligned(field.role)) return field.marker === record[0].marker;
  const first = record.findIndex(({ role }) => isAligned(role));
  if (first < 0 || field.role !== record[first].role) return false;
  // Another speaker's line, as ELAN names it, is another sentence.
  const [[name, speaker], [firstName, firstSpeaker]] = [field, record[first]].map(({ marker }) => marker.split("@"));
  if (name !== firstName) return false;
  if (speaker !== firstSpeaker || record.slice(first).some(({ role }) => role === "translation")) return true;
  // With no record marker and no translation, only the line before tells a wrapped sentence from a new one.
  const before = record.findLast(({ marker }) => marker === field.marker)?.value.trim() ?? "";
  const isWrapped = before.length >= FULL_LINE && !/[.!?]\P{L}{0,4}$/u.test(before);
  return field.afterBlank && !isWrapped && !record.some(({ role }) => role === "record");
}

const LINE_TAGS: Partial<Record<Role, string>> = { text: "L", morphemes: "L", gloss: "G", translation: "T" };

export const holdsSentence = (record: Field[]): boolean =>
  record.some(({ role, value }) => isSentence(role) && value.trim() !== "");

export function withoutSentence(record: Field[]): GivenExample {
  const lines = record.flatMap((field) => field.lines);
  return unreadable(lines, "the record has no text or morpheme line, and is kept raw");
}

/** `keepOther` is given each field that is no line of the sentence. */
export function toExample(record: Field[], markers: Markers, keepOther = keepAsField): GivenExample {
  const chosen = chooseMarkers(record, markers);
  const roleOf = ({ role, marker }: Field): Role | undefined =>
    role && chosen.get(role) === marker ? role : undefined;
  const raw = record.flatMap((field) => taggedAs(LINE_TAGS[roleOf(field) ?? "record"] ?? "M", field.lines));
  const example = newGivenExample(raw);

  const bundles: Bundle[] = [{}];
  const translations: string[] = [];
  for (const field of record) {
    const role = roleOf(field);
    if (role === "translation") translations.push(field.value);
    else if (!isAligned(role)) keepOther(example, field);
    else {
      if (bundles[bundles.length - 1][role] !== undefined) bundles.push({});
      bundles[bundles.length - 1][role] = field.value;
    }
  }
  example.translation = translations.join(" ");
  example.glossLanguage = markers.languageOf(chosen.get("gloss") ?? "");
  example.translationLanguage = markers.languageOf(chosen.get("translation") ?? "");
  const speaker = record.find(({ role }) => isSentence(role))?.lines[0].text.match(/^\s*\\[^\s@]+@(\S+)/)?.[1];
  if (speaker) keepRecording(example, "speaker", speaker);
  addWords(example, bundles);
  return example;
}

export function keepAsField(example: GivenExample, { marker, role, value }: Field): void {
  keepField(example, marker, value);
  const note = RECORDING_NOTES.find((name) => name === role);
  if (note) keepRecording(example, note, value);
}

/** For each role, the preferred one of its markers that are filled in. */
function chooseMarkers(record: Field[], markers: Markers): Map<Role, string | undefined> {
  const filled = record.filter(({ value }) => value.trim() !== "");
  const chosen = new Map<Role, string | undefined>();
  for (const [role, fields] of groupBy(filled, (field) => field.role)) {
    if (!role) continue;
    const own = markers.inOrder(role, [...new Set(fields.map(({ marker }) => marker))]);
    chosen.set(role, own.length === 1 ? own[0] : preferredOf(own, (marker) => markers.languageOf(marker)));
  }
  return chosen;
}

function addWords(example: GivenExample, bundles: Bundle[]): void {
  const whole = (role: keyof Bundle): string => oneLine(bundles.map((bundle) => bundle[role] ?? "").join(" "));
  const firstAnalysed = bundles.findIndex(({ morphemes }) => morphemes?.trim());
  if (firstAnalysed >= 0) keep(example, UNSEGMENTED, whole("text"));
  // The whole sentence may stand in text lines of its own, above the wrapped bundles. A later one was never parsed.
  const read = bundles.filter(({ morphemes }, i) => i >= firstAnalysed || morphemes !== undefined).map(wordsOf);
  if (read.every((bundle) => bundle !== undefined)) example.words = read.flatMap(({ words }) => words);
  else {
    const wordsIn = (line: string): string[] => tokensOf(line.replace(/ ?([-=~]) ?/g, "$1"));
    pairCells(example, wordsIn(whole("morphemes") || whole("text")), wordsIn(whole("gloss")));
  }
  for (const role of ["pos", "lemma"] as const) {
    if (whole(role) === "" || read.every((bundle) => bundle?.paired[role])) continue;
    keepField(example, role, whole(role));
    const name = role === "pos" ? "parts of speech" : "citation forms";
    const message = `the ${name} do not line up with the morphemes, and are kept as a note`;
    example.faults.push({ line: Number(example.raw[0].line), message });
  }
}
