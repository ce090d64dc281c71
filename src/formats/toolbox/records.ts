/** Makes an example of one record of standard-format fields. */

import { preferredOf } from "../../example/metalanguages.js";
import { groupBy } from "../../learn/tally.js";
import { RECORDING_NOTES, UNSEGMENTED } from "../../lines/versions.js";
import { GivenExample, taggedAs, unreadable } from "../given.js";
import { type InputLine, oneLine, tokensOf } from "../lines.js";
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

export const hasMarker = (text: string): boolean => FIELD.test(text);

/** Of a line with a marker, and the lines that it is wrapped onto. */
export function fieldOf(lines: InputLine[], afterBlank = false): Field {
  const [, marker = "", first] = FIELD.exec(lines[0].text) ?? [];
  const value = [first, ...lines.slice(1).map(({ text }) => text.trim())].join(" ");
  return { marker: marker.toLowerCase(), value, lines, afterBlank };
}

export const isLine = ({ role }: Field): boolean => isAligned(role) || role === "translation";

const LINE_TAGS: Partial<Record<Role, string>> = { text: "L", morphemes: "L", gloss: "G", translation: "T" };

export const holdsSentence = (record: Field[]): boolean =>
  record.some(({ role, value }) => isSentence(role) && value.trim() !== "");

/** `keepOther` is given each field that is no line of the sentence. */
export function toExample(record: Field[], markers: Markers, keepOther = keepAsField): GivenExample {
  const lines = record.flatMap((field) => field.lines);
  if (!holdsSentence(record)) return unreadable(lines, "the record has no text or morpheme line, and is kept raw");
  const chosen = chooseMarkers(record, markers);
  const roleOf = ({ role, marker }: Field): Role | undefined =>
    role && chosen.get(role) === marker ? role : undefined;
  const raw = record.flatMap((field) => taggedAs(LINE_TAGS[roleOf(field) ?? "record"] ?? "M", field.lines));
  const example = new GivenExample(raw);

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
  if (speaker) example.keepRecording("speaker", speaker);
  addWords(example, bundles);
  return example;
}

export function keepAsField(example: GivenExample, { marker, role, value }: Field): void {
  example.keepField(marker, value);
  const note = RECORDING_NOTES.find((name) => name === role);
  if (note) example.keepRecording(note, value);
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
  if (firstAnalysed >= 0) example.keep(UNSEGMENTED, whole("text"));
  // The whole sentence may stand in text lines of its own, above the wrapped bundles. A later one was never parsed.
  const read = bundles.filter(({ morphemes }, i) => i >= firstAnalysed || morphemes !== undefined).map(wordsOf);
  if (read.every((bundle) => bundle !== undefined)) example.words = read.flatMap(({ words }) => words);
  else {
    const wordsIn = (line: string): string[] => tokensOf(line.replace(/ ?([-=~]) ?/g, "$1"));
    example.pairCells(wordsIn(whole("morphemes") || whole("text")), wordsIn(whole("gloss")));
  }
  for (const role of ["pos", "lemma"] as const) {
    if (whole(role) === "" || read.every((bundle) => bundle?.paired[role])) continue;
    example.keepField(role, whole(role));
    const name = role === "pos" ? "parts of speech" : "citation forms";
    const message = `the ${name} do not line up with the morphemes, and are kept as a note`;
    example.addFault(Number(example.raw[0].line), message);
  }
}
