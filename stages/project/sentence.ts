/** What projection and the parsers take of a phrase, the trees that they make of it, and what all of them ask of a tree. */

import { type Dependencies, ROOT, type Tree, UNATTACHED, type Values } from "../../src/example/example.js";
import { arcAt } from "../../src/learn/eisner.js";
import { arcMarginals, maximumSpanningTree } from "../../src/learn/spanning-tree.js";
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
  /** That word's relation. */
  label: string;
  head: number;
  /** The word that takes that place first, if this one shares the anchor with it. */
  sharedWith?: number;
  /** Whether an unlinked content word stood between the anchor and its head, which makes the arc a guess. */
  bridged: boolean;
  /** Whether it is neither shared nor bridged. */
  isDirect: boolean;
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
  isMarker: boolean;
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

/** How likely each word's head is, over all trees. */
export function confidencesOf(scores: Float64Array, heads: readonly number[]): number[] {
  const marginals = arcMarginals(scores, heads.length);
  return heads.map((head, word) => Math.min(1, Math.max(0, marginals[arcAt(heads.length, head, word)] || 0)));
}

/** Stored models depend on these numbers. */
const KIN = { none: 0, head: 1, dependent: 2, grandparent: 3, sister: 4, itself: 5 };
export const KINSHIPS: number = Object.keys(KIN).length;

/** What `other` is to `word` in a tree. */
export function kinship(heads: readonly number[], other: number, word: number): number {
  if (other === word) return KIN.itself;
  const head = heads[word];
  if (head === other) return KIN.head;
  if (other !== ROOT && heads[other] === word) return KIN.dependent;
  if (head >= 0 && heads[head] === other) return KIN.grandparent;
  return other !== ROOT && heads[other] === head && head !== UNATTACHED ? KIN.sister : KIN.none;
}

/** More than all other arcs of a tree can differ by, and far less than a second root costs. */
const PINNED_ARC = 1e4;

/** The tree that has what a person set (the pins), and as much as it can of the given one. */
export function withPins(tree: Dependencies, words: readonly SourceWord[]): Dependencies {
  let { heads } = tree;
  if (words.some(({ pinned }, word) => (pinned?.head ?? heads[word]) !== heads[word])) {
    // A word that must leave its head takes the nearest one that is free.
    heads = maximumSpanningTree(words.length, (head, word) => {
      if (head === words[word].pinned?.head) return PINNED_ARC;
      if (head === tree.heads[word]) return 1;
      return head === ROOT ? 0 : -Math.abs(head - word) / words.length - Number(words[head].tag === "PUNCT");
    });
  }
  const labels = tree.labels.map((label, word) => {
    if (heads[word] === ROOT) return "root";
    const wanted = words[word].pinned?.relation ?? label;
    return wanted === "root" ? "dep" : wanted;
  });
  return { heads, labels };
}

/** Heads by position, as places among `positions`. Of several roots, none is known to be the root of the whole. */
export function headsAmong(positions: number[], heads: readonly number[]): number[] {
  let roots = 0;
  for (const word of positions) if (heads[word] === ROOT) roots++;
  return positions.map((word) => {
    const place = positions.indexOf(heads[word]);
    return place >= 0 ? place : heads[word] === ROOT && roots === 1 ? ROOT : UNATTACHED;
  });
}
