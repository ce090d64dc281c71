/**
 * A linear parser that is learned from one language alone, and a classifier that revises the rules' labels. They serve
 * where the shipped network cannot: for function heads, for lines without glosses, and in models of version 1.
 */

import { ROOT } from "../../../src/example/example.js";
import { ArcModel } from "../../../src/learn/arc-model.js";
import { arcAt } from "../../../src/learn/eisner.js";
import { combine, hashString } from "../../../src/learn/hash.js";
import { bestOf, type Instance, Maxent, type MaxentOptions, trainMaxent } from "../../../src/learn/maxent.js";
import type { Arrays } from "../../../src/learn/model-file.js";
import { maximumSpanningTree } from "../../../src/learn/spanning-tree.js";
import { byFrequency } from "../../../src/learn/tally.js";
import { finishTree } from "../dependencies.js";
import { isPunctuation, kindsOf } from "../kinds.js";
import { labelArcs, withSingleArguments } from "../labels.js";
import { isLearnedLabel, MOST_TRAINING_WORDS } from "../parser/tuning.js";
import type { DraftTree, Parsed, SentencePair, TreeExample } from "../sentence.js";
import { confidencesOf, headsAmong } from "../sentence.js";
import { arcGraph, type Evidence, traitsOf } from "./arc-features.js";

/** Plain data, for the model file. */
export interface ParserSummary {
  evidence: Evidence;
  /** The relations that it has learned. With none, the rules of projection label its trees. */
  labels: string[];
}

interface ParserTraining {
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
  return [...kinds.keys()].filter((word) => !isPunctuation(kinds[word]));
}

export function learnParser(examples: TreeExample[], training: ParserTraining): [ParserSummary, Arrays] {
  const { name, evidence, seed, onProgress } = training;
  const arcExamples = examples.flatMap(({ tree, wanted }) => {
    const positions = positionsOf(tree);
    if (positions.length < 2 || positions.length > MOST_TRAINING_WORDS) return [];
    return { graph: arcGraph(tree, positions, evidence), heads: headsAmong(positions, wanted.heads) };
  });
  const arrays = ArcModel.train(arcExamples, seed, onProgress).toArrays(name);
  const met = examples.flatMap(({ wanted }) => wanted.labels);
  const labels = byFrequency(met.filter(isLearnedLabel)).slice(0, MOST_LABELS);
  if (labels.length > 0) {
    const instances = examples.flatMap((example) => labelInstances(example, labels, evidence));
    const labeller = trainMaxent(instances, labels.length + 1, { ...LABELLER_TRAINING, seed });
    Object.assign(arrays, labeller.toArrays(`${name}.labeller`));
  }
  return [{ evidence, labels }, arrays];
}

export function parserOf(name: string, summary: ParserSummary, arrays: Arrays): (tree: DraftTree) => Parsed {
  const model = ArcModel.fromArrays(arrays, name);
  const labelCount = summary.labels.length;
  const labeller = labelCount > 0 && Maxent.fromArrays(arrays, `${name}.labeller`, labelCount + 1);
  return (projected) => {
    const positions = positionsOf(projected);
    const heads = [...projected.heads];
    const scores = model.score(arcGraph(projected, positions, summary.evidence));
    const best = maximumSpanningTree(positions.length, (head, word) => scores[arcAt(positions.length, head, word)]);
    const confidences = heads.map(() => 1);
    confidencesOf(scores, best).forEach((confidence, i) => {
      heads[positions[i]] = best[i] === ROOT ? ROOT : positions[best[i]];
      confidences[positions[i]] = confidence;
    });
    const tree = { ...projected, heads };
    const ruled = finishTree(tree).labels;
    const labels = labeller ? relabelled(labeller, tree, summary, ruled) : ruled;
    return { heads, labels: withSingleArguments(tree, labels), confidences };
  };
}

/** The rules' label starts this far ahead: 7 to 1. */
const RULE_ODDS = 2;
/** UD has 37 relations, and a treebank a few dozen subtypes. */
const MOST_LABELS = 80;
/** Lighter than the defaults, since the time grows with the number of labels. */
const LABELLER_TRAINING: MaxentOptions = { epochs: 4, minCount: 2, leastError: 0.005 };

function featureReader(tree: DraftTree, ruled: string[], evidence: Evidence): (word: number) => number[] {
  const { sentence, heads } = tree;
  const traits = sentence.words.map((word) => traitsOf(word, evidence));
  return (word) => {
    const [h, d, rule] = [traits[heads[word]], traits[word], hashString(ruled[word])];
    const side = heads[word] < word ? 1 : 2;
    const tags = combine(h.tag, d.tag);
    const features = [rule, d.role, d.lexeme, d.form, combine(tags, side), combine(tags, rule), combine(h.role, d.kind)]
      .concat([combine(h.tag, d.ending), combine(h.tag, d.role), combine(h.lexeme, d.kind), combine(h.lexeme, rule)])
      .map((feature, template) => combine(template, feature));
    const add = (group: number, value: number): number => features.push(combine(combine(-group, value), d.tag));
    for (const part of d.parts) add(1, part);
    for (const part of h.parts) add(2, combine(part, d.ending));
    heads.forEach((head, other) => {
      if (head === word) add(3, traits[other].role);
      else if (head === heads[word] && other !== word) add(other < word ? 4 : 5, traits[other].ending);
    });
    return features;
  };
}

/** One more class than there are labels: the last stands for a label of the rules that the corpus never had. */
function priorsOf(labels: string[], ruled: string): number[] {
  const known = labels.map((label) => (label === ruled ? RULE_ODDS : 0));
  return [...known, labels.includes(ruled) ? -Infinity : RULE_ODDS];
}

function labelInstances({ tree: projected, wanted }: TreeExample, labels: string[], evidence: Evidence): Instance[] {
  const tree = { ...projected, heads: wanted.heads.map((head) => Math.max(head, ROOT)) };
  const ruled = labelArcs(tree);
  const featuresOf = featureReader(tree, ruled, evidence);
  return wanted.labels.flatMap((name, word) => {
    const label = labels.indexOf(name);
    if (label < 0 || tree.heads[word] === ROOT) return [];
    return [{ features: featuresOf(word), label, priors: priorsOf(labels, ruled[word]) }];
  });
}

function relabelled(labeller: Maxent, tree: DraftTree, { labels, evidence }: ParserSummary, ruled: string[]): string[] {
  const featuresOf = featureReader(tree, ruled, evidence);
  return ruled.map((label, word) =>
    isLearnedLabel(label)
      ? (labels[bestOf(labeller.scores(featuresOf(word), priorsOf(labels, label)))] ?? label)
      : label,
  );
}
