/** What projection and the parsers take of a phrase, and what they make of it. */

import type { Dependencies, Tree, Values } from "../../src/example/example.js";
import type { HeadConvention } from "../../src/ud/heads.js";

export interface SourceWord {
  text: string;
  gloss?: string;
  /** UPOS; `X` if unknown. */
  tag: string;
  pinned?: Values;
}

export interface English {
  /** UPOS. */
  tags: (string | undefined)[];
  dependencies?: Dependencies;
  tree?: Tree;
}

/** All that projection knows of one phrase. */
export interface SentencePair {
  words: SourceWord[];
  english: English;
  /** For each word, the English words that it is linked with. */
  links: number[][];
  /** Whether a person made the links, which then count for more than the glosses. */
  correctedLinks: boolean;
  heads: HeadConvention;
}

/** What the English tree says of a linked word. */
export interface ProjectedArc {
  /** The English word whose place this word takes. */
  anchor: number;
  head: number;
  /** The word that takes that place first, if this one shares the anchor with it. */
  sharedWith?: number;
  /** Whether an unlinked content word stood between the anchor and its head, which makes the arc a guess. */
  bridged: boolean;
}

/** By word; absent where English says nothing. */
export type ProjectedArcs = (ProjectedArc | undefined)[];

/** A row of data/word-kinds.tsv. */
export interface Kind {
  name: string;
  /** Its row in the attachment scores. */
  index: number;
  width: number;
  trust: number;
  isVerbal: boolean;
  isNominal: boolean;
}

/** The tree that the rules give a sentence, with what they made it from. */
export interface DraftTree {
  sentence: SentencePair;
  kinds: Kind[];
  arcs: ProjectedArcs;
  heads: number[];
  /** What the rules think of each arc, as in an `arcTable`. */
  scores?: Float64Array;
}

/** A projected tree, and the tree that is wanted, which may be partial or unlabelled. */
export interface TreeExample {
  tree: DraftTree;
  wanted: Dependencies;
}

export interface Parsed extends Dependencies {
  /** From 0 to 1, for each word's head. */
  confidences?: number[];
}

const CONTENT_TAGS = new Set<string | undefined>(["VERB", "NOUN", "PROPN", "ADJ", "ADV", "NUM"]);

export const isContentTag = (tag: string | undefined): boolean => CONTENT_TAGS.has(tag);
