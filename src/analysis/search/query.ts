/** What a search may ask. It imports nothing, so that `--help` does not load the gloss grammar. */

export const CONSTRUCTION_NAMES = ["passive", "relative-clause", "question", "negation", "crossing"] as const;

export type ConstructionName = (typeof CONSTRUCTION_NAMES)[number];

/** The conditions on a word must all hold of one word, and the others of its sentence. */
export interface Query {
  gram?: string[];
  word?: string;
  lemma?: string;
  gloss?: string;
  tag?: string;
  relation?: string;
  headGram?: string[];
  headWord?: string;
  headGloss?: string;
  headTag?: string;
  beforeHead?: boolean;
  afterHead?: boolean;
  translation?: string;
  construction?: ConstructionName[];
}

/** The tiers that words' tags, trees and links are read from. */
export const SEARCHED_TIERS: string[] = ["w", "gw", "t", "tw-pos", "tw-ds", "a", "w-pos", "w-ds"];

/** A search that asks nothing of tags or trees need not wait for them. */
export function tiersToSearch(query: Query): string[] {
  const { lemma, tag, relation, headGram, headWord, headGloss, headTag, beforeHead, afterHead, construction } = query;
  const ofTrees = [lemma, tag, relation, headGram, headWord, headGloss, headTag, beforeHead, afterHead, construction];
  return ofTrees.some(Boolean) ? SEARCHED_TIERS : ["w", "gw", "t"];
}
