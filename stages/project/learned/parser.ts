/**
 * A linear parser that is learned from one language alone. It serves where the shipped network cannot: for function
 * heads, for lines without glosses, and in models of version 1.
 */
import { ROOT, UNATTACHED } from "../../../src/example/structures.js";
import { type ArcExample, ArcModel } from "../../../src/learn/arc-model.js";
import type { Arrays } from "../../../src/pipeline/language-model.js";
import { confidencesOf } from "../best-tree.js";
import { finishTree } from "../dependencies.js";
import { kindsOf } from "../kinds.js";
import { type DraftTree, type TreeExample, withSingleArguments } from "../labels.js";
import { MOST_TRAINING_WORDS } from "../parser/tuning.js";
import type { Parsed, SentencePair } from "../sentence.js";
import { arcGraph, type Evidence } from "./arc-features.js";
import { labellerOf, learnLabeller } from "./labeller.js";

/** Plain data, for the model file. */
export interface ParserSummary {
  evidence: Evidence;
  /** The relations that it has learned. With none, the rules of projection label its trees. */
  labels: string[];
}

export interface ParserTraining {
  name: string;
  evidence: Evidence;
  seed: number;
  onProgress?(share: number): void;
}

/** What the word parser starts from in place of a projected tree: every word hangs on the first. */
export function flatTree(sentence: SentencePair): DraftTree {
  const arcs = sentence.words.map(() => undefined);
  return { sentence, arcs, kinds: kindsOf(sentence, arcs), heads: arcs.map((_, word) => (word === 0 ? ROOT : 0)) };
}

function positionsOf({ kinds }: DraftTree): number[] {
  return [...kinds.keys()].filter((word) => kinds[word].name !== "punctuation");
}

function arcExample({ tree, wanted }: TreeExample, evidence: Evidence): ArcExample[] {
  const positions = positionsOf(tree);
  if (positions.length < 2 || positions.length > MOST_TRAINING_WORDS) return [];
  // Of several roots, none is known to be the root of the whole.
  const root = positions.filter((word) => wanted.heads[word] === ROOT).length === 1 ? ROOT : UNATTACHED;
  const heads = positions.map((word) => {
    const head = wanted.heads[word];
    return head === ROOT ? root : positions.includes(head) ? positions.indexOf(head) : UNATTACHED;
  });
  return [{ graph: arcGraph(tree, positions, evidence), heads }];
}

export function learnParser(examples: TreeExample[], training: ParserTraining): [ParserSummary, Arrays] {
  const { name, evidence, seed, onProgress } = training;
  const arcExamples = examples.flatMap((example) => arcExample(example, evidence));
  const arcs = ArcModel.train(arcExamples, seed, onProgress).toArrays(name);
  const [labels, labeller] = learnLabeller(examples, training);
  return [
    { evidence, labels },
    { ...arcs, ...labeller },
  ];
}

export function parserOf(name: string, summary: ParserSummary, arrays: Arrays): (tree: DraftTree) => Parsed {
  const model = ArcModel.fromArrays(arrays, name);
  const relabel = labellerOf(name, summary, arrays);
  return (projected) => {
    const positions = positionsOf(projected);
    const heads = [...projected.heads];
    const graph = arcGraph(projected, positions, summary.evidence);
    const scores = model.score(graph);
    const best = model.parse(graph, scores);
    const confidences = heads.map(() => 1);
    confidencesOf(scores, best).forEach((confidence, i) => {
      heads[positions[i]] = best[i] === ROOT ? ROOT : positions[best[i]];
      confidences[positions[i]] = confidence;
    });
    const tree = { ...projected, heads };
    return { heads, labels: withSingleArguments(tree, relabel(tree, finishTree(tree).labels)), confidences };
  };
}
