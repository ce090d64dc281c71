/** The plain links and trees that algorithms take. Positions count from 0 within one phrase. */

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
