/** Phrase-structure projection, after Xia and Lewis (2007, §3.3.2). */
import { firstWord, lastWord, leaf } from "../../src/example/brackets.js";
import type { Dependencies, Tree } from "../../src/example/structures.js";
import { pennLabelsOf } from "./dependency-phrases.js";
import { depthOf } from "./direct-projection.js";
import { reorder, type Spanned, spannedLeaf, spannedNode } from "./reorder.js";
import { isContentTag, type SentencePair } from "./sentence.js";

/** Absent if no linked word is in the English tree. */
export function projectPhraseStructure(
  sentence: SentencePair,
  english: Tree,
  { heads }: Dependencies,
): Tree | undefined {
  const { words } = sentence;
  const places = placesOf(sentence);
  const copied = copy(english, places, []);
  if (copied.length === 0) return undefined;
  const top = copied.length === 1 && copied[0].word === undefined ? copied[0] : spannedNode("X", copied);
  const tree = reorder(top);
  const unplaced: number[] = [];
  for (let word = 0; word < words.length; word++) if (places[word] !== PLACED) unplaced.push(word);
  // Heads first, so that their dependents can join them.
  if (unplaced.length > 1) unplaced.sort((a, b) => depthOf(heads, a) - depthOf(heads, b));
  for (const word of unplaced) insert(tree, leaf(pennLabelsOf(words[word]).tag, word), heads[word]);
  return tree;
}

const UNLINKED = -1;
const PLACED = -2;

/** For each word, the English word that it replaces. Of several, that is a content word, and the highest. */
function placesOf({ links, english: { tags, dependencies } }: SentencePair): number[] {
  const cost = (linked: number): number =>
    (dependencies ? depthOf(dependencies.heads, linked) : 0) + (isContentTag(tags[linked]) ? 0 : tags.length);
  const cheaper = (best: number, next: number): number => (cost(next) < cost(best) ? next : best);
  return links.map((linked) => (linked.length === 0 ? UNLINKED : linked.reduce(cheaper)));
}

/** Steps 1 and 2: unlinked English words go, and the others are replaced by their words, which are then `PLACED`. */
function copy({ label, word: english, children }: Tree, places: number[], into: Spanned[]): Spanned[] {
  if (english === undefined) {
    const kept: Spanned[] = [];
    for (const child of children) copy(child, places, kept);
    if (kept.length > 0) into.push(spannedNode(label, kept));
    return into;
  }
  for (let word = 0; word < places.length; word++) {
    if (places[word] !== english) continue;
    places[word] = PLACED;
    into.push(spannedLeaf(label, word));
  }
  return into;
}

const holds = (phrase: Tree | undefined, word: number): boolean =>
  phrase !== undefined && phrase.word === undefined && firstWord(phrase) <= word && word <= lastWord(phrase);

/**
 * Step 4: an unlinked word joins the lowest node above both its neighbours. Where its head is in the phrase beside
 * it, it joins that phrase instead, so that a case particle stays with its noun.
 */
function insert({ children }: Tree, added: Tree, head: number): void {
  const word = added.word as number;
  let position = 0;
  while (position < children.length && firstWord(children[position]) <= word) position++;
  const previous = position > 0 ? children[position - 1] : undefined;
  const next = children.at(position);
  const isFinalMark = next === undefined && !/\w/.test(added.label);
  if (holds(previous, word) || (!isFinalMark && holds(previous, head))) insert(previous as Tree, added, head);
  else if (holds(next, head)) insert(next as Tree, added, head);
  else children.splice(position, 0, added);
}
