/** Phrase-structure projection, after Xia and Lewis (2007, §3.3.2). */
import { leaf, leavesOf } from "../../src/example/brackets.js";
import type { Dependencies, Tree } from "../../src/example/structures.js";
import { pennLabelsOf } from "./dependency-phrases.js";
import { depthsOf } from "./direct-projection.js";
import { reorder, type Spanned, spannedLeaf, spannedNode } from "./reorder.js";
import { isContentTag, type SentencePair } from "./sentence.js";

/** Absent if no linked word is in the English tree. */
export function projectPhraseStructure(
  sentence: SentencePair,
  english: Tree,
  dependencies: Dependencies,
): Tree | undefined {
  const places = placesOf(sentence);
  const copied = copy(english, places);
  if (copied.length === 0) return undefined;
  const top = copied.length === 1 && copied[0].word === undefined ? copied[0] : spannedNode("X", copied);
  const tree = reorder(top);
  const placed = new Set(leavesOf(tree).map(({ word }) => word));
  const depths = depthsOf(dependencies.heads);
  const unplaced = sentence.words.map((_, word) => word).filter((word) => !placed.has(word));
  // Heads first, so that their dependents can join them.
  for (const word of unplaced.sort((a, b) => depths[a] - depths[b])) {
    insert(tree, leaf(pennLabelsOf(sentence.words[word]).tag, word), dependencies.heads[word]);
  }
  return tree;
}

/** For each English word, the words that replace it. A word with several links is kept once, as a content word. */
function placesOf({ links, english }: SentencePair): number[][] {
  const depths = depthsOf(english.dependencies?.heads ?? []);
  const cost = (linked: number): number =>
    (depths[linked] ?? 0) + (isContentTag(english.tags[linked]) ? 0 : english.tags.length);
  const places: number[][] = english.tags.map(() => []);
  links.forEach((linked, word) => {
    if (linked.length > 0) places[linked.reduce((best, next) => (cost(next) < cost(best) ? next : best))].push(word);
  });
  return places;
}

/** Steps 1 and 2: unlinked English words go, and the others are replaced by their words. */
function copy({ label, word: english, children }: Tree, places: number[][]): Spanned[] {
  if (english !== undefined) return places[english].splice(0).map((word) => spannedLeaf(label, word));
  const kept = children.flatMap((child) => copy(child, places));
  return kept.length === 0 ? [] : [spannedNode(label, kept)];
}

const edge = (tree: Tree, side: 0 | -1): number => tree.word ?? edge(tree.children.at(side) as Tree, side);

/**
 * Step 4: an unlinked word joins the lowest node above both its neighbours. Where its head is in the phrase beside
 * it, it joins that phrase instead, so that a case particle stays with its noun.
 */
function insert(tree: Tree, added: Tree, head: number): void {
  const word = added.word as number;
  const holds = (child: Tree | undefined, position: number): child is Tree =>
    child !== undefined && child.word === undefined && edge(child, 0) <= position && position <= edge(child, -1);
  const after = tree.children.findIndex((child) => edge(child, 0) > word);
  const position = after < 0 ? tree.children.length : after;
  const [previous, next] = [tree.children[position - 1], tree.children[position]];
  const isFinalMark = !/\w/.test(added.label) && next === undefined;
  const lower = holds(previous, word) ? previous : [previous, next].find((child) => !isFinalMark && holds(child, head));
  if (lower) insert(lower, added, head);
  else tree.children.splice(position, 0, added);
}
