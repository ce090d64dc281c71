/** Makes of any dependencies one tree that UD accepts. */

import { type Dependencies, ROOT, UNATTACHED } from "../../example/structures.js";
import { treeOf } from "../../example/words.js";
import { toContentHeads } from "../../ud/heads.js";
import { asUdRelation } from "../../ud/relations.js";
import { type RepairedWord, repairTree, withUdDirections } from "../../ud/repair.js";
import type { WrittenSentence } from "../written-sentence.js";

/** A treebank's own heads stay as they are, a person's follow UD's conventions, and a program's are also repaired. */
export type TreeMaker = "treebank" | "person" | "program";

/** The tree over the sentence's tokens, whose `tags` and `features` these are. */
export function udTree(sentence: WrittenSentence, tags: string[], features: string[], maker: TreeMaker): Dependencies {
  const { tokens } = sentence;
  const { words } = sentence.phrase;
  const places: number[] = [];
  for (let place = 0; place < tokens.length; place++) if (tokens[place].word !== undefined) places.push(place);
  const tree = treeOf(words);
  const tagsOfWords = places.map((place) => tags[place]);
  const isPinned = words.some(({ corrections }) => corrections?.head !== undefined);
  const given = tree && maker !== "treebank" && !isPinned ? toContentHeads(tree, tagsOfWords) : tree;
  const nodes = tokens.map(({ written: form, word }, i): RepairedWord => {
    const head = given && word !== undefined ? given.heads[word] : UNATTACHED;
    const relation = asUdRelation(given && word !== undefined ? given.labels[word] : "");
    const pinned = word === undefined ? undefined : words[word].corrections;
    return { form, tag: tags[i], head: head < 0 ? head : places[head], relation, features: features[i], pinned };
  });
  if (maker !== "treebank") freeRootOfPunctuation(nodes);
  attachToOneRoot(nodes);
  if (maker === "treebank")
    return { heads: nodes.map(({ head }) => head), labels: nodes.map(({ relation }) => relation) };
  return maker === "program" ? repairTree(nodes) : withUdDirections(nodes);
}

/** A mark is the root only of a sentence that has nothing else. */
function freeRootOfPunctuation(nodes: RepairedWord[]): void {
  for (const node of nodes) {
    let above = node;
    while (nodes[above.head]?.tag === "PUNCT") above = nodes[above.head];
    if (above.head < 0) node.head = above.head;
  }
  for (const node of nodes) if (node.tag === "PUNCT" && node.head === ROOT) node.head = UNATTACHED;
}

function attachToOneRoot(nodes: RepairedWord[]): void {
  const candidates = [
    nodes.findIndex(({ head }) => head === ROOT),
    nodes.findIndex(({ head, tag }) => head < 0 && tag === "VERB"),
    nodes.findIndex(({ head, tag }) => head < 0 && tag !== "PUNCT"),
    nodes.findIndex(({ head }) => head < 0),
  ];
  const root = candidates.find((place) => place >= 0) ?? 0;
  for (const [i, node] of nodes.entries()) {
    if (i === root) node.relation = "root";
    else if (node.tag === "PUNCT") node.relation = "punct";
    else if (node.head === ROOT) node.relation = "parataxis";
    else if (node.relation === "root" || node.relation === "punct") node.relation = "dep";
    if (node.head < 0) node.head = i === root ? ROOT : root;
  }
}
