/**
 * What the ODIN schema has no attribute for is kept as the child elements of an untyped `<metadata><meta>`. Each column
 * of the words that has no tier is one such note, of `item:value` pairs:
 *
 *     <lemmas method="stem">w1:kedi w2:uyu</lemmas>
 *     <confidence field="head">w1:0.93 w2:0.99</confidence>
 *     <pinned field="tag">w1:NOUN</pinned>
 */
import { isDeepStrictEqual } from "node:util";
import type { Example, GlossWord, Morph, Note, Phrase, Word } from "../../example/example.js";
import { ROOT } from "../../example/example.js";
import { guess, layerOf } from "../../example/layers.js";
import { isNoteOfGuesses, sameNote } from "../../example/notes.js";
import { setFields } from "../../example/words.js";
import { languageMetadata, setDescriptionLanguage, UNDETERMINED } from "../../languages/language.js";
import { metalanguageName, UNKNOWN } from "../../languages/metalanguages.js";
import { type Attributes, element, type Igt, isElement, textOf, type XmlElement } from "../../xigt/model.js";

const OWN_META = "notes";
/** A pinned head is an item's id, or this. No XML id starts with a digit. */
const PINNED_ROOT = "0";

/** Values by item id. */
type ItemValues = Map<string, string>;
type Put = (id: string, value: string | number | undefined) => void;

interface Column {
  /** Whether the note holds this column. */
  isIn(note: Note): boolean;
  /** Of the note that is added where there is none. */
  name: string;
  attributes: Attributes;
  write(phrase: Phrase, put: Put): void;
  read(phrase: Phrase, values: ItemValues): void;
}

function column(name: string, field: string, write: Column["write"], read: Column["read"]): Column {
  return {
    name,
    attributes: { field },
    isIn: (note) => note.name === name && note.attributes.field === field,
    write,
    read,
  };
}

/** A column with a value for each word of the language line. */
function ofWords(
  get: (word: Word, words: Word[]) => string | number | undefined,
  set: (word: Word, value: string, words: Word[]) => void,
): [Column["write"], Column["read"]] {
  return [
    ({ words }, put) => {
      for (const word of words) put(word.id, get(word, words));
    },
    ({ words }, values) => {
      for (const word of words) {
        const value = values.get(word.id);
        if (value !== undefined) set(word, value, words);
      }
    },
  ];
}

function correct<T extends Word | GlossWord>(word: T, values: T["corrections"]): void {
  word.corrections = { ...word.corrections, ...values };
}

/** Lemmas or features: first those of a stage, then those that someone wrote into the file, then corrections. */
function morphology(name: "lemmas" | "features", field: "lemma" | "features", method: string): Column[] {
  const [writeGuess, readGuess] = ofWords(
    (word) => ((word.corrections?.[field] ?? word.given?.[field]) === undefined ? word[field] : undefined),
    (word, value) => guess(word, field, value),
  );
  const [writeGiven, readGiven] = ofWords(
    (word) => (word.fields ? undefined : word.given?.[field]),
    (word, value) => {
      word.given = { ...word.given, [field]: value };
      guess(word, field, undefined);
    },
  );
  const pinned = ofWords(
    (word) => word.corrections?.[field],
    (word, value) => {
      correct(word, { [field]: value });
      guess(word, field, undefined);
    },
  );
  const isIn = (guesses: boolean) => (note: Note) => note.name === name && isNoteOfGuesses(note) === guesses;
  return [
    { name, attributes: { stage: "classify", method }, isIn: isIn(true), write: writeGuess, read: readGuess },
    { name, attributes: { method: "manual" }, isIn: isIn(false), write: writeGiven, read: readGiven },
    column("pinned", field, ...pinned),
  ];
}

const confidence = (field: string, key: "tagConfidence" | "headConfidence"): Column =>
  column(
    "confidence",
    field,
    ...ofWords(
      (word) => word[key],
      (word, value) => {
        word[key] = value ? Number(value) : undefined;
      },
    ),
  );

