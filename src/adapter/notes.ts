/**
 * What the ODIN schema has no attribute for (header lines, example numbers, warnings) is kept as the
 * child elements of an untyped `<metadata><meta>`.
 */
import { type Attributes, element, type Igt, isElement, textOf, type XmlElement } from "../xigt/model.js";

const NOTES_ID = "notes";

/** The note that names the format of an IGT whose raw tier is markup or table rows. */
export const IMPORTED_FROM = "imported-from";
/** The note that keeps the input's own name for the example. */
export const SOURCE_ID = "source-id";

export interface Note {
  /** The element's name, such as `header`, `example-number`, `warning` or `skipped`. */
  name: string;
  attributes: Attributes;
  text: string;
}

const toNote = (node: XmlElement): Note => ({ name: node.name, attributes: node.attributes, text: textOf(node) });

function untypedMetas(igt: Igt): XmlElement[] {
  const metas: XmlElement[] = [];
  for (const { attributes, children } of igt.metadata) {
    if (attributes.type === undefined) for (const child of children) if (isElement(child)) metas.push(child);
  }
  return metas;
}

function ownMeta(igt: Igt): XmlElement | undefined {
  return untypedMetas(igt).find(({ attributes }) => attributes.id === NOTES_ID);
}

export function notesOf(igt: Igt, name: string): Note[] {
  const notes: Note[] = [];
  for (const { children } of untypedMetas(igt)) {
    for (const child of children) if (isElement(child) && child.name === name) notes.push(toNote(child));
  }
  return notes;
}

export function allNotesOf(igt: Igt): Note[] {
  return untypedMetas(igt).flatMap(({ children }) => children.filter(isElement).map(toNote));
}

export function addNote(igt: Igt, name: string, text: string, attributes: Attributes = {}): void {
  const note = element(name, attributes, text === "" ? [] : [text]);
  const meta = ownMeta(igt);
  if (meta) meta.children.push(note);
  else igt.metadata.push(element("metadata", {}, [element("meta", { id: NOTES_ID }, [note])]));
}

export function removeNotes(igt: Igt, unwanted: (note: Note) => boolean): void {
  const meta = ownMeta(igt);
  if (!meta) return;
  meta.children = meta.children.filter((child) => !isElement(child) || !unwanted(toNote(child)));
  if (meta.children.length > 0) return;
  igt.metadata = igt.metadata.filter(({ children }) => children.length !== 1 || children[0] !== meta);
}

export function sameNote(first: Note, second: Note): boolean {
  return (
    first.name === second.name &&
    first.text === second.text &&
    JSON.stringify(first.attributes) === JSON.stringify(second.attributes)
  );
}
