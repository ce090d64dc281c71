/** Interlinear texts in the standard format (SFM) of Toolbox and Shoebox. */

import { InputError } from "../../errors.js";
import type { ReadContext } from "../format.js";
import type { GivenExample } from "../given.js";
import { checkRecordSize, readRecords } from "../lines.js";
import { isAligned, MARKERS_EXAMPLE, Markers } from "./markers.js";
import { type Field, fieldOf, hasMarker, holdsSentence, isLine, toExample } from "./records.js";
import { survey } from "./survey.js";

/** In fields: some dozens of records, which show what the markers mean. */
const SAMPLE = 300;
/** If this many records pass with no sentence, the markers are not the ones that we know. */
const PATIENCE = 50;
/** Toolbox wraps at 60 characters or more, less the word that did not fit. */
const FULL_LINE = 40;

/** The file's `\_sh` line, or a text's `\id` with its title and speaker. */
const isHeader = (record: Field[]): boolean => /^(_|id$)/.test(record[0].marker) && !record.some(isLine);

export async function* readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<GivenExample> {
  const markers = new Markers("toolbox-markers.tsv", context.markers);
  let headers: Field[][] = [];
  let held: Field[][] | undefined = [];
  for await (const record of recordsOf(fieldsOf(text, markers, context), markers)) {
    if (isHeader(record) && headers.length < PATIENCE) headers.push(record);
    else if (held && !holdsSentence(record)) {
      if (held.push(record) >= PATIENCE) break;
    } else {
      yield* (held ?? []).map((fields) => toExample(fields, markers));
      if (held) warnOfMissingGlosses(record, context);
      held = undefined;
      const example = toExample(record, markers);
      for (const { marker, value } of headers.flat()) example.keepField(marker, value);
      headers = [];
      yield example;
    }
  }
  if (!held) return yield* headers.map((fields) => toExample(fields, markers));
  const fields = [...headers, ...held].flat();
  const message = `no record has a text or morpheme line (found ${listOf(fields) || "no markers"})`;
  throw new InputError(`${message}: name them, as in ${MARKERS_EXAMPLE}`, { line: fields[0]?.lines[0].number ?? 1 });
}

/** The first are held back until they have shown what the markers mean. What stands above them is a title. */
async function* fieldsOf(text: AsyncIterable<string>, markers: Markers, context: ReadContext): AsyncGenerator<Field> {
  const sample: Field[] = [];
  const surveyed = (): Field[] => {
    const guessed = survey(sample, markers);
    if (guessed.length > 0) context.remark?.(`Toolbox markers, by their content: ${guessed.join(", ")}`);
    return sample;
  };
  const isTitle = (line: string): boolean => !hasMarker(line);
  for await (const lines of readRecords(text, isTitle, (line) => hasMarker(line.text))) {
    const field = fieldOf(lines, lines[0].afterBlank);
    if (sample.length === SAMPLE) yield field;
    else if (sample.push(field) === SAMPLE) yield* surveyed();
  }
  if (sample.length < SAMPLE) yield* surveyed();
}

async function* recordsOf(fields: AsyncIterable<Field>, markers: Markers): AsyncGenerator<Field[]> {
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

function listOf(fields: Field[]): string {
  return [...new Set(fields.map(({ marker }) => `\\${marker.slice(0, 20)}`))].slice(0, 12).join(" ");
}

function warnOfMissingGlosses(record: Field[], context: ReadContext): void {
  const unknown = record.filter(({ role }) => role === undefined);
  if (unknown.length === 0 || record.some(({ role }) => role === "gloss")) return;
  const advice = `if one of ${listOf(unknown)} holds them, name it, as in --markers gloss=ge`;
  context.warn(`the first record has no glosses: ${advice}`, record[0].lines[0].number);
}
