/** Makes an example of the fields of one record. */

import { preferredOf } from "../../example/metalanguages.js";
import { RECORDING_NOTES, UNSEGMENTED } from "../../lines/versions.js";
import { type GivenExample, keep, keepField, keepRecording, newGivenExample, pairCells, unreadable } from "../given.js";
import { oneLine, tokensOf } from "../spacing.js";
import { type Bundle, wordsOf } from "./bundle.js";
import { isAligned, isSentence, type Markers, type Role } from "./markers.js";
import type { Field } from "./records.js";

const LINE_TAGS: Partial<Record<Role, string>> = { text: "L", morphemes: "L", gloss: "G", translation: "T" };

export const holdsSentence = (record: Field[]): boolean =>
  record.some(({ role, value }) => isSentence(role) && value.trim() !== "");

export function withoutSentence(record: Field[]): GivenExample {
  const lines = record.flatMap((field) => field.lines);
  return unreadable(lines, lines[0].number, "the record has no text or morpheme line, and is kept raw");
}

/** `keepOther` is given each field that is no line of the sentence. */
export function toExample(record: Field[], markers: Markers, keepOther = keepAsField): GivenExample {
  const chosen = chooseMarkers(record, markers);
  const roleOf = ({ role, marker }: Field): Role | undefined =>
    role && chosen.get(role) === marker ? role : undefined;
  const example = newGivenExample(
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
  const roles = new Set(filled.flatMap(({ role }) => role ?? []));
  return new Map(
    Array.from(roles, (role) => {
      const own = [...new Set(filled.flatMap((field) => (field.role === role ? field.marker : [])))];
      if (own.length === 1) return [role, own[0]];
      return [role, preferredOf(markers.inOrder(role, own), (marker) => markers.languageOf(marker))];
    }),
  );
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
  for (const [role, name] of [
    ["pos", "parts of speech"],
    ["lemma", "citation forms"],
  ] as const) {
    if (whole(role) === "" || read.every((bundle) => bundle?.paired[role])) continue;
    keepField(example, role, whole(role));
    const message = `the ${name} do not line up with the morphemes, and are kept as a note`;
    example.faults.push({ line: Number(example.raw[0].line), message });
  }
}
