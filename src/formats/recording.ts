/** Who spoke an example, and where it is in the recording. */
import type { RecordingNote } from "../lines/versions.js";
import { type Example, keep } from "./example.js";

/** `62.5`, `62,5`, `01:02.500`, `00:01:02.500` */
const TIME = /^(?:(?:(\d+):)?(\d+):)?(\d+(?:[.,]\d+)?)$/;

/** Of a time in seconds, perhaps with minutes and hours. */
export function millisecondsOf(time: string): number | undefined {
  const [, hours = 0, minutes = 0, seconds] = TIME.exec(time.trim()) ?? [];
  if (!seconds) return undefined;
  return Math.round(1000 * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds.replace(",", "."))));
}

/** A time is in seconds. Only the first speaker, start and end of an example count. */
export function keepRecording(example: Example, name: RecordingNote, value: string): void {
  if (name !== "media" && example.notes.some((note) => note.name === name)) return;
  keep(example, name, name === "start" || name === "end" ? millisecondsOf(value)?.toString() : value);
}
