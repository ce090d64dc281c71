/** A gloss line and its translation, as the aligner sees them. */

import type { Metalanguages } from "../../src/example/metalanguage.js";
import type { Dependencies } from "../../src/example/structures.js";
import { LIMITS } from "../../src/limits.js";
import { glossReaderOf, wordReaderOf } from "./foreign-subwords.js";
import type { TermPair } from "./statistical/em.js";
import type { Subword } from "./subwords.js";

export interface LinePair {
  /** Each gloss word, with the glosses of its morphemes if it was segmented. */
  glossWords: { text: string; glosses?: { text: string }[]; word?: number }[];
  /** The language line, into which a gloss word's `word` points. */
  words?: { text: string }[];
  /** The translation, which the aligner calls English in any language: it sees each word as an English one. */
  englishWords: { text: string }[];
  /** Default: English. */
  languages?: Metalanguages;
  /** UPOS that a person gave the gloss words. */
  glossTags?: (string | undefined)[];
  englishTags?: (string | undefined)[];
  /** With content words as heads. */
  englishTree?: Dependencies;
  /** The English words that a person linked with a gloss word, by its position. It gets these and no others. */
  pinned?: Map<number, number[]>;
}

/** A subword at its place in a line. */
export interface Unit {
  subword: Subword;
  /** Its position among the line's units. */
  index: number;
  /** The position of its word. */
  word: number;
}

export interface GlossUnit extends Unit {
  /** The position of its gloss within the word. */
  gloss: number;
  /** Whether its word has a content lexeme, or any lexeme if this is a gram. */
  isBound: boolean;
  /** The word's UPOS, as far as it is known before the word is tagged. */
  tag: string;
}

export function glossUnits({ glossWords, glossTags, languages }: LinePair): GlossUnit[] {
  const readGloss = glossReaderOf(languages?.glosses);
  const units: GlossUnit[] = [];
  glossWords.forEach(({ text, glosses = [] }, word) => {
    const whole = readGloss(text);
    const hasContent = whole.subwords.some(({ kind }) => kind === "content");
    const hasLexeme = whole.subwords.some(({ kind }) => kind !== "gram");
    const add = (subword: Subword, gloss: number): void => {
      const isBound = subword.kind === "gram" ? hasLexeme : subword.kind === "function" && hasContent;
      const tag = glossTags?.[word] ?? whole.tag;
      units.push({ subword, index: units.length, word, gloss, isBound, tag });
    };
    if (glosses.length <= 1) for (const subword of whole.subwords) add(subword, 0);
    else if (glosses.length === whole.morphemes) for (const subword of whole.subwords) add(subword, subword.morpheme);
    else
      for (const [gloss, part] of glosses.entries())
        for (const subword of readGloss(part.text).subwords) add(subword, gloss);
  });
  return units;
}

export function englishUnits({ englishWords, englishTags, languages }: LinePair): Unit[] {
  const readWord = wordReaderOf(languages?.translation);
  const units: Unit[] = [];
  englishWords.forEach(({ text }, word) => {
    for (const subword of readWord(text, englishTags?.[word])) units.push({ subword, index: units.length, word });
  });
  return units;
}

/** The most subwords that a line may average for each word of the limit. Richly glossed words have about five. */
const GLOSS_SUBWORDS = 8;
const ENGLISH_SUBWORDS = 2;

/** Aligning takes time for each pair of subwords, so `a.b.c.d…` counts as more than one word. */
export function isTooLong({ glossWords, englishWords, languages }: LinePair): boolean {
  const [readGloss, readWord] = [glossReaderOf(languages?.glosses), wordReaderOf(languages?.translation)];
  const most = LIMITS.sentenceWords;
  if (glossWords.length > most || englishWords.length > most) return true;
  return (
    glossWords.reduce((sum, { text }) => sum + readGloss(text).subwords.length, 0) > GLOSS_SUBWORDS * most ||
    englishWords.reduce((sum, { text }) => sum + readWord(text).length, 0) > ENGLISH_SUBWORDS * most
  );
}

export function termsOf(units: Unit[]): number[] {
  return units.map(({ subword }) => subword.term);
}

/** What `trainTable` learns from. */
export function termPairOf(pair: LinePair): TermPair {
  return { gloss: termsOf(glossUnits(pair)), english: termsOf(englishUnits(pair)) };
}
