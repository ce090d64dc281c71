/**
 * Penn-style phrase structure from a projective UD tree. A word grows into its phrase layer by layer (noun, noun
 * phrase, PP, VP, S, SBAR), each dependent joining at the layer that its relation calls for.
 */

import { ROOT, type Tree } from "../../src/example/example.js";
import { insertLeaf, leaf, node } from "../../src/example/trees.js";
import { relationBit } from "../../src/ud/relations.js";
import { type IndexedSentence, Layer, type ParsedSentence, Projection } from "./phrase-layers.js";

export function toConstituents({ heads, labels, penn, upos }: ParsedSentence): Tree {
  // Penn sets punctuation and conjunctions between phrases, where UD puts them inside one.
  const isLoose = (word: number): boolean =>
    heads[word] !== ROOT &&
    (labels[word] === "punct" || (labels[word] === "cc" && labels[heads[word]] === "conj")) &&
    !heads.includes(word);
  const dependents: number[][] = heads.map(() => []);
  const loose: number[] = [];
  heads.forEach((head, word) => {
    if (isLoose(word)) loose.push(word);
    else if (head !== ROOT) dependents[head].push(word);
  });
  if (labels.includes("xcomp")) for (const head of heads.keys()) lowerSmallClauseSubject(labels, dependents, head);

  const tops: Tree[] = [];
  addPhrases(tops, { heads, labels, penn, upos, relations: labels.map(relationBit), dependents }, heads.indexOf(ROOT));
  const tree = tops.length === 1 && tops[0].word === undefined ? tops[0] : node("FRAG", tops);
  for (const word of loose) insertLeaf(tree, leaf(penn[word], word));
  return tree;
}

/** "saw [S him leave]" */
function lowerSmallClauseSubject(labels: string[], dependents: number[][], verb: number): void {
  const own = dependents[verb];
  const at = own.findIndex((word, i) => word > verb && labels[word] === "obj" && labels[own[i + 1]] === "xcomp");
  if (at >= 0) dependents[own[at + 1]].unshift(...own.splice(at, 1));
}

/** Adds the phrase of a word, or its loose parts where Penn has no bracket for it. */
function addPhrases(into: Tree[], sentence: IndexedSentence, head: number): void {
  const projection = new Projection(sentence, head);
  const own = sentence.dependents[head];
  const layers = own.map((word) => projection.layerOf(word));
  // No dependent can join before one that stands nearer to the head.
  for (let i = 1; i < own.length; i++) if (own[i - 1] > head) layers[i] = Math.max(layers[i], layers[i - 1]);
  for (let i = own.length - 2; i >= 0; i--) if (own[i + 1] < head) layers[i] = Math.max(layers[i], layers[i + 1]);

  let parts = [leaf(sentence.penn[head], head)];
  for (let layer: number = Layer.word; layer < Layer.outside; layer = nextLayer(layer, layers)) {
    const isJoined = layers.includes(layer);
    if (isJoined) {
      const joined: Tree[] = [];
      let i = 0;
      for (; i < own.length && own[i] < head; i++) if (layers[i] === layer) addPhrases(joined, sentence, own[i]);
      for (const part of parts) joined.push(part);
      for (; i < own.length; i++) if (layers[i] === layer) addPhrases(joined, sentence, own[i]);
      parts = joined;
    }
    const category = projection.categoryAt(layer, isJoined, parts);
    if (category) parts = [node(category, parts)];
  }
  for (const part of parts) into.push(part);
}

/** These may add a bracket although no dependent joins. */
const OWN_LAYERS: number[] = [Layer.core, Layer.clause, Layer.complementiser];

/** The next of those, or of the `layers` at which dependents join. */
function nextLayer(layer: number, layers: number[]): number {
  let next = OWN_LAYERS.find((own) => own > layer) ?? Layer.outside;
  for (const other of layers) if (other > layer && other < next) next = other;
  return next;
}
