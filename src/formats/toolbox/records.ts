/** Divides standard-format text into fields and records. */
import { checkRecordSize, type InputLine, readLines } from "../lines.js";
import { isAligned, type Markers, type Role } from "./markers.js";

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

/** The field that a line begins, if it has a marker. */
export function fieldOf(line: InputLine, afterBlank = false): Field | undefined {
  const [, marker, value] = FIELD.exec(line.text) ?? [];
  return marker ? { marker: marker.toLowerCase(), value, lines: [line], afterBlank } : undefined;
}

/** In batches, as the text comes. What stands above the first marker is a title. */
export async function* fieldsOf(text: AsyncIterable<string>): AsyncGenerator<Field[]> {
  const fields: Field[] = [];
  let afterBlank = false;
  for await (const lines of readLines(text)) {
    for (const line of lines) {
      const [field, last] = [fieldOf(line, afterBlank), fields.at(-1)];
      afterBlank = line.text.trim() === "";
      if (field) fields.push(field);
      else if (last && !afterBlank) {
        last.value += ` ${line.text.trim()}`;
        checkRecordSize(last.lines.push(line), last.lines[0].number);
      }
    }
    yield fields.splice(0, fields.length - 1);
  }
  yield fields;
}

const isLine = ({ role }: Field): boolean => isAligned(role) || role === "translation";

export class RecordSplitter {
  record: Field[] = [];
  private lineCount = 0;

  constructor(private readonly markers: Markers) {}

  /** Returns the record that this field ends, if it begins another. */
  take(field: Field): Field[] | undefined {
    field.role = this.markers.roleOf(field.marker);
    const finished = this.record.length > 0 && this.begins(field) ? this.record.splice(0, this.end(field)) : undefined;
    if (finished) this.lineCount = 0;
    this.record.push(field);
    this.lineCount += field.lines.length;
    checkRecordSize(this.lineCount, this.record[0].lines[0].number);
    return finished;
  }

  /** A speaker or a time between a blank line and the next sentence belongs to that sentence. */
  private end(next: Field): number {
    const { record } = this;
    if (next.role === "record" || next.afterBlank) return record.length;
    const gap = record.findLastIndex(({ afterBlank }) => afterBlank);
    return gap > Math.max(record.findLastIndex(isLine), 0) ? gap : record.length;
  }

  private begins(field: Field): boolean {
    const { record } = this;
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
}
