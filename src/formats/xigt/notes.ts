/** What the ODIN schema has no attribute for is kept as the child elements of an untyped `<metadata><meta>`. */

import { isDeepStrictEqual } from "node:util";
import type { Example, Morph, Note, Word } from "../../example/example.js";
import { sameNote } from "../../example/notes.js";
import { setFields } from "../../example/words.js";
import { languageMetadata, setDescriptionLanguage, UNDETERMINED } from "../../languages/language.js";
import { metalanguageName, UNKNOWN } from "../../languages/metalanguages.js";
import { element, type Igt, isElement, textOf, type XmlElement } from "../../xigt/model.js";
import { COLUMNS, joinValues, textOfNote, valuesIn, valuesOf } from "./columns.js";

const OWN_META = "notes";

function untypedMetas(metadata: readonly XmlElement[]): XmlElement[] {
  const metas: XmlElement[] = [];
  for (const { attributes, children } of metadata) {
    if (attributes.type === undefined) for (const child of children) if (isElement(child)) metas.push(child);
  }
  return metas;
}

const toNote = (node: XmlElement): Note => ({
  name: node.name,
  attributes: node.attributes,
  text: textOf(node),
  isOfWords: false,
});

/** An element with a prefix belongs to another vocabulary, such as OLAC's. */
export function notesIn(metadata: readonly XmlElement[]): Note[] {
  const notes: Note[] = [];
  for (const { children } of untypedMetas(metadata)) {
    for (const child of children) if (isElement(child) && !child.name.includes(":")) notes.push(toNote(child));
  }
  return notes;
}

export function decodeNotes({ metadata }: Igt, example: Example): void {
  const notes = notesIn(metadata);
  example.notes = notes;
  if (example.phrases.length === 0) return;
  // A word's fields count only while it has the text that they were given for.
  const fields = new Map(notes.filter(isOfOneToken).map((note) => [note.attributes.item, note]));
  for (const token of fields.size > 0 ? wordsAndMorphs(example) : []) {
    const note = fields.get(token.id);
    if (note?.text !== token.text) continue;
    const { item: _, ...own } = note.attributes;
    if ("morphemes" in token) setFields(token, own);
    else token.fields = own;
  }
  for (const { isIn, read } of COLUMNS) {
    const values = notes.some(isIn) && valuesIn(notes.filter(isIn));
    if (values) for (const phrase of example.phrases) read(phrase, values);
  }
}

const isOfOneToken = ({ name }: Note): boolean => name === "word" || name === "morpheme";

const wordsAndMorphs = (example: Example | undefined): (Word | Morph)[] =>
  (example?.phrases ?? []).flatMap(({ words }) => words.flatMap((word) => [word, ...word.morphemes]));

/** The IGT's metadata. `before` is the example as it was read, if it has been revised since. */
export function encodeNotes(example: Example, before: Example | undefined): XmlElement[] {
  const notes: Note[] = [];
  for (const note of example.notes) {
    const text = textOfNote(example, note);
    if (text !== "" || !note.isOfWords) notes.push({ name: note.name, attributes: note.attributes, text });
  }
  const { stored, language, isRevised } = example;
  const metadata = stored?.metadata ?? (language === UNDETERMINED ? [] : [languageMetadata(language)]);
  return withNotes(metadata, isRevised ? revisedNotes(notes, before, example) : notes);
}

function revisedNotes(given: Note[], before: Example | undefined, example: Example): Note[] {
  let notes = given;
  for (const one of COLUMNS) {
    if (example.notes.some((note) => note.isOfWords && one.isIn(note))) continue;
    const [was, now] = [valuesOf(before, one), valuesOf(example, one)];
    const changed = [...new Set([...was.keys(), ...now.keys()])].filter((id) => was.get(id) !== now.get(id));
    if (changed.length === 0) continue;
    // What the notes say of items that the model does not have stays.
    const holders = notes.filter(one.isIn);
    const values = valuesIn(holders);
    for (const id of changed) now.has(id) ? values.set(id, now.get(id) as string) : values.delete(id);
    const merged = { name: one.name, attributes: holders[0]?.attributes ?? one.attributes, text: joinValues(values) };
    notes = [...notes.filter((note) => !holders.includes(note)), ...(values.size > 0 ? [merged] : [])];
  }

  // Fields that a word has lost stay in the file, where they count again if it gets its old text back.
  const noted = new Map(notes.flatMap((note, at) => (isOfOneToken(note) ? [[note.attributes.item, at]] : [])));
  for (const token of wordsAndMorphs(example)) {
    if (!token.fields) continue;
    const name = "morphemes" in token ? "word" : "morpheme";
    const note = { name, attributes: { item: token.id, ...token.fields }, text: token.text };
    const at = noted.get(token.id) ?? notes.length;
    if (notes[at]?.text !== note.text || !isDeepStrictEqual({ ...notes[at].attributes }, note.attributes))
      notes[at] = note;
  }
  return notes;
}

/** For an IGT that is not decoded. */
export const withNote = (metadata: XmlElement[], note: Note): XmlElement[] =>
  withNotes(metadata, [...notesIn(metadata), note]);

/** The metadata with these notes. Those that it has stay where they are, with whatever else they hold. */
function withNotes(metadata: XmlElement[], notes: Note[]): XmlElement[] {
  const metas = untypedMetas(metadata);
  const own = metas.find(({ attributes }) => attributes.id === OWN_META);
  const added = [...notes];
  let children = own?.children ?? [];
  for (const meta of metas) {
    const staying = meta.children.filter((child) => {
      if (!isElement(child) || child.name.includes(":")) return true;
      const old = toNote(child);
      const at = added.findIndex((note) => sameNote(note, old));
      return at >= 0 && added.splice(at, 1);
    });
    if (meta === own) children = staying;
  }
  if (added.length === 0 && children.length === (own?.children.length ?? 0)) return metadata;
  children = [
    ...children,
    ...added.map(({ name, attributes, text }) => element(name, attributes, text === "" ? [] : [text])),
  ];

  const replaced = (holder: XmlElement): XmlElement[] => {
    if (!own || !holder.children.includes(own)) return [holder];
    if (children.length === 0 && holder.children.length === 1) return [];
    return [{ ...holder, children: holder.children.map((child) => (child === own ? { ...own, children } : child)) }];
  };
  const result = own
    ? metadata.flatMap(replaced)
    : [...metadata, element("metadata", {}, [element("meta", { id: OWN_META }, children)])];
  const code = added.findLast(
    ({ name, attributes }) => name === "metalanguage" && attributes.of === "translation",
  )?.text;
  if (!code) return result;
  const copy = { metadata: structuredClone(result) };
  setDescriptionLanguage(copy, { code, name: code === UNKNOWN ? "" : metalanguageName(code) });
  return copy.metadata;
}
