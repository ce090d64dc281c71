/** A gloss line and its translation, as the aligner sees them. */

import type { Dependencies, GlossWord } from "../../src/example/example.js";
import { ENGLISH, type Metalanguages } from "../../src/languages/metalanguages.js";
import { LIMITS } from "../../src/limits.js";
import type { TermPair } from "./statistical/table.js";
import { glossReadingIn, type Subword, wordSubwordsIn } from "./subwords.js";

export interface LinePair {
  /** Each gloss word, with the glosses of its morphemes if it was segmented. */
  glossWords: (Pick<GlossWord, "text" | "word" | "corrections"> & { glosses?: { text: string }[] })[];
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
}

/** A subword at its place in a line. */
export interface Unit {
  subword: Subword;
  /** Its position among the line's units. */
  index: number;
  /** The position of its word. */
  word: number;
  /** Whether it has no link yet. */
  isFree: boolean;
  /** How many links the running step could give it. */
  rivals: number;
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
  const language = languages?.glosses ?? ENGLISH;
  const units: GlossUnit[] = [];
  for (let word = 0; word < glossWords.length; word++) {
    const { text, glosses } = glossWords[word];
    const whole = glossReadingIn(language, text);
    const tag = glossTags?.[word] ?? whole.tag;
    const count = glosses?.length ?? 0;
    // A word that was cut otherwise than the gloss grammar cuts it is read one gloss at a time.
    const isRecut = count > 1 && count !== whole.morphemes;
    for (let part = 0; part < (isRecut ? count : 1); part++) {
      const { subwords } = isRecut && glosses ? glossReadingIn(language, glosses[part].text) : whole;
      for (let i = 0; i < subwords.length; i++) {
        const subword = subwords[i];
        const gloss = isRecut || count <= 1 ? part : subword.morpheme;
        const isBound = subword.kind === "gram" ? whole.hasLexeme : subword.kind === "function" && whole.hasContent;
        units.push({ subword, index: units.length, word, isFree: true, rivals: 0, gloss, isBound, tag });
      }
    }
  }
  return units;
}

export function englishUnits({ englishWords, englishTags, languages }: LinePair): Unit[] {
  const language = languages?.translation ?? ENGLISH;
  const units: Unit[] = [];
  for (let word = 0; word < englishWords.length; word++) {
    const subwords = wordSubwordsIn(language, englishWords[word].text, englishTags?.[word]);
    for (let i = 0; i < subwords.length; i++)
      units.push({ subword: subwords[i], index: units.length, word, isFree: true, rivals: 0 });
  }
  return units;
}

/** The most subwords that a line may average for each word of the limit. Richly glossed words have about five. */
const GLOSS_SUBWORDS = 8;
const ENGLISH_SUBWORDS = 2;

const lettersIn = (words: { text: string }[]): number => words.reduce((sum, { text }) => sum + text.length, 0);

/** Aligning takes time for each pair of subwords, so `a.b.c.d…` counts as more than one word. */
export function isTooLong({ glossWords, englishWords }: LinePair, languages?: Metalanguages): boolean {
  const most = LIMITS.sentenceWords;
  if (glossWords.length > most || englishWords.length > most) return true;
  // So few letters cannot make too many subwords.
  if (lettersIn(glossWords) <= most && lettersIn(englishWords) <= most) return false;
  const { glosses = ENGLISH, translation = ENGLISH } = languages ?? {};
  const ofGlosses = glossWords.reduce((sum, { text }) => sum + glossReadingIn(glosses, text).subwords.length, 0);
  const ofEnglish = englishWords.reduce((sum, { text }) => sum + wordSubwordsIn(translation, text).length, 0);
  return ofGlosses > GLOSS_SUBWORDS * most || ofEnglish > ENGLISH_SUBWORDS * most;
}

export const termsOf = (units: Unit[]): number[] => units.map(({ subword }) => subword.term);

/** What `trainTable` learns from. */
export function termPairOf(pair: LinePair): TermPair {
  return { gloss: termsOf(glossUnits(pair)), english: termsOf(englishUnits(pair)) };
}
