/** A gloss line and its translation, as the aligner sees them. */
import type { Dependencies } from "../../src/igt/structures.js";
import { LIMITS } from "../../src/limits.js";
import { englishPieces, type Piece, readGloss } from "./pieces.js";
import type { TermPair } from "./statistical/em.js";

export interface SentencePair {
  /** Each gloss word, with the glosses of its morphemes if it was segmented. */
  glossWords: { text: string; glosses?: { text: string }[]; word?: number }[];
  /** The language line, into which a gloss word's `word` points. */
  words?: { text: string }[];
  englishWords: { text: string }[];
  /** UPOS that a person gave the gloss words. */
  glossTags?: (string | undefined)[];
  englishTags?: (string | undefined)[];
  /** With content words as heads. */
  englishTree?: Dependencies;
}

/** A piece at its place in a line. */
export interface Unit {
  piece: Piece;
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

export function glossUnits({ glossWords, glossTags }: SentencePair): GlossUnit[] {
  const units: GlossUnit[] = [];
  glossWords.forEach(({ text, glosses = [] }, word) => {
    const whole = readGloss(text);
    const hasContent = whole.pieces.some(({ kind }) => kind === "content");
    const hasLexeme = whole.pieces.some(({ kind }) => kind !== "gram");
    const add = (piece: Piece, gloss: number): void => {
      const isBound = piece.kind === "gram" ? hasLexeme : piece.kind === "function" && hasContent;
      const tag = glossTags?.[word] ?? whole.tag;
      units.push({ piece, index: units.length, word, gloss, isBound, tag });
    };
    if (glosses.length <= 1) for (const piece of whole.pieces) add(piece, 0);
    else if (glosses.length === whole.morphemes) for (const piece of whole.pieces) add(piece, piece.morpheme);
    else
      for (const [gloss, part] of glosses.entries()) for (const piece of readGloss(part.text).pieces) add(piece, gloss);
  });
  return units;
}

export function englishUnits({ englishWords, englishTags }: SentencePair): Unit[] {
  const units: Unit[] = [];
  englishWords.forEach(({ text }, word) => {
    for (const piece of englishPieces(text, englishTags?.[word])) units.push({ piece, index: units.length, word });
  });
  return units;
}

/** The most pieces that a line may average for each word of the limit. Richly glossed words have about five. */
const GLOSS_PIECES = 8;
const ENGLISH_PIECES = 2;

/** Aligning takes time for each pair of pieces, so `a.b.c.d…` counts as more than one word. */
export function isTooLong({ glossWords, englishWords }: SentencePair): boolean {
  const most = LIMITS.sentenceWords;
  if (glossWords.length > most || englishWords.length > most) return true;
  return (
    glossWords.reduce((sum, { text }) => sum + readGloss(text).pieces.length, 0) > GLOSS_PIECES * most ||
    englishWords.reduce((sum, { text }) => sum + englishPieces(text).length, 0) > ENGLISH_PIECES * most
  );
}

export function termsOf(units: Unit[]): number[] {
  return units.map(({ piece }) => piece.term);
}

/** What `trainTable` learns from. */
export function termPairOf(pair: SentencePair): TermPair {
  return { gloss: termsOf(glossUnits(pair)), english: termsOf(englishUnits(pair)) };
}
