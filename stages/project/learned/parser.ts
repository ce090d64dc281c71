/** The parser of one language: it attaches the words, punctuation aside, and then labels the arcs. */
import { type Dependencies, ROOT, UNATTACHED } from "../../../src/igt/structures.js";
import { type ArcLesson, ArcModel } from "../../../src/learn/arc-model.js";
import type { Arrays } from "../../../src/pipeline/language-model.js";
import { kindsOf } from "../context-kinds.js";
import { finishTree } from "../dependencies.js";
import { type Attached, withSingleArguments } from "../labels.js";
import type { Sentence } from "../sentence.js";
import { arcGraph, type Evidence } from "./arc-features.js";
import { labellerOf, learnLabeller } from "./labeller.js";

/** A projected tree, and the tree that is wanted, which may be partial or unlabelled. */
export interface TreeLesson {
  tree: Attached;
  wanted: Dependencies;
}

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

/** Learning from a sentence takes time for each pair of words, and longer ones are rare. */
const MOST_TRAINING_WORDS = 60;

/** What the word parser starts from in place of a projected tree: every word hangs on the first. */
export function flatTree(sentence: Sentence): Attached {
  const arcs = sentence.words.map(() => undefined);
  return { sentence, arcs, kinds: kindsOf(sentence, arcs), heads: arcs.map((_, word) => (word === 0 ? ROOT : 0)) };
}

function positionsOf({ kinds }: Attached): number[] {
  return [...kinds.keys()].filter((word) => kinds[word].name !== "punctuation");
}

function arcLesson({ tree, wanted }: TreeLesson, evidence: Evidence): ArcLesson[] {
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

export function learnParser(lessons: TreeLesson[], training: ParserTraining): [ParserSummary, Arrays] {
  const { name, evidence, seed, onProgress } = training;
  const arcLessons = lessons.flatMap((lesson) => arcLesson(lesson, evidence));
  const arcs = ArcModel.train(arcLessons, seed, onProgress).toArrays(name);
  const [labels, labeller] = learnLabeller(lessons, training);
  return [
    { evidence, labels },
    { ...arcs, ...labeller },
  ];
}

export function parserOf(name: string, summary: ParserSummary, arrays: Arrays): (tree: Attached) => Dependencies {
  const model = ArcModel.fromArrays(arrays, name);
  const relabel = labellerOf(name, summary, arrays);
  return (projected) => {
    const positions = positionsOf(projected);
    const heads = [...projected.heads];
    for (const [i, head] of model.parse(arcGraph(projected, positions, summary.evidence)).entries())
      heads[positions[i]] = head === ROOT ? ROOT : positions[head];
    const tree = { ...projected, heads };
    return { heads, labels: withSingleArguments(tree, relabel(tree, finishTree(tree).labels)) };
  };
}
