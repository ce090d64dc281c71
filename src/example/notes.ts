/** What is known of an example beside its lines and words. */
import type { Attributes } from "../xigt/model.js";
import type { Example, Note } from "./example.js";

/** The note that names the format of an example whose raw lines are markup or table rows. */
export const IMPORTED_FROM = "imported-from";
/** The note that keeps the input's own name for the example. */
export const SOURCE_ID = "source-id";

type Noted = Pick<Example, "notes">;

export const notesOf = ({ notes }: Noted, name: string): Note[] => notes.filter((note) => note.name === name);

/** Of the first note of that name. */
export function noteText({ notes }: Noted, name: string): string | undefined {
  for (const note of notes) if (note.name === name) return note.text;
  return undefined;
}

export function hasNote({ notes }: Noted, name: string): boolean {
  for (const note of notes) if (note.name === name) return true;
  return false;
}

export function addNote({ notes }: Noted, name: string, text: string, attributes: Attributes = {}): void {
  notes.push({ name, attributes, text, isOfWords: false });
}

export function removeNotes(example: Noted, unwanted: (note: Note) => boolean): void {
  example.notes = example.notes.filter((note) => !unwanted(note));
}

export const sameNote = (first: Note, second: Note): boolean =>
  first.name === second.name &&
  first.text === second.text &&
  JSON.stringify(first.attributes) === JSON.stringify(second.attributes);

/** Why an example lacks a layer. */
export function skipReason({ notes }: Noted, layer: string): string | undefined {
  return notes.find(({ name, attributes }) => name === "skipped" && attributes.tiers?.split(" ").includes(layer))?.text;
}

const GUESSES: string[] = ["lemmas", "features", "confidence"];

/** Whether it records values that a stage gave the words, and may give again. A person marks theirs `method="manual"`. */
export const isNoteOfGuesses = ({ name, attributes }: Note): boolean =>
  attributes.stage !== undefined && GUESSES.includes(name) && attributes.method !== "manual";
