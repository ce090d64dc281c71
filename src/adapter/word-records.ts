/** Looks up, word by word, what an IGT's notes hold: the input's own fields, stored values, pins and confidences. */

import { ROOT, type Token, type Word } from "../example/structures.js";
import type { Attributes } from "../xigt/model.js";
import { allNotesOf, IMPORTED_FROM, type Note } from "./notes.js";
import { isProgramMade } from "./provenance.js";
import type { Pins, SentenceWord } from "./sentence.js";
import type { IgtView } from "./view.js";
import { type ItemValues, PINNED_FIELDS, PINNED_ROOT, valuesIn } from "./word-notes.js";

/** `lemma` from a treebank or a table; FLEx's `cf`, with its writing system. */
const CITATION_FIELD = /^(?:lemma$|cf-)/;
const BOUND_MARKS = /^[-=~*]+(?=.)|(?<=.)[-=~]+$/g;
const LAYERS: string[] = ["lemmas", "features", "pinned", "confidence"];

export class WordRecords {
  /** By `lemmas`, `pinned tag`, `confidence head` and so on. */
  private readonly layers = new Map<string, ItemValues>();
  /** By item id. A note counts only while its item has the text that it was made for. */
  private readonly given = new Map<string, Note>();
  private readonly hasTreebankTags: boolean;
  private readonly hasPins: boolean;

  constructor(view: IgtView) {
    let isTreebank = false;
    for (const note of allNotesOf(view.igt)) {
      const { name, attributes, text } = note;
      if (name === "word" || name === "morpheme") this.given.set(attributes.item, note);
      else if (name === IMPORTED_FROM) isTreebank = text === "conllu";
      else if (LAYERS.includes(name)) this.addLayer(attributes.field ? `${name} ${attributes.field}` : name, note);
    }
    this.hasPins = PINNED_FIELDS.some((field) => this.layers.has(`pinned ${field}`));
    const tags = view.tier("w-pos");
    this.hasTreebankTags = isTreebank && tags !== undefined && !isProgramMade(tags);
  }

  /** What the input said of a word or a morpheme that has no tier. */
  fields({ id, text }: Token): Attributes | undefined {
    const note = this.given.get(id);
    return note?.text === text ? note.attributes : undefined;
  }

  lemma(word: Word): string | undefined {
    return this.value("lemmas", word.id) ?? this.citation(word);
  }

  citations({ morphemes }: Word): (string | undefined)[] {
    if (this.given.size === 0) return [];
    return morphemes.map((morpheme) => this.citation(morpheme)?.replace(BOUND_MARKS, ""));
  }

  features(word: Word, tag: string | undefined): string | undefined {
    return this.value("features", word.id) ?? this.givenFeatures(word, tag);
  }

  /** A treebank that tagged a word and gave it no features means that it has none. */
  givenFeatures(word: Word, tag: string | undefined): string | undefined {
    return this.fields(word)?.feats ?? (this.hasTreebankTags && tag !== undefined ? "" : undefined);
  }

  /** `words` are those of the phrase, among which a pinned head is found. */
  pins(id: string, words: readonly Token[]): Pins {
    const pins: Pins = {};
    if (!this.hasPins) return pins;
    for (const field of ["tag", "relation", "lemma", "features"] as const) {
      const value = this.value(`pinned ${field}`, id);
      if (value !== undefined) pins[field] = value;
    }
    const head = this.value("pinned head", id);
    const position = head === undefined || head === id ? -1 : words.findIndex((word) => word.id === head);
    if (head === PINNED_ROOT) pins.head = ROOT;
    else if (position >= 0) pins.head = position;
    return pins;
  }

  confidence(id: string): SentenceWord["confidence"] {
    const [tag, head] = [this.value("confidence tag", id), this.value("confidence head", id)];
    return { tag: tag ? Number(tag) : undefined, head: head ? Number(head) : undefined };
  }

  private value(layer: string, id: string): string | undefined {
    return this.layers.get(layer)?.get(id);
  }

  /** The input's own dictionary form of a word or a morpheme. */
  citation(token: Token): string | undefined {
    const fields = this.fields(token);
    for (const name in fields) if (CITATION_FIELD.test(name)) return fields[name];
    return undefined;
  }

  /** A person's values hold against a stage's, in whichever order the notes stand. */
  private addLayer(layer: string, note: Note): void {
    const [known, added] = [this.layers.get(layer), valuesIn([note])];
    if (!known) this.layers.set(layer, added);
    else
      for (const [id, value] of added) if (note.attributes.method === "manual" || !known.has(id)) known.set(id, value);
  }
}
