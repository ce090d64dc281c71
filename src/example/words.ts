/** Reads and sets the columns of a phrase's words. */

import { featuresOf } from "../gloss/gloss.js";
import { lemmaOfWord } from "../gloss/lemma.js";
import type { Attributes } from "../xigt/model.js";
import type { Example, GlossWord, Morph, Note, Phrase, Word, WordLink } from "./example.js";
import { type Dependencies, ROOT, type Tree, UNATTACHED } from "./example.js";
import { guess, isHandMade } from "./layers.js";
import { IMPORTED_FROM, isNoteOfGuesses, removeNotes } from "./notes.js";
import { asUpos } from "./tags.js";

/** Absent if no word is attached. Another tool's tree may be partial, but never has a cycle. */
export function treeOf(words: readonly Pick<Word, "head" | "relation">[]): Dependencies | undefined {
  if (words.every(({ head }) => head === UNATTACHED)) return undefined;
  return { heads: words.map(({ head }) => head), labels: words.map(({ relation }) => relation) };
}

/** A tree is set as a whole, so whoever makes it must have kept to the words' `corrections`. */
export function setTree(words: Word[], { heads, labels }: Dependencies): void {
  for (let i = 0; i < words.length; i++) {
    const isAttached = heads[i] >= ROOT;
    words[i].head = isAttached ? heads[i] : UNATTACHED;
    words[i].relation = isAttached ? labels[i] : "";
  }
}

/** To two places, as files keep it, so that a pipe of commands gives what one command does. */
export const rounded = (confidence: number): number => Math.round(confidence * 100) / 100;

/** A word's UPOS: by its own tag, or else by its gloss's. */
export const uposOf = ({ glossWords }: Phrase, { tag, glossWord }: Word): string | undefined =>
  asUpos(tag) ?? (glossWord === undefined ? undefined : asUpos(glossWords[glossWord].tag));

/** The gloss words of each word. Most have one: `got better` are two. */
export function glossWordsByWord({ words, glossWords }: Phrase): GlossWord[][] {
  const found: GlossWord[][] = words.map(() => []);
  for (const glossWord of glossWords) if (glossWord.word !== undefined) found[glossWord.word].push(glossWord);
  return found;
}

/** The gloss of a word that has these gloss words, perhaps with each rewritten. */
export function joinedGloss(glossWords: readonly GlossWord[], rewrite?: (gloss: string) => string): string {
  let joined = "";
  for (const { text } of glossWords) joined += (joined === "" ? "" : " ") + (rewrite ? rewrite(text) : text);
  return joined;
}

export interface GlossedMorpheme {
  form: string;
  /** Empty if the morphemes could not be paired with glosses. */
  gloss: string;
}

export function glossedMorphemes({ morphemes }: Word, glossWords: readonly GlossWord[]): GlossedMorpheme[] {
  return morphemes.map((morpheme) => {
    let gloss = "";
    for (const { glosses } of glossWords) {
      for (const part of glosses) if (part.morpheme === morpheme) gloss += gloss === "" ? part.text : `.${part.text}`;
    }
    return { form: morpheme.text, gloss };
  });
}

/** For each word, the positions of the English words that its glosses are linked with. */
export function linksByWord({ words, glossWords, links }: Phrase): number[][] {
  const found: number[][] = words.map(() => []);
  for (const { english, glossWord } of links) {
    const { word } = glossWords[glossWord];
    if (word !== undefined && !found[word].includes(english)) found[word].push(english);
  }
  return found;
}

/** `lemma` from a treebank or a table; FLEx's `cf`, with its writing system. */
const CITATION_FIELD = /^(?:lemma$|cf-)/;
const BOUND_MARKS = /^[-=~*]+(?=.)|(?<=.)[-=~]+$/g;

function citationOf({ fields }: Word | Morph): string | undefined {
  for (const name in fields) if (CITATION_FIELD.test(name)) return fields[name];
  return undefined;
}

/** Keeps the input's fields of a word, and takes its lemma and features from among them. */
export function setFields(word: Word, fields: Attributes): void {
  word.fields = fields;
  const [lemma, features] = [citationOf(word), fields.feats];
  if (lemma === undefined && features === undefined) return;
  word.given = { lemma, features };
  guess(word, "lemma", word.lemma);
  guess(word, "features", word.features);
}

/** A treebank that tagged a word and gave it no features means that it has none. */
export function hasTreebankTags(example: Example): boolean {
  if (!isHandMade(example, "w-pos")) return false;
  return example.notes.some(({ name, text }) => name === IMPORTED_FROM && text === "conllu");
}

/** The lemma that a word's gloss shows, for a word of this UPOS. */
export function lemmaByGloss(
  word: Word,
  glossWords: readonly GlossWord[],
  tag: string | undefined,
  isFirst: boolean,
): string {
  const { text: form, morphemes } = word;
  const citations = morphemes.some(({ fields }) => fields)
    ? morphemes.map((morph) => citationOf(morph)?.replace(BOUND_MARKS, ""))
    : undefined;
  const glossed = (): GlossedMorpheme[] => glossedMorphemes(word, glossWords);
  return lemmaOfWord({ form, gloss: joinedGloss(glossWords), tag, isFirst, morphemes, glossed }, citations);
}

