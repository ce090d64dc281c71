/**
 * The working model of one example. A reader makes it, each stage changes it in place, and the editor, the analyses and
 * the writers read it. It is plain data. Positions count from 0 within one phrase.
 */

import type { Language } from "../languages/language.js";
import type { Metalanguages } from "../languages/metalanguages.js";
import type { Attributes, Igt, Tier } from "../xigt/model.js";

export interface Example {
  id: string;
  /** Such as `doc-id`, `line-range` and `judgment`. */
  attributes: Attributes;
  language: Language;
  /** The input, character for character. */
  raw: Line[];
  cleaned: Line[];
  normalized: Line[];
  /** One, unless several were set side by side. */
  phrases: Phrase[];
  /** The parts that it has, in the order in which they were made, each with its author. */
  layers: Layer[];
  /** All else that is known of it: its number, speaker, warnings, own grams, review. */
  notes: Note[];
  /** Kept by `metalanguagesOf`. Whoever changes the glosses or the translation clears it. */
  metalanguages?: Metalanguages;
  /** The Xigt that it was read from, for what the model has no place for. Only the codec looks inside. */
  stored?: Igt;
  /**
   * Present until `opened` has read `stored`, of which only the id, attributes and language are taken so far. It is the XML
   * of the tiers, if they are not parsed yet, or else empty.
   */
  unread?: string;
  /** Set by whoever changes a word or a value that was read from `stored`, so that the codec looks for the change. */
  isRevised?: boolean;
}

export interface Phrase {
  /** The language line; absent if the example has none. */
  line?: Line;
  words: Word[];
  /** The normalized line that the gloss words are cut from. */
  glossLine?: Token;
  glossWords: GlossWord[];
  translation?: Line;
  englishWords: Word[];
  links: WordLink[];
  /** Phrase structure over `words`, and over `englishWords`. */
  constituents?: Tree;
  englishConstituents?: Tree;
  /** Glosses that the input has in place of gloss words, for the segment stage: a whole line, or one for each word. */
  looseGlosses?: string | string[];
}

export interface Token {
  /** A name that stays with it in files and through edits. It says nothing of its place. */
  id: string;
  text: string;
}

export interface Line extends Token {
  /** `L`, `G`, `T` or `M`, and any secondary tags: `L+CR`. */
  tag?: string;
  /** Its line numbers in the document, with spaces between them. */
  numbers?: string;
  judgment?: string;
  /** The ids of the lines that it was made from. */
  sources: string[];
}

/** A word of a line, or a morpheme of a word. */
export interface Part extends Token {
  /** The start and end of each piece that it takes of that line or word. Empty for all of it; absent if its text is its own. */
  span?: number[];
}

/** A word of the language line or of the translation. */
export interface Word extends Part {
  morphemes: Morph[];
  /** The position of its first gloss word, if it has one. */
  glossWord?: number;
  /** As its author wrote it. `asUpos` reads any tagset. */
  tag?: string;
  /** The head's position, `ROOT` or `UNATTACHED`. */
  head: number;
  /** Empty where the tree has no labels. */
  relation: string;
  lemma?: string;
  /** As UD writes them: `Case=Loc|Number=Plur`. */
  features?: string;
  /** From 0 to 1: how often an answer given with this confidence is right. */
  tagConfidence?: number;
  headConfidence?: number;
  /** What a person set in this word. It outlives the layers that are remade around it. */
  corrections?: Values;
  /** What the input gave for this word, where no layer holds it. */
  given?: Values;
  /** The input's other fields of the word, under its own names for them. */
  fields?: Attributes;
}

export interface Values {
  tag?: string;
  head?: number;
  relation?: string;
  lemma?: string;
  features?: string;
}

export interface Morph extends Part {
  tag?: string;
  fields?: Attributes;
}

export interface GlossWord extends Part {
  glosses: MorphGloss[];
  /** The position of the glossed word, if they are paired. */
  word?: number;
  tag?: string;
  /** `links` are the positions of all the English words that a person left it linked with. */
  corrections?: { tag?: string; links?: number[] };
}

export interface MorphGloss extends Part {
  morpheme?: Morph;
}

/** A link between an English word and a gloss word, or one of that word's morpheme glosses. */
export interface Link {
  english: number;
  glossWord: number;
  gloss?: number;
}

export interface WordLink extends Link {
  confidence?: number;
  /** Of a link that was read from a file. */
  id?: string;
}

/** The head of a root. */
export const ROOT = -1;
/** The head of a word that another tool's tree leaves out. */
export const UNATTACHED = -2;

