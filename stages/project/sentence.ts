import type { Values } from "../../src/example/example.js";
import type { Dependencies, Tree } from "../../src/example/structures.js";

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
  heads: "content" | "function";
}

export interface Parsed extends Dependencies {
  /** From 0 to 1, for each word's head. */
  confidences?: number[];
}

const CONTENT_TAGS = new Set<string | undefined>(["VERB", "NOUN", "PROPN", "ADJ", "ADV", "NUM"]);

export function isContentTag(tag: string | undefined): boolean {
  return CONTENT_TAGS.has(tag);
}
