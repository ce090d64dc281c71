/** Interlinear texts in the standard format (SFM) of Toolbox and Shoebox. */
import { InputError } from "../../errors.js";
import { type Example, keep, keepField, newExample, pairCells, UNSEGMENTED, unreadable } from "../example.js";
import type { ReadContext } from "../format.js";
import { readLines } from "../lines.js";
import { oneLine, tokensOf } from "../spacing.js";
import { type Bundle, wordsOf } from "./columns.js";
import { MARKERS_EXAMPLE, type Markers, markersFrom, type Role } from "./markers.js";
import { type Field, RecordSplitter } from "./records.js";

const LINE_TAGS: Partial<Record<Role, string>> = { text: "L", morphemes: "L", gloss: "G", translation: "T" };
/** If this many records pass with no sentence, the markers are not the ones that we know. */
const PATIENCE = 50;

const holdsSentence = (record: Field[]): boolean =>
  record.some(({ role, value }) => (role === "text" || role === "morphemes") && value.trim() !== "");

/** The file's `\_sh` line, or a text's `\id` with its title and speaker. */
const isHeader = (record: Field[]): boolean =>
  /^(_|id$)/.test(record[0].marker) && record.every(({ role }) => role === undefined || role === "record");

export async function* readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<Example> {
  const markers = markersFrom(context.markers);
  let headers: Field[][] = [];
  let held: Field[][] | undefined = [];
  for await (const record of recordsOf(text, markers)) {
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
  throw new InputError(`${message}: name them, as in ${MARKERS_EXAMPLE}`, {
    line: fields[0]?.lines[0].number ?? 1,
  });
}

async function* recordsOf(text: AsyncIterable<string>, markers: Markers): AsyncGenerator<Field[]> {
  const splitter = new RecordSplitter(markers);
  for await (const lines of readLines(text)) {
    for (const line of lines) {
      const finished = splitter.take(line);
      if (finished) yield finished;
    }
  }
  if (splitter.record.length > 0) yield splitter.record;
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

function withoutSentence(record: Field[]): Example {
  const lines = record.flatMap((field) => field.lines);
  return unreadable(lines, lines[0].number, "the record has no text or morpheme line, and is kept raw");
}

function toExample(record: Field[], markers: Markers): Example {
  const filled = new Set(record.filter(({ value }) => value.trim() !== "").map(({ marker }) => marker));
  const roleOf = ({ role, marker }: Field): Role | undefined =>
    role && markers[role].find((name) => filled.has(name)) === marker ? role : undefined;
  const example = newExample(
    record.flatMap((field) => {
      const tag = LINE_TAGS[roleOf(field) ?? "record"] ?? "M";
      return field.lines.map(({ number, text }) => ({ line: number, tag, text }));
    }),
  );

  const bundles: Bundle[] = [{}];
  const translations: string[] = [];
  for (const field of record) {
    const role = roleOf(field);
    if (role === "translation") translations.push(field.value);
    else if (role === undefined || role === "record") keepField(example, field.marker, field.value);
    else {
      if (bundles[bundles.length - 1][role] !== undefined) bundles.push({});
      bundles[bundles.length - 1][role] = field.value;
    }
  }
  example.translation = translations.join(" ");
  addWords(example, bundles);
  return example;
}

function addWords(example: Example, bundles: Bundle[]): void {
  const whole = (role: keyof Bundle): string => oneLine(bundles.map((bundle) => bundle[role] ?? "").join(" "));
  const isSegmented = whole("morphemes") !== "";
  if (isSegmented) keep(example, UNSEGMENTED, whole("text"));
  // The whole sentence may stand in a text line of its own, above the wrapped bundles.
  const analysed = bundles.filter(({ morphemes }) => !isSegmented || morphemes !== undefined || bundles.length === 1);
  const read = analysed.map(wordsOf);
  if (read.every((bundle) => bundle !== undefined)) example.words = read.flatMap(({ words }) => words);
  else {
    const wordsIn = (line: string): string[] => tokensOf(line.replace(/ ?([-=~]) ?/g, "$1"));
    pairCells(example, wordsIn(whole("morphemes") || whole("text")), wordsIn(whole("gloss")));
  }
  if (whole("pos") === "" || read.every((bundle) => bundle?.tagsPaired)) return;
  keepField(example, "pos", whole("pos"));
  const message = "the parts of speech do not line up with the morphemes, and are kept as a note";
  example.faults.push({ line: Number(example.raw[0].line), message });
}
