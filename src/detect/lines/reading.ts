/** A line's words as English or not, which most of its features and its neighbours' build on. */

import { isWordless } from "../../gloss/punctuation.js";
import type { Language } from "../../languages/language.js";
import { shareOf } from "../../learn/tally.js";
import type { LineProfile, PlacedToken } from "./profile.js";

/** How many other documents use a lower-case word in English text. */
export type EnglishCount = (word: string) => number;

/** The text lines of a document, or of one of its chapters. */
export interface Paper {
  lines: LineProfile[];
  englishCount: EnglishCount;
  /** The language that its title names. */
  subject?: Language;
}

/** A word is taken for English from this many documents, and for a function word from that many of the 50. */
export const ENGLISH_FROM = 2;
export const FUNCTION_WORD_FROM = 44;

export const OPENING_QUOTE = /^[*?#(\s]{0,4}[`'‘’"“”„«‚]/;
export const CLOSING_QUOTE = /['’‘"”“»´][.,;!?)\s]{0,3}$/;
export const SENTENCE_END = /[.?!]\W{0,2}$/;
const MORPHEME_BREAK = /[-=+~‐‑–]/g;

/** What makes a line prose: its words, the share of them that are English, and the share that are hyphenated. */
const PROSE = { fewestTokens: 9, leastEnglish: 0.7, mostSegmented: 0.2 };

export interface Reading {
  line: LineProfile;
  /** Tokens that hold a letter or digit. */
  tokens: PlacedToken[];
  /** How many morpheme boundaries each has. */
  breaks: number[];
  /** The share of the words that are English. */
  english: number;
  /** Words that are not. */
  foreign: string[];
  /** Its letters alone, without accents. */
  spelling: string;
  isProse: boolean;
}

export function readLine(line: LineProfile, englishCount: EnglishCount): Reading {
  const tokens = line.tokens.filter(({ text }) => !isWordless(text));
  const breaks = tokens.map(({ text }) => text.match(MORPHEME_BREAK)?.length ?? 0);
  const long = line.words.filter((word) => word.length > 2);
  const english = shareOf(long.length > 0 ? long : line.words, (word) => englishCount(word) >= ENGLISH_FROM);
  const isProse =
    tokens.length >= PROSE.fewestTokens &&
    english >= PROSE.leastEnglish &&
    line.numbering === "none" &&
    !OPENING_QUOTE.test(line.body) &&
    shareOf(breaks, (count) => count > 0) < PROSE.mostSegmented;
  const foreign = [...new Set(line.words)].filter((word) => englishCount(word) < ENGLISH_FROM);
  const spelling = line.words.join("").normalize("NFD").replace(/\p{M}/gu, "");
  return { line, tokens, breaks, english, foreign, spelling, isProse };
}

/** The share of the lower line's later words that start within `tolerance` columns of one of the upper line's. */
export function alignedShare(upper: Reading, lower: Reading, tolerance: number): number {
  let [aligned, above] = [0, 1];
  for (let i = 1; i < lower.tokens.length; i++) {
    const { column } = lower.tokens[i];
    while (above < upper.tokens.length && upper.tokens[above].column < column - tolerance) above++;
    if (above < upper.tokens.length && upper.tokens[above].column <= column + tolerance) aligned++;
  }
  return aligned / Math.max(lower.tokens.length - 1, 1);
}
