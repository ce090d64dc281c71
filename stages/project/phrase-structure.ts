/** Phrase structure: projected from English (Xia and Lewis 2007, §3.3.2), or else read off the dependency tree. */

import type { Dependencies, Tree } from "../../src/example/example.js";
import { firstWord, insertLeaf, lastWord, leaf, leavesByWord, node } from "../../src/example/trees.js";
import { maxBy } from "../../src/learn/tally.js";
import { lazy, readTable } from "../../src/resources.js";
import { mainRelation } from "../../src/ud/relations.js";
import { depthOf } from "./direct-projection.js";
import { isContentTag, type SentencePair, type SourceWord } from "./sentence.js";

/** Absent if no linked word is in the English tree. */
export function projectPhraseStructure(
  sentence: SentencePair,
  english: Tree,
  { heads }: Dependencies,
): Tree | undefined {
  const { words } = sentence;
  const places = placesOf(sentence, english);
  const unplaced = [...words.keys()].filter((word) => places[word] === undefined);
  if (unplaced.length === words.length) return undefined;

  // Steps 1 and 2: unlinked English words go, and the others are replaced by their words.
  const copy = (source: Tree): Tree[] => {
    const parts: Tree[] = [];
    for (let word = 0; word < places.length; word++) if (places[word] === source) parts.push(leaf(source.label, word));
    for (const child of source.children) for (const part of copy(child)) parts.push(part);
    return source.word === undefined ? bracketed(source.label, parts, unplaced) : parts;
  };
  const tree = asOneTree("X", copy(english));
  // Step 4: the unlinked words. Heads go first, so that their dependents can join them.
  if (unplaced.length > 1) unplaced.sort((a, b) => depthOf(heads, a) - depthOf(heads, b));
  for (const word of unplaced) insertLeaf(tree, leaf(pennLabels()[words[word].tag].tag, word), heads[word]);
  return tree;
}

/** For each word, the English leaf that it replaces. Of several, that is a content word, and the highest. */
function placesOf({ links, english: { tags, dependencies } }: SentencePair, tree: Tree): (Tree | undefined)[] {
  const claim = (linked: number): number =>
    (isContentTag(tags[linked]) ? tags.length : 0) - (dependencies ? depthOf(dependencies.heads, linked) : 0);
  const leaves = leavesByWord(tree);
  return links.map((linked) => (linked.length === 0 ? undefined : leaves[maxBy(linked, claim)]));
}

/** By insertion: there are two or three, and `sort` takes longer to set up. */
function inOrder(trees: Tree[]): Tree[] {
  for (let i = 1; i < trees.length; i++) {
    const moved = trees[i];
    let at = i;
    for (; at > 0 && firstWord(trees[at - 1]) > firstWord(moved); at--) trees[at] = trees[at - 1];
    trees[at] = moved;
  }
  return trees;
}

/** Step 3: a phrase that another reaches into gives way to its parts. The `unplaced` words break none. */
function bracketed(label: string, parts: Tree[], unplaced: number[] = []): Tree[] {
  inOrder(parts);
  let isWhole = parts.length > 0;
  for (let i = 1; i < parts.length; i++)
    for (let word = lastWord(parts[i - 1]) + 1; word < firstWord(parts[i]); word++) isWhole &&= unplaced.includes(word);
  return isWhole ? [node(label, parts)] : parts;
}

const asOneTree = (label: string, tops: Tree[]): Tree =>
  tops.length === 1 && tops[0].word === undefined ? tops[0] : node(label, inOrder(tops));

/** By UPOS, the Penn tag and the phrase that such a word heads. */
const pennLabels = lazy(() =>
  Object.fromEntries(readTable("phrase-labels.tsv").map(([upos, tag, phrase]) => [upos, { tag, phrase }])),
);

/** Alone, a word in these relations is not a phrase. */
const BARE = new Set("det nummod amod case mark cc aux cop clf punct flat fixed compound discourse".split(" "));
const OUTSIDE_PREDICATE = new Set("nsubj csubj mark cc punct discourse vocative dislocated parataxis conj".split(" "));

/** For a tree in any word order, when English has none to project. */
export function phrasesFromDependencies(words: SourceWord[], { heads, labels }: Dependencies): Tree {
  const relations = labels.map(mainRelation);
  const all = heads.map((_, word) => word);

  const build = (word: number): Tree[] => {
    const { tag, phrase } = pennLabels()[words[word].tag];
    const dependents = all.filter((other) => heads[other] === word);
    if (dependents.length === 0 && BARE.has(relations[word])) return [leaf(tag, word)];
    const isClause = phrase === "VP" || dependents.some((dependent) => relations[dependent].endsWith("subj"));
    const isOutside = (dependent: number): boolean =>
      isClause ? OUTSIDE_PREDICATE.has(relations[dependent]) : relations[dependent] === "case";
    const inside = dependents.filter((dependent) => !isOutside(dependent)).flatMap(build);
    const outside = dependents.filter(isOutside).flatMap(build);
    const inner = bracketed(phrase, [leaf(tag, word), ...inside]);
    return isClause || outside.length > 0 ? bracketed(isClause ? "S" : "PP", [...inner, ...outside]) : inner;
  };

  // Another tool's tree may have several roots, or leave words out.
  return asOneTree("S", all.filter((word) => heads[word] < 0).flatMap(build));
}
