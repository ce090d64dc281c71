/** The plain words, links and trees that algorithms take. Positions count from 0 within one phrase. */

/** An item and its text. */
export interface Token {
  id: string;
  text: string;
}

export interface Word extends Token {
  morphemes: Token[];
  /** Position of the word's gloss among the phrase's gloss words, if they are paired. */
  glossWord?: number;
}

/** The gloss of one morpheme. */
export interface Gloss extends Token {
  morpheme?: Token;
}

export interface GlossWord extends Token {
  glosses: Gloss[];
  /** Position of the glossed word, if they are paired. */
  word?: number;
}

/** One example. An IGT holds several when they were set side by side. */
export interface Phrase {
  /** The language line; absent if the IGT has none. */
  line?: Token;
  words: Word[];
  glossWords: GlossWord[];
  translation?: Token;
  englishWords: Token[];
}

/** A link between an English word and a gloss word, or one of that word's morpheme glosses. */
export interface Link {
  english: number;
  glossWord: number;
  gloss?: number;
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
