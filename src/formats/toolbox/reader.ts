/** Interlinear texts in the standard format (SFM) of Toolbox and Shoebox. */

import { InputError } from "../../errors.js";
import type { ReadContext } from "../format.js";
import { type GivenExample, keepField } from "../given.js";
import { readRecords } from "../lines.js";
import { MARKERS_EXAMPLE, type Markers, markersFrom } from "./markers.js";
import {
  type Field,
  fieldOf,
  hasMarker,
  holdsSentence,
  isLine,
  recordsOf,
  toExample,
  withoutSentence,
} from "./records.js";
import { survey } from "./survey.js";

/** In fields: some dozens of records, which show what the markers mean. */
const SAMPLE = 300;
/** If this many records pass with no sentence, the markers are not the ones that we know. */
const PATIENCE = 50;

/** The file's `\_sh` line, or a text's `\id` with its title and speaker. */
const isHeader = (record: Field[]): boolean => /^(_|id$)/.test(record[0].marker) && !record.some(isLine);

export async function* readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<GivenExample> {
  const markers = markersFrom(context.markers);
  let headers: Field[][] = [];
  let held: Field[][] | undefined = [];
  for await (const record of recordsOf(fieldsOf(text, markers, context), markers)) {
    if (isHeader(record) && headers.length < PATIENCE) headers.push(record);
    else if (held && !holdsSentence(record)) {
      if (held.push(record) >= PATIENCE) break;
    } else {
      yield* (held ?? []).map(withoutSentence);
      if (held) warnOfMissingGlosses(record, context);
      held = undefined;
      const example = holdsSentence(record) ? toExample(record, markers) : withoutSentence(record);
      for (const { marker, value } of headers.flat()) keepField(example, marker, value);
      headers = [];
      yield example;
    }
  }
  if (!held) return yield* headers.map(withoutSentence);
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

function listOf(fields: Field[]): string {
  return [...new Set(fields.map(({ marker }) => `\\${marker.slice(0, 20)}`))].slice(0, 12).join(" ");
}

function warnOfMissingGlosses(record: Field[], context: ReadContext): void {
  const unknown = record.filter(({ role }) => role === undefined);
  if (unknown.length === 0 || record.some(({ role }) => role === "gloss")) return;
  const advice = `if one of ${listOf(unknown)} holds them, name it, as in --markers gloss=ge`;
  context.warn(`the first record has no glosses: ${advice}`, record[0].lines[0].number);
}
