/** Reads a gloss word of another metalanguage: which of its parts are words, and which are grams. */

import { type Lexicon, lexiconOf, type Reading } from "../../languages/foreign/lexicon.js";
import { inLatinLetters, keyOf, withoutAccents } from "../../languages/foreign/spelling.js";
import { type ListedGram, listedGrams } from "../../languages/foreign/tables.js";
import { internTable } from "../../languages/interned.js";
import type { Translated } from "../../languages/metalanguages.js";
import { parseGloss } from "../gloss.js";
import { gramInfo, plainGram } from "../grams/table.js";
import { inPlainCapitals } from "../leipzig.js";
import { splitMorphemes } from "../morphemes.js";

export interface ForeignPart {
  /** As it is written. A phrase that the dictionary has is one part. */
  text: string;
  start: number;
  end: number;
  /** The position of its morpheme in the gloss word. */
  morpheme: number;
  /** Its grams as the gloss grammar knows them, such as `3.PL`. Absent in a word. */
  grams?: string;
  /** Empty in a gram, and in a word that the dictionary lacks. */
  readings: Reading[];
}

/** An elided word keeps its apostrophe: `s'`, `asseoir`. */
const PART = /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:['’](?=\p{L}))?/gu;
const WITHIN_PHRASE = /^[ ._‐‑-]?$/;
const LONGEST_PHRASE = 5;
const LOWER_CASE = /\p{Ll}/u;
const PERSON_THEN_REST = /^([123](?:sg|pl|du)?)(\p{L}+)$/iu;
const REST_THEN_DIGIT = /^(\p{L}+)(\d)$/u;
/** Shorter than this, capitals that spell a word do so by chance. */
const SHORTEST_WORD_IN_CAPITALS = 3;

const inCapitals = (text: string): boolean => !LOWER_CASE.test(inPlainCapitals(text));

class ForeignGlossReader {
  readonly lexicon: Lexicon;
  private readonly grams: Map<string, ListedGram>;

  constructor(language: Translated) {
    this.lexicon = lexiconOf(language);
    const listed = [...listedGrams(language)];
    this.grams = new Map([...listed.map(([key, gram]) => [withoutAccents(key), gram] as const), ...listed]);
  }

  read(gloss: string): ForeignPart[] {
    const parts = this.withPhrasesJoined(gloss, partsOf(gloss));
    const asGrams = parts.map(({ text }) => this.gramsOf(text, false) ?? this.gramsOf(text, true));
    const words = parts.filter(({ text }, i) => asGrams[i] === undefined && !inCapitals(text));
    for (const word of words) word.readings = this.lexicon.readings(word.text.replace(REST_THEN_DIGIT, "$1"));
    parts.forEach((part, i) => {
      if (words.includes(part) || !this.isWordAfterAll(part, parts[i - 1], words, asGrams[i] !== undefined)) return;
      part.readings = this.lexicon.entry(part.text.toLowerCase());
      words.push(part);
    });
    const isVerb = words.some(
      ({ text, readings }) =>
        (readings[0]?.upos ?? this.lexicon.guessClass(text)) === "VERB" || readings[0]?.english === "be",
    );
    for (const part of parts) {
      if (!words.includes(part))
        part.grams = this.gramsOf(part.text, isVerb) ?? inLatinLetters(part.text).toUpperCase();
    }
    return parts;
  }

  /** `pas`, `nom` and `por` look like grams, and so does any word in capitals. */
  private isWordAfterAll(
    part: ForeignPart,
    before: ForeignPart | undefined,
    words: ForeignPart[],
    isGram: boolean,
  ): boolean {
    const [reading] = this.lexicon.entry(part.text.toLowerCase());
    if (!reading) return false;
    if (inCapitals(part.text))
      return words.length === 0 && !isGram && part.text.length >= SHORTEST_WORD_IN_CAPITALS && reading.upos !== "PROPN";
    const isBesideWord = words.some(({ morpheme }) => morpheme === part.morpheme);
    if (isBesideWord) return reading.upos === "" || part.start === 0;
    const continuesGrams = before?.morpheme === part.morpheme && !inCapitals(before.text);
    return words.length === 0 && !continuesGrams && reading.upos !== "PROPN";
  }

  /** Absent if neither this language's table nor the gloss grammar knows the text as grams. */
  private gramsOf(written: string, isOnVerb: boolean): string | undefined {
    const text = inPlainCapitals(written);
    if (plainGram(text) !== text || /^(?:\d+|[Øø])$/.test(text)) return text;
    const listed = this.grams.get(keyOf(text));
    const own = (isOnVerb ? listed?.onVerb : undefined) ?? listed?.gram;
    if (own !== undefined) return own;
    // Cyrillic capitals often spell the international abbreviation: `ЭРГ`.
    const latin = inCapitals(text) ? inLatinLetters(text).toUpperCase().replaceAll("K", "C") : withoutAccents(text);
    const { grams, lexemes } = parseGloss(`x0x-${latin}`).morphemes[1];
    if (lexemes.length === 0 && grams.length > 0 && grams.every(gramInfo)) return grams.join(".");
    const [, ...pieces] = PERSON_THEN_REST.exec(text) ?? REST_THEN_DIGIT.exec(text) ?? [];
    if (pieces.length === 0 || pieces.includes(text)) return undefined;
    const read = pieces.map((piece) => this.gramsOf(piece, isOnVerb));
    if (/^\d/.test(text))
      return [read[0], read[1] ?? inLatinLetters(pieces[1]).toUpperCase()].filter(Boolean).join(".");
    return read[0] && read[0] + pieces[1];
  }

  /** Takes the longest phrase first. A hyphen may be within one: `grand-mère`, `что-то`. */
  private withPhrasesJoined(gloss: string, parts: ForeignPart[]): ForeignPart[] {
    const continues = (i: number): boolean =>
      WITHIN_PHRASE.test(gloss.slice(parts[i - 1].end, parts[i].start)) && !inCapitals(parts[i].text);
    const joined: ForeignPart[] = [];
    for (let first = 0; first < parts.length; ) {
      let last = first;
      while (last + 1 < Math.min(parts.length, first + LONGEST_PHRASE) && continues(last + 1)) last++;
      const textTo = (end: number): string => gloss.slice(parts[first].start, parts[end].end);
      while (last > first && this.lexicon.entry(textTo(last)).length === 0) last--;
      joined.push({ ...parts[first], text: textTo(last), end: parts[last].end });
      first = last + 1;
    }
    return joined;
  }
}

function partsOf(gloss: string): ForeignPart[] {
  const morphemes = splitMorphemes(gloss);
  return Array.from(gloss.matchAll(PART), ({ 0: text, index: start }) => {
    // An infix comes after its host, and lies within it.
    const morpheme = morphemes.findLastIndex((one) => one.start <= start && start < one.end);
    return { text, start, end: start + text.length, morpheme: Math.max(morpheme, 0), readings: [] };
  });
}

export const foreignGlossReader = internTable((language: Translated) => new ForeignGlossReader(language));
