/** Scription (github.com/digitallinguistics/scription): blank lines part the utterances, and the first gives the codes of all. */

import { withoutEmphasis } from "../../lines/markdown.js";
import { LITERAL_TRANSLATION, OTHER_TRANSLATION } from "../../lines/versions.js";
import type { ReadContext } from "../format.js";
import type { GivenExample } from "../given.js";
import { languageInHeading } from "../language-names.js";
import { checkRecordSize, eachLine, HELD_SPACE, type InputLine } from "../lines.js";
import { isAligned, Markers } from "./markers.js";
import { type Field, fieldOf, hasMarker, isLine, keepAsField, toExample } from "./records.js";

/** The codes of an utterance that has none, by its number of lines. */
const DEFAULT_CODES = [["txn"], ["txn", "tln"], ["m", "gl", "tln"], ["txn", "m", "gl", "tln"]];
const NOTES: Record<string, string> = { n: "comment", s: "citation", lit: LITERAL_TRANSLATION, tln: OTHER_TRANSLATION };
const HEADER_EDGE = /^---\s*$/;
const HEADER_ENTRY = /^([\w-]+):\s*(["']?)(.*)\2\s*$/;
/** `[John Smith]` is one word. */
const GROUP = /\[([^[\]]+ [^[\]]+)\]/g;

const isMetadata = ({ text }: InputLine): boolean => text.trimStart().startsWith("#");

export async function* readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<GivenExample> {
  const markers = new Markers("scription-codes.tsv", context.markers);
  const header: InputLine[] = [];
  let schema: string[] | undefined;
  for await (const lines of utterancesOf(text, header)) {
    const record = fieldsIn(lines, schema, markers);
    const body = record.filter(({ marker }) => marker !== "#");
    if (body.length === 0 || (!schema && lines.length === 1 && !hasMarker(lines[0].text))) {
      context.warn("taken for a title or a remark, and not kept", lines[0].number);
      continue;
    }
    const isFirst = !schema;
    schema ??= body.map(({ marker }) => marker);
    if (isFirst && body.every(({ value }) => value.trim() === "")) continue;
    const keepOther = (example: GivenExample, field: Field): void => keepNote(example, field, markers);
    const example = toExample(record, markers, keepOther);
    for (const { marker, value } of record) if (marker === "#") example.language ??= await languageInHeading(value);
    for (const { text } of header.splice(0)) {
      const [, name = "header", , value = text] = HEADER_ENTRY.exec(text) ?? [];
      example.keepField(name, value);
    }
    yield example;
  }
}

/** The lines between the dashes at the top go into `header`. */
async function* utterancesOf(text: AsyncIterable<string>, header: InputLine[]): AsyncGenerator<InputLine[]> {
  let place: "top" | "header" | "body" = "top";
  const utterance: InputLine[] = [];
  for await (const line of eachLine(text)) {
    if (line.text.trim() === "") {
      if (utterance.length > 0) yield utterance.splice(0);
    } else if (place !== "body" && HEADER_EDGE.test(line.text)) place = place === "top" ? "header" : "body";
    else if (place === "header" && !hasMarker(line.text)) checkRecordSize(header.push(line), header[0].number);
    else {
      if (hasMarker(line.text) || utterance.length > 0) place = "body";
      checkRecordSize(utterance.push(line), utterance[0].number);
    }
  }
  if (utterance.length > 0) yield utterance;
}

/** A line past the last code is a note. */
function fieldsIn(lines: InputLine[], schema: string[] | undefined, markers: Markers): Field[] {
  const bare = lines.filter((line, i) => !hasMarker(line.text) && !(i === 0 && isMetadata(line)));
  const hasOwnCodes = lines.some((line) => isAligned(markers.roleOf(fieldOf([line]).marker)));
  const codes = hasOwnCodes ? [] : (schema ?? DEFAULT_CODES[Math.min(bare.length, DEFAULT_CODES.length) - 1]);
  return lines.map((line) => {
    const marker = bare.includes(line) ? (codes[bare.indexOf(line)] ?? "n") : "#";
    const value = marker === "#" ? line.text.replace(/^\s*#\s*/, "") : line.text;
    const field = hasMarker(line.text) ? fieldOf([line]) : { marker, value, lines: [line], afterBlank: false };
    field.role = markers.roleOf(field.marker);
    if (isLine(field)) field.value = withoutEmphasis(field.value);
    if (isAligned(field.role)) field.value = field.value.replace(GROUP, (_, words) => words.replace(/ +/g, HELD_SPACE));
    return field;
  });
}

function keepNote(example: GivenExample, field: Field, markers: Markers): void {
  const { marker, value } = field;
  const [code] = marker.split("-");
  const lang = markers.languageOf(marker);
  if (marker === "#") example.keep("heading", value);
  else if (Object.hasOwn(NOTES, code)) example.keep(NOTES[code], value, lang ? { lang } : {});
  else if (marker === "t" && /^[\s\d.]+-[\s\d.]+$/.test(value)) {
    const [start, end] = value.split("-");
    example.keepRecording("start", start);
    example.keepRecording("end", end);
  } else keepAsField(example, { ...field, value: value.replaceAll(HELD_SPACE, " ") });
}
