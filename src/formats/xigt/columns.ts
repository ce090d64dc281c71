import type { Example, Note, Phrase, Word } from "../../example/example.js";
import { ROOT } from "../../example/example.js";
import { guess, layerOf } from "../../example/layers.js";
import { isNoteOfGuesses } from "../../example/notes.js";
import { correct } from "../../example/words.js";
import type { Attributes } from "../../xigt/model.js";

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

export const COLUMNS: Column[] = [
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

export function joinValues(values: ItemValues): string {
  let text = "";
  for (const [id, value] of values) text = withPair(text, id, value);
  return text;
}

/** Of two notes' values for one item, the first holds, unless a person marked the second as theirs. */
export function valuesIn(notes: readonly Note[]): ItemValues {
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

export function valuesOf(example: Example | undefined, column: Column): ItemValues {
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
