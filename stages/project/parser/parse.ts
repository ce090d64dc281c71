/** The network's tree for a sentence, with how sure each head is. */
import { mainRelation } from "../../../src/example/heads.js";
import { type Dependencies, ROOT } from "../../../src/example/structures.js";
import { bestProjectiveTree, projectiveMarginals } from "../../../src/learn/eisner.js";
import type { Matrix } from "../../../src/learn/matrix.js";
import { Pass } from "../../../src/learn/tensor.js";
import { arcScoresOf } from "../../../src/learn/tree-network.js";
import { KNOWN_ARC } from "../../../src/learn/tree-training.js";
import { relationFitsTag } from "../../../src/ud/relations.js";
import { type RepairedWord, repairTree } from "../../../src/ud/repair.js";
import { arcAt } from "../best-tree.js";
import { finishTree } from "../dependencies.js";
import { contradictsCase, type DraftTree, labelArcs } from "../labels.js";
import { withPins } from "../pins.js";
import type { Parsed, SourceWord } from "../sentence.js";
import { type Evidence, evidenceOf, headsOfNodes } from "./evidence.js";
import type { ParserNetwork } from "./network.js";
import type { Statistics } from "./statistics.js";

/** Chosen by the figures with each language left out. */
export const WEIGHTS = {
  /** The rules know what the treebanks do not show, so their scores also count directly; less, beside statistics. */
  rules: 0.35,
  rulesWithStatistics: 0.2,
  /** Links that a person made are worth more than the network, which never saw any, can know. */
  rulesWithCorrectedLinks: 0.8,
  /** The lead of the label that the rules give the same arc. */
  ruleLabel: 2,
  ruleLabelWithCorrectedLinks: 5,
  /** Divides the scores, since a network is too sure of a language that it has never seen. */
  temperature: 2.1,
  temperatureWithStatistics: 2,
  temperatureWhenTuned: 1.9,
};

/** What the rules add to each arc between nodes. */
export function rulePriors({ draft, ruleScores }: Evidence, hasStatistics: boolean): Float64Array {
  const usual = hasStatistics ? WEIGHTS.rulesWithStatistics : WEIGHTS.rules;
  const weight = draft.sentence.correctedLinks ? WEIGHTS.rulesWithCorrectedLinks : usual;
  return ruleScores.map((score) => weight * score);
}

/** Takes UD's heads, and gives a tree that passes its validation. */
export function parse(parser: ParserNetwork, draft: DraftTree, statistics?: Statistics): Parsed {
  const evidence = evidenceOf(draft);
  const { nodes } = evidence;
  const { words } = draft.sentence;
  const size = nodes.length;
  if (size === 0) return withPins(finishTree(draft), words);
  const { network } = parser;
  const used = network.arena.used;
  try {
    const pass = new Pass(network.arena);
    const input = parser.inputOf(evidence, statistics);
    const states = network.encode(pass, input);
    const marginals = marginalsOf(
      arcScoresOf(network.scoreArcs(pass, input, states).value, size),
      evidence,
      parser,
      statistics,
    );
    // The tree with the most heads expected to be right, which is better than the likeliest one.
    const best = bestProjectiveTree(marginals, size);
    const heads = words.map(() => nodes[best.indexOf(ROOT)].position);
    for (let i = 0; i < size; i++) heads[nodes[i].position] = best[i] === ROOT ? ROOT : nodes[best[i]].position;

    const isDraft = nodes.every(({ ruleHead }, i) => ruleHead === best[i]);
    const ruled = isDraft ? evidence.ruleLabels : labelArcs({ ...draft, heads });
    const labels = heads.map((head): string => (head === ROOT ? "root" : "punct"));
    const likelihoods = words.map(() => 0);
    const lead = draft.sentence.correctedLinks ? WEIGHTS.ruleLabelWithCorrectedLinks : WEIGHTS.ruleLabel;
    const labelScores = network.scoreLabels(pass, input, states, best);
    nodes.forEach(({ word, position }, i) => {
      if (best[i] !== ROOT)
        [labels[position], likelihoods[position]] = bestLabel(
          parser,
          labelScores.value,
          i,
          word,
          ruled[position],
          lead,
        );
    });

    const tree = repaired(withPins({ heads, labels }, words), words, likelihoods);
    const confidences = words.map(() => 1);
    headsOfNodes(evidence, tree.heads).forEach((head, i) => {
      confidences[nodes[i].position] = head < ROOT ? 0 : marginals[arcAt(size, head, i)] || 0;
    });
    return { ...tree, confidences };
  } finally {
    network.arena.used = used;
  }
}

function marginalsOf(
  scores: Float64Array,
  evidence: Evidence,
  { summary }: ParserNetwork,
  statistics?: Statistics,
): Float64Array {
  const { nodes, draft } = evidence;
  const untuned = statistics ? WEIGHTS.temperatureWithStatistics : WEIGHTS.temperature;
  const temperature = summary.tunedOn ? WEIGHTS.temperatureWhenTuned : untuned;
  const priors = rulePriors(evidence, statistics !== undefined);
  for (let arc = 0; arc < scores.length; arc++) scores[arc] = (scores[arc] + priors[arc]) / temperature;
  const { words } = draft.sentence;
  if (words.some(({ pinned }) => pinned?.head !== undefined)) {
    const pins = words.map(({ pinned }) => pinned?.head ?? ROOT - 1);
    headsOfNodes(evidence, pins).forEach((head, word) => {
      if (head >= ROOT) scores[arcAt(nodes.length, head, word)] += KNOWN_ARC;
    });
  }
  return projectiveMarginals(scores, nodes.length);
}

/** The label with its score. The shipped network knows no subtypes, so it keeps the rules' where they agree. */
function bestLabel(
  { summary }: ParserNetwork,
  scores: Matrix,
  row: number,
  word: SourceWord,
  ruled: string,
  lead: number,
): [string, number] {
  const { labels, tunedOn } = summary;
  const main = mainRelation(ruled);
  let [best, highest] = [ruled, -Infinity];
  for (let i = 0; i < labels.length; i++) {
    const score = scores.arena.floats[scores.index(row) + i] + (labels[i] === main && !tunedOn ? lead : 0);
    if (score <= highest || !relationFitsTag(labels[i], word.tag)) continue;
    if (tunedOn || !contradictsCase(word, labels[i])) [best, highest] = [labels[i], score];
  }
  return [best === main && !tunedOn ? ruled : best, highest];
}

function repaired({ heads, labels }: Dependencies, words: readonly SourceWord[], likelihoods: number[]): Dependencies {
  return repairTree(
    words.map(
      ({ text, tag, pinned }, i): RepairedWord => ({
        form: text,
        tag,
        head: heads[i],
        relation: labels[i],
        pinned,
        likelihood: likelihoods[i],
      }),
    ),
  );
}