export interface Dependencies {
  heads: number[];
  /** UD relations; empty strings in an unlabelled tree. */
  labels: string[];
}

/** Whether `ancestor` is `word` or one of the heads above it. */
export function isAbove(heads: readonly number[], ancestor: number, word: number): boolean {
  for (let at = word; at >= 0; at = heads[at]) if (at === ancestor) return true;
  return false;
}

/** A phrase-structure node: a tag over a `word`, or a category over `children`. */
export interface Tree {
  label: string;
  word?: number;
  children: Tree[];
  /** Of a node that was read from a file. */
  id?: string;
}

export type Author = "program" | "source" | "correction";

/** One part of an example, which is made and remade as a whole. Xigt stores it as a tier. */
export interface Layer {
  /** One of `LAYERS`, or the id of another tool's tier. */
  name: string;
  /** The name, unless another tool had taken that. The ids of its words begin with it. */
  id: string;
  /** Of all its values, but those that a word has `corrections` for. */
  author: Author;
  /** How it was made: `date`, `method` and perhaps `projected-from`. */
  provenance?: Attributes;
  stored?: Tier;
}

export interface Note {
  /** Such as `example-number`, `warning` or `skipped`. */
  name: string;
  attributes: Attributes;
  text: string;
  /** It says who made the words' lemmas, features or confidences, and has those in place of a text. */
  isOfWords?: boolean;
}

/** Raw, cleaned and normalized. */
export const LINE_LAYERS: readonly string[] = ["r", "c", "n"];
/** Phrases, words, morphemes, gloss words, glosses, translations and their words. */
export const TOKEN_LAYERS: readonly string[] = ["p", "w", "m", "gw", "g", "t", "tw"];
/** Tags, dependencies and phrase structure over those, and the links (`a`). */
const VALUE_LAYERS: readonly string[] = ["tw-pos", "tw-ds", "tw-ps", "a", "gw-pos", "w-pos", "w-ds", "w-ps"];
export const LAYERS: readonly string[] = [...LINE_LAYERS, ...TOKEN_LAYERS, ...VALUE_LAYERS];

// These set every field, so that V8 sees one shape of each kind.

export function newExample(id: string, attributes: Attributes, language: Language): Example {
  return {
    id,
    attributes,
    language,
    raw: [],
    cleaned: [],
    normalized: [],
    phrases: [],
    layers: [],
    notes: [],
    metalanguages: undefined,
    stored: undefined,
    unread: undefined,
    isRevised: false,
  };
}

export function newPhrase(line?: Line): Phrase {
  return {
    line,
    words: [],
    glossLine: undefined,
    glossWords: [],
    translation: undefined,
    englishWords: [],
    links: [],
    constituents: undefined,
    englishConstituents: undefined,
    looseGlosses: undefined,
  };
}

export function newLine(id: string, text: string, sources: string[], about: Partial<Line> = {}): Line {
  return { id, text, tag: about.tag, numbers: about.numbers, judgment: about.judgment, sources };
}

export function newWord(id: string, text: string, span?: number[]): Word {
  return {
    id,
    text,
    span,
    morphemes: [],
    glossWord: undefined,
    tag: undefined,
    head: UNATTACHED,
    relation: "",
    lemma: undefined,
    features: undefined,
    tagConfidence: undefined,
    headConfidence: undefined,
    corrections: undefined,
    given: undefined,
    fields: undefined,
  };
}

export function newMorph(id: string, text: string, span?: number[]): Morph {
  return { id, text, span, tag: undefined, fields: undefined };
}

export function newGlossWord(id: string, text: string, span?: number[]): GlossWord {
  return { id, text, span, glosses: [], word: undefined, tag: undefined, corrections: undefined };
}

/** Adds a gloss word to the phrase, as a gloss of the word at that position. */
export function addGlossWord(phrase: Phrase, glossWord: GlossWord, word: number | undefined): void {
  glossWord.word = word;
  if (word !== undefined) phrase.words[word].glossWord ??= phrase.glossWords.length;
  phrase.glossWords.push(glossWord);
}

export const isEmptyPhrase = ({ line, words, glossWords, translation }: Phrase): boolean =>
  !line && !translation && words.length === 0 && glossWords.length === 0;

/** `L+CR` → `L`. Some of ODIN's tags begin with a star, which says nothing of the line. */
export function primaryTag(tag: string = ""): string {
  const plus = tag.indexOf("+");
  return tag.slice(tag.startsWith("*") ? 1 : 0, plus < 0 ? undefined : plus).toUpperCase();
}