/** Each word's lemma and features: its own, or else as its gloss shows them. `standard` is from `standardRewriter`. */
export function morphologyOf(
  example: Example,
  phrase: Phrase,
  standard: ((gloss: string) => string) | undefined,
): { lemma: string; features: string }[] {
  const [glossWords, isTreebank] = [glossWordsByWord(phrase), hasTreebankTags(example)];
  return phrase.words.map((word, i) => {
    const tag = uposOf(phrase, word);
    return {
      lemma: word.lemma ?? lemmaByGloss(word, glossWords[i], tag, i === 0),
      features: word.features ?? (isTreebank && tag ? "" : featuresOf(joinedGloss(glossWords[i], standard), tag)),
    };
  });
}

/** Takes back the lemmas, features or confidences that stages gave the words, with the notes that record them. */
export function forgetGuesses(example: Example, chosen: (note: Note) => boolean = () => true): void {
  const notes = example.notes.filter((note) => isNoteOfGuesses(note) && chosen(note));
  removeNotes(example, (note) => notes.includes(note));
  for (const { name, attributes } of notes) {
    const column = name === "confidence" ? attributes.field : name;
    for (const { words, links } of example.phrases) {
      if (column === "link") for (const link of links) link.confidence = undefined;
      for (const word of words) {
        if (column === "lemmas") guess(word, "lemma", undefined);
        else if (column === "features") guess(word, "features", undefined);
        else if (column === "tag") word.tagConfidence = undefined;
        else if (column === "head") word.headConfidence = undefined;
      }
    }
  }
}

/**
 * Lets `change` insert, remove and replace words in the phrase's three lists, or move glosses between gloss words. Heads,
 * pairs, links, trees and corrections then point at the words that they did; what pointed at a lost word is dropped.
 * The positions in a new word are taken to be those of the new lists.
 */
export function rearrange(phrase: Phrase, change: () => void): void {
  const [words, glossWords, englishWords] = [[...phrase.words], [...phrase.glossWords], [...phrase.englishWords]];
  const glosses = phrase.links.map(({ glossWord, gloss }) => glossWords[glossWord].glosses[gloss ?? -1]);
  change();
  const placesOf = <T>(before: T[], now: T[]): number[] => {
    const places = new Map(now.map((token, i) => [token, i]));
    return before.map((token) => places.get(token) ?? UNATTACHED);
  };
  const [ofWords, ofEnglish] = [placesOf(words, phrase.words), placesOf(englishWords, phrase.englishWords)];
  const ofGlossWords = placesOf(glossWords, phrase.glossWords);

  moveHeads(words, ofWords);
  moveHeads(englishWords, ofEnglish);
  phrase.constituents &&= movedTree(phrase.constituents, ofWords);
  phrase.englishConstituents &&= movedTree(phrase.englishConstituents, ofEnglish);
  for (const glossWord of glossWords) {
    const { word, corrections } = glossWord;
    if (word !== undefined) glossWord.word = ofWords[word] < 0 ? undefined : ofWords[word];
    if (!corrections?.links?.length) continue;
    corrections.links = corrections.links.map((at) => ofEnglish[at]).filter((at) => at >= 0);
    // An empty list would say that a person left it unlinked.
    if (corrections.links.length === 0) uncorrect(glossWord, "links");
  }
  pointAtGlosses(phrase);
  phrase.links = phrase.links.flatMap((link, i): WordLink[] => {
    const holder = phrase.glossWords.findIndex((glossWord) => glossWord.glosses.includes(glosses[i]));
    const [english, glossWord] = [ofEnglish[link.english], holder < 0 ? ofGlossWords[link.glossWord] : holder];
    const gloss = holder < 0 ? undefined : phrase.glossWords[holder].glosses.indexOf(glosses[i]);
    return english < 0 || glossWord < 0 ? [] : [{ ...link, english, glossWord, gloss }];
  });
}

/** Sets each word's `glossWord` from the gloss words' `word`. */
export function pointAtGlosses({ words, glossWords }: Phrase): void {
  for (const word of words) word.glossWord = undefined;
  for (const [i, { word }] of glossWords.entries()) if (word !== undefined) words[word].glossWord ??= i;
}

function moveHeads(words: Word[], places: number[]): void {
  for (const word of words) {
    const { head, corrections } = word;
    if (head >= 0) word.head = places[head];
    if (corrections?.head === undefined || corrections.head < 0) continue;
    corrections.head = places[corrections.head];
    if (corrections.head < 0) uncorrect(word, "head", "relation");
  }
}

/** Records these values as a person's. */
export function correct<T extends object>(word: { corrections?: T }, values: T): void {
  word.corrections = { ...word.corrections, ...values };
}

/** Hands these values back to the program. */
export function uncorrect<T extends object>(word: { corrections?: T }, ...fields: (keyof T)[]): void {
  const { corrections } = word;
  if (!corrections) return;
  for (const field of fields) delete corrections[field];
  if (Object.keys(corrections).length === 0) word.corrections = undefined;
}

function movedTree(node: Tree, places: number[]): Tree | undefined {
  if (node.word !== undefined) return places[node.word] < 0 ? undefined : { ...node, word: places[node.word] };
  const children = node.children.flatMap((child) => movedTree(child, places) ?? []);
  return children.length > 0 ? { ...node, children } : undefined;
}
