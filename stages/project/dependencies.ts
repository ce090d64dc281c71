/** One tree over every word: the arcs that English projects, weighed against what the glosses say. */

import { type Dependencies, ROOT } from "../../src/example/example.js";
import { addToArcs, arcAt, arcTable, bestProjectiveTree } from "../../src/learn/eisner.js";
import { maximumSpanningTree } from "../../src/learn/spanning-tree.js";
import { sumOf } from "../../src/learn/tally.js";
import { attachmentScores, headFinality, leanOnHosts } from "./attachment.js";
import { projectArcs } from "./direct-projection.js";
import { earlierConjuncts, isPunctuation, kindsOf, markedKinds } from "./kinds.js";
import { labelArcs } from "./labels.js";
import type { DraftTree, Kind, Parsed, ProjectedArcs, SentencePair } from "./sentence.js";
import { confidencesOf } from "./sentence.js";

/** Added to a projected arc when a person made the links: more than the glosses ever say against it. */
const CORRECTED_TRUST = 6;
/** The share of its trust that an arc keeps when it bridges an unlinked word, or comes from a second copy. */
const GUESS_SHARE = 0.4;
/** Added to the arc between two conjuncts: enough to outweigh the second's being an argument in its own right. */
const COORDINATION = 4.5;

/** What a corpus has shown of the language, which one sentence cannot. */
export interface OrderPriors {
  /** Weighs how head-final the sentence looks against how head-final the language is. */
  finality(ofSentence: number): number;
  /** Gives what is added to each arc's score. */
  scorer(sentence: SentencePair, kinds: Kind[], arcs: ProjectedArcs): (head: number, word: number) => number;
}

export function projectHeads(sentence: SentencePair, without: readonly string[] = [], priors?: OrderPriors): DraftTree {
  const arcs = without.includes("english-tree") ? sentence.words.map(() => undefined) : projectArcs(sentence);
  const plainKinds = kindsOf(sentence, arcs);
  if (without.includes("gloss-attachment")) return { sentence, kinds: plainKinds, arcs, heads: blindHeads(arcs) };
  const ownFinality = headFinality(plainKinds, arcs);
  const finality = priors ? priors.finality(ownFinality) : ownFinality;
  // With UD's heads the parser has the last word, and it learned from drafts without crossing arcs.
  const decode = sentence.heads === "function" ? bestTree : bestProjectiveTree;

  const attach = (kinds: Kind[], conjuncts: (number | undefined)[]): DraftTree => {
    const size = kinds.length;
    const scores = attachmentScores(kinds, finality);
    if (priors) addToArcs(scores, size, priors.scorer(sentence, kinds, arcs));
    leanOnHosts(scores, sentence.words, kinds);
    addProjected(scores, arcs, kinds, sentence.correctedLinks ? CORRECTED_TRUST : 0);
    conjuncts.forEach((earlier, later) => {
      if (earlier === undefined) return;
      scores[sentence.heads === "function" ? arcAt(size, later, earlier) : arcAt(size, earlier, later)] += COORDINATION;
    });
    return { sentence, kinds, arcs, heads: decode(scores, kinds.length), scores };
  };

  // The first tree shows which word each function word marks, and that changes where the marked word goes.
  const first = attach(plainKinds, []);
  const kinds = markedKinds(sentence, plainKinds, first.heads);
  const conjuncts = earlierConjuncts(kinds, first.heads);
  const isSettled = kinds.every((kind, word) => kind === plainKinds[word] && conjuncts[word] === undefined);
  return isSettled ? first : attach(kinds, conjuncts);
}

/** Puts the punctuation in its place, and labels the arcs. */
export function finishTree(tree: DraftTree): Dependencies {
  attachPunctuation(tree.heads, tree.kinds);
  return { heads: tree.heads, labels: labelArcs(tree) };
}

/** The rules' tree as it stands, with the share of all trees that has each of its arcs. The scores serve as log-odds. */
export function parseByRules(draft: DraftTree): Parsed {
  const { scores, heads, kinds } = draft;
  const confidences = scores && confidencesOf(scores, heads).map((value, i) => (isPunctuation(kinds[i]) ? 1 : value));
  return { ...finishTree(draft), confidences };
}

function addProjected(scores: Float64Array, arcs: ProjectedArcs, kinds: Kind[], addedTrust: number): void {
  for (let word = 0; word < arcs.length; word++) {
    const arc = arcs[word];
    if (!arc) continue;
    const { head, sharedWith, isDirect } = arc;
    const trust = (kinds[word].trust + addedTrust) * (isDirect ? 1 : GUESS_SHARE);
    scores[arcAt(arcs.length, head, word)] += trust;
    if (sharedWith !== undefined && sharedWith !== head) scores[arcAt(arcs.length, sharedWith, word)] += trust;
  }
}

/**
 * The published projection, which reads no glosses, to measure what reading them is worth: an unlinked word depends on
 * the lower of its two linked neighbours (Xia and Lewis 2007, step 4).
 */
function blindHeads(arcs: ProjectedArcs): number[] {
  const wanted = arcs.map((arc, word) => {
    if (arc) return arc.head;
    const left = arcs.findLastIndex((other, i) => other && i < word);
    const right = arcs.findIndex((other, i) => other && i > word);
    return left < 0 || arcs[right]?.head === left ? right : left;
  });
  // A wanted arc outweighs any margin; failing one, the nearest word will do.
  const scores = arcTable(arcs.length);
  addToArcs(scores, arcs.length, (head, word) =>
    head === wanted[word] ? 10 : head === ROOT ? -1 : -Math.abs(head - word) / arcs.length,
  );
  return bestTree(scores, arcs.length);
}

/** A final mark depends on the root, and any other on the highest word beside it that keeps the tree projective. */
function attachPunctuation(heads: number[], kinds: Kind[]): void {
  const isWord = (kind: Kind): boolean => !isPunctuation(kind);
  const last = kinds.findLastIndex(isWord);
  kinds.forEach((kind, mark) => {
    if (isWord(kind) || last < 0) return;
    let head = mark > last ? last : kinds.findIndex((other, i) => i > mark && isWord(other));
    while (heads[head] !== ROOT && (mark > last || heads[head] > mark)) head = heads[head];
    heads[mark] = head;
  });
}

/** Crossing arcs are rare in every treebank, so a tree with them must win by about one projected arc. */
const CROSSING_MARGIN = 2.5;

/** Each word's head: projective, unless crossing arcs score clearly higher. */
function bestTree(scores: Float64Array, size: number): number[] {
  const known = (head: number, word: number): number => scores[arcAt(size, head, word)];
  const total = (heads: number[]): number => sumOf(heads, known);

  const projective = bestProjectiveTree(scores, size);
  const toBeat = total(projective) + CROSSING_MARGIN;
  const ceiling = sumOf(projective, (_, word) => Math.max(...scores.subarray(word * size, (word + 1) * size)));
  if (ceiling <= toBeat) return projective;
  const free = maximumSpanningTree(size, known);
  return total(free) > toBeat ? free : projective;
}
