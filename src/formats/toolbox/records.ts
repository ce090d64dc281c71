/** Divides standard-format text into fields and records. */
import { checkRecordSize, type Line } from "../lines.js";
import type { Markers, Role } from "./markers.js";

export interface Field {
  marker: string;
  role?: Role;
  /** With its spacing, which aligns the lines. */
  value: string;
  lines: Line[];
}

const FIELD = /^\s*\\(\S+)[ \t]?(.*)$/s;
/** Toolbox wraps at 60 characters or more, less the word that did not fit. */
const FULL_LINE = 40;

export const isAligned = ({ role }: Field): boolean =>
  role !== undefined && role !== "record" && role !== "translation";

export class RecordSplitter {
  record: Field[] = [];
  private lineCount = 0;
  private afterBlank = false;
  private readonly roles = new Map<string, Role>();

  constructor(markers: Markers) {
    for (const [role, names] of Object.entries(markers)) for (const name of names) this.roles.set(name, role as Role);
  }

  /** Returns the record that this line ends, if it begins another. */
  take(line: Line): Field[] | undefined {
    const afterBlank = this.afterBlank;
    this.afterBlank = line.text.trim() === "";
    const match = FIELD.exec(line.text);
    const last = this.record.at(-1);
    // What stands above the first marker is a title.
    if (this.afterBlank || !(match || last)) return undefined;
    let finished: Field[] | undefined;
    if (match) {
      const marker = match[1].toLowerCase();
      const field: Field = { marker, role: this.roles.get(marker), value: match[2], lines: [line] };
      if (last && this.begins(field, afterBlank)) {
        finished = this.record.splice(0);
        this.lineCount = 0;
      }
      this.record.push(field);
    } else if (last) {
      last.value += ` ${line.text.trim()}`;
      last.lines.push(line);
    }
    checkRecordSize(++this.lineCount, this.record[0].lines[0].number);
    return finished;
  }

  private begins(field: Field, afterBlank: boolean): boolean {
    const { record } = this;
    if (field.role === "record") return true;
    if (!isAligned(field)) return field.marker === record[0].marker;
    const first = record.findIndex(isAligned);
    if (first < 0 || field.marker !== record[first].marker) return false;
    if (record.slice(first).some(({ role }) => role === "translation")) return true;
    // With no record marker and no translation, only the line before tells a wrapped sentence from a new one.
    const before = record.findLast(({ marker }) => marker === field.marker)?.value.trim() ?? "";
    const isWrapped = before.length >= FULL_LINE && !/[.!?]\P{L}{0,4}$/u.test(before);
    return afterBlank && !isWrapped && !record.some(({ role }) => role === "record");
  }
}
