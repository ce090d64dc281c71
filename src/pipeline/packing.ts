/** Examples on their way to another thread. JSON crosses faster than the objects themselves, but loses what is shared. */
import {
  type Example,
  type Line,
  newExample,
  newGlossWord,
  newLine,
  newMorph,
  newPhrase,
  newWord,
  type Phrase,
  type Word,
} from "../example/example.js";
import { igtOf, unreadExample } from "../formats/xigt/format.js";
import { UNDETERMINED } from "../languages/language.js";
import type { Igt } from "../xigt/model.js";

export interface Packed {
  json: string;
  /** The XML of unread tiers stays out of the JSON, which would escape every quote in it. */
  unread: (string | undefined)[];
}

/** One that came from Xigt goes as Xigt, since its layers share the stored tiers. */
type Plain = Igt | (Omit<Example, "language"> & Partial<Pick<Example, "language">>);

export function pack(examples: Example[]): Packed {
  const plain = examples.map((example): Plain => {
    if (example.stored) return example.unread ? example.stored : igtOf(example);
    return example.language === UNDETERMINED ? { ...example, language: undefined } : example;
  });
  return { json: JSON.stringify(plain), unread: examples.map(({ unread }) => unread) };
}

/** Makes each object anew, so that it has the shape that V8 has seen. */
export function unpack({ json, unread }: Packed): Example[] {
  return (JSON.parse(json) as Plain[]).map((plain, i) => {
    if ("tiers" in plain) return unreadExample(plain, unread[i]);
    const example = newExample(plain.id, plain.attributes, plain.language ?? UNDETERMINED);
    for (const state of ["raw", "cleaned", "normalized"] as const)
      for (const line of plain[state]) example[state].push(lineOf(line));
    for (const phrase of plain.phrases) example.phrases.push(phraseOf(phrase));
    for (const { name, id, author, provenance, stored } of plain.layers)
      example.layers.push({ name, id, author, provenance, stored });
    example.notes = plain.notes;
    example.isRevised = plain.isRevised;
    return example;
  });
}

const lineOf = (line: Line): Line => newLine(line.id, line.text, line.sources, line);

function wordOf(plain: Word): Word {
  const word = Object.assign(newWord(plain.id, plain.text), plain);
  word.morphemes = plain.morphemes.map((morpheme) => Object.assign(newMorph(morpheme.id, morpheme.text), morpheme));
  return word;
}

function phraseOf(plain: Phrase): Phrase {
  const phrase = Object.assign(newPhrase(), plain);
  phrase.line &&= lineOf(phrase.line);
  phrase.translation &&= lineOf(phrase.translation);
  phrase.words = plain.words.map(wordOf);
  phrase.englishWords = plain.englishWords.map(wordOf);
  const morphemes = new Map(phrase.words.flatMap((word) => word.morphemes).map((morpheme) => [morpheme.id, morpheme]));
  phrase.glossWords = plain.glossWords.map((whole) => {
    const glossWord = Object.assign(newGlossWord(whole.id, whole.text), whole);
    glossWord.glosses = whole.glosses.map(({ id, text, span, morpheme }) => ({
      id,
      text,
      span,
      morpheme: morpheme && morphemes.get(morpheme.id),
    }));
    return glossWord;
  });
  return phrase;
}
