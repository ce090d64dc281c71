/** Phrase structure: projected from English (Xia and Lewis 2007, §3.3.2), or else read off the dependency tree. */

import { mainRelation } from "../../src/example/heads.js";
import type { Dependencies, Tree } from "../../src/example/structures.js";
import { lazy, readTable } from "../../src/resources.js";
import { firstWord, lastWord, leaf, node } from "../../src/ud/brackets.js";
import { depthOf } from "./direct-projection.js";
import { isContentTag, type SentencePair, type SourceWord } from "./sentence.js";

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

interface PennLabels {
  tag: string;
  phrase: string;
}

const pennLabels = lazy(
  () => new Map(readTable("phrase-labels.tsv").map(([upos, tag, phrase]) => [upos, { tag, phrase }])),
);

function pennLabelsOf({ tag }: SourceWord): PennLabels {
  return pennLabels().get(tag) as PennLabels;
}

/** Alone, a word in these relations is not a phrase. */
const BARE = new Set("det nummod amod case mark cc aux cop clf punct flat fixed compound discourse".split(" "));
const OUTSIDE_PREDICATE = new Set("nsubj csubj mark cc punct discourse vocative dislocated parataxis conj".split(" "));

/** For a tree in any word order, when English has none to project. */
export function phrasesFromDependencies(words: SourceWord[], { heads, labels }: Dependencies): Tree {
  const relations = labels.map(mainRelation);
  const all = heads.map((_, word) => word);

  const build = (word: number): Spanned => {
    const { tag, phrase } = pennLabelsOf(words[word]);
    const dependents = all.filter((other) => heads[other] === word);
    const bare = spannedLeaf(tag, word);
    if (dependents.length === 0 && BARE.has(relations[word])) return bare;
    const isClause = phrase === "VP" || dependents.some((dependent) => relations[dependent].endsWith("subj"));
    const isOutside = (dependent: number): boolean =>
      isClause ? OUTSIDE_PREDICATE.has(relations[dependent]) : relations[dependent] === "case";
    const inner = spannedNode(phrase, [bare, ...dependents.filter((dependent) => !isOutside(dependent)).map(build)]);
    const outside = dependents.filter(isOutside).map(build);
    return isClause || outside.length > 0 ? spannedNode(isClause ? "S" : "PP", [inner, ...outside]) : inner;
  };

  // Another tool's tree may have several roots, or leave words out.
  const tops = all.filter((word) => heads[word] < 0).map(build);
  return reorder(tops.length === 1 && tops[0].word === undefined ? tops[0] : spannedNode("S", tops));
}

/** A subtree with the first and last word under it. */
interface Spanned {
  label: string;
  word?: number;
  children: Spanned[];
  first: number;
  last: number;
}

function spannedLeaf(label: string, word: number): Spanned {
  return { label, word, children: [], first: word, last: word };
}

function spannedNode(label: string, children: Spanned[]): Spanned {
  let { first, last } = children[0];
  for (const child of children) {
    first = Math.min(first, child.first);
    last = Math.max(last, child.last);
  }
  return { label, word: undefined, children, first, last };
}

function isBroken({ first: from, last: to }: Spanned, siblings: Spanned[]): boolean {
  for (const { first, last } of siblings) if ((from < first && first < to) || (from < last && last < to)) return true;
  return false;
}

/** A phrase that another reaches into gives way to its own children (Xia and Lewis 2007, step 3). */
function unbroken(siblings: Spanned[]): Spanned[] {
  let opened: Spanned[] | undefined;
  for (let i = 0; i < siblings.length; i++) {
    if (isBroken(siblings[i], siblings)) {
      opened ??= siblings.slice(0, i);
      opened.push(...siblings[i].children);
    } else opened?.push(siblings[i]);
  }
  return opened ? unbroken(opened) : siblings;
}

/** Sorts each phrase's children by their words. It uses up the tree. */
function reorder({ label, word, children }: Spanned): Tree {
  if (word !== undefined) return leaf(label, word);
  const siblings = unbroken(children);
  // By insertion: there are two or three, and `sort` takes longer to set up.
  for (let i = 1; i < siblings.length; i++) {
    const moved = siblings[i];
    let at = i;
    for (; at > 0 && siblings[at - 1].first > moved.first; at--) siblings[at] = siblings[at - 1];
    siblings[at] = moved;
  }
  return node(label, siblings.map(reorder));
}