const COLUMNS: Column[] = [
  ...morphology("lemmas", "lemma", "stem"),
  ...morphology("features", "features", "grams"),
  confidence("tag", "tagConfidence"),
  confidence("head", "headConfidence"),
  column(
    "confidence",
    "link",
    ({ links }, put) => {
      for (const { id = "", confidence } of links) put(id, confidence);
    },
    ({ links }, values) => {
      for (const link of links) if (values.has(link.id ?? "")) link.confidence = Number(values.get(link.id ?? ""));
    },
  ),
  column(
    "pinned",
    "tag",
    ({ words, glossWords }, put) => {
      for (const { id, corrections } of [...words, ...glossWords]) put(id, corrections?.tag);
    },
    ({ words, glossWords }, values) => {
      for (const word of [...words, ...glossWords])
        if (values.has(word.id)) correct(word, { tag: values.get(word.id) });
    },
  ),
  column(
    "pinned",
    "head",
    ...ofWords(
      ({ corrections }, words) => (corrections?.head === ROOT ? PINNED_ROOT : words[corrections?.head ?? -1]?.id),
      (word, value, words) => {
        const position = value === word.id ? -1 : words.findIndex(({ id }) => id === value);
        if (value === PINNED_ROOT || position >= 0) correct(word, { head: position < 0 ? ROOT : position });
      },
    ),
  ),
  column(
    "pinned",
    "relation",
    ...ofWords(
      ({ corrections }) => corrections?.relation,
      (word, relation) => correct(word, { relation }),
    ),
  ),
  column(
    "pinned",
    "links",
    ({ glossWords, englishWords }, put) => {
      for (const { id, corrections } of glossWords)
        put(id, corrections?.links?.map((at) => englishWords[at].id).join(","));
    },
    ({ glossWords, englishWords }, values) => {
      for (const glossWord of glossWords) {
        const ids = values.get(glossWord.id)?.split(",");
        if (ids) correct(glossWord, { links: englishWords.flatMap(({ id }, at) => (ids.includes(id) ? at : [])) });
      }
    },
  ),
];

const SEPARATORS = /[%:\s]/g;
const HAS_SEPARATOR = new RegExp(SEPARATORS.source);
const ESCAPES = /(?:%[0-9A-F]{2})+/g;

const escaped = (text: string): string =>
  HAS_SEPARATOR.test(text) ? text.replace(SEPARATORS, encodeURIComponent) : text;
const unescaped = (text: string): string =>
  text.includes("%") ? text.replace(ESCAPES, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString()) : text;

const withPair = (text: string, id: string, value: string | number): string =>
  `${text}${text === "" ? "" : " "}${escaped(id)}:${typeof value === "string" ? escaped(value) : value}`;

function joinValues(values: ItemValues): string {
  let text = "";
  for (const [id, value] of values) text = withPair(text, id, value);
  return text;
}

/** Of two notes' values for one item, the first holds, unless a person marked the second as theirs. */
function valuesIn(notes: readonly Note[]): ItemValues {
  const values: ItemValues = new Map();
  for (const { text, attributes } of notes) {
    const earlier = values.size > 0 && attributes.method !== "manual" ? new Set(values.keys()) : undefined;
    for (const pair of text.split(/\s+/)) {
      const colon = pair.indexOf(":");
      const id = colon > 0 && unescaped(pair.slice(0, colon));
      if (id && !earlier?.has(id)) values.set(id, unescaped(pair.slice(colon + 1)));
    }
  }
  return values;
}

function eachValue(
  example: Example,
  { write, attributes }: Column,
  visit: (id: string, value: string | number) => void,
): void {
  // New links have no ids until their tier is written, which numbers them in this order.
  const links = attributes.field === "link" ? layerOf(example, "a") : undefined;
  let count = 0;
  const put: Put = (ownId, value) => {
    const id = links && !links.stored ? links.id + ++count : ownId;
    if (value !== undefined && id !== "") visit(id, value);
  };
  for (const phrase of example.phrases) write(phrase, put);
}

function valuesOf(example: Example | undefined, column: Column): ItemValues {
  const values: ItemValues = new Map();
  if (example) eachValue(example, column, (id, value) => values.set(id, String(value)));
  return values;
}

/** The text of a note, also of one that stands for a column of the words. */
export function textOfNote(example: Example, note: Note): string {
  const found = note.isOfWords && COLUMNS.find(({ isIn }) => isIn(note));
  let { text } = note;
  if (found) eachValue(example, found, (id, value) => (text = withPair(text, id, value)));
  return text;
}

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
