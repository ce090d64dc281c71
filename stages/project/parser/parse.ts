/** The network's tree for a sentence, with how sure each head is. */

import { type Dependencies, ROOT, UNATTACHED } from "../../../src/example/example.js";
import { arcAt, bestProjectiveTree, projectiveMarginals } from "../../../src/learn/eisner.js";
import { Pass } from "../../../src/learn/layers.js";
import type { Matrix } from "../../../src/learn/matrix.js";
import { arcScoresOf, KNOWN_ARC } from "../../../src/learn/tree-network.js";
import { mainRelation } from "../../../src/ud/relations.js";
import { repairTree } from "../../../src/ud/repair.js";
import { finishTree } from "../dependencies.js";
import { contradictsCase, labelArcs } from "../labels.js";
import { type DraftTree, headsAmong, type Parsed, withPins } from "../sentence.js";
import { type Evidence, evidenceOf } from "./evidence.js";
import type { ParserNetwork } from "./network.js";
import type { Statistics } from "./statistics.js";

/** Chosen by the figures with each language left out. */
const WEIGHTS = {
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

/** The rules add their scores, times this, to the network's. */
export function ruleWeight({ draft }: Evidence, hasStatistics: boolean): number {
  if (draft.sentence.correctedLinks) return WEIGHTS.rulesWithCorrectedLinks;
  return hasStatistics ? WEIGHTS.rulesWithStatistics : WEIGHTS.rules;
}

/** Takes UD's heads, and gives a tree that passes its validation. */
export function parse(parser: ParserNetwork, draft: DraftTree, statistics?: Statistics): Parsed {
  const evidence = evidenceOf(draft);
  const { positions, places } = evidence;
  const size = positions.length;
  if (size === 0) return withPins(finishTree(draft), draft.sentence.words);
  const { network } = parser;
  const used = network.arena.used;
  try {
    const pass = new Pass(network.arena);
    const input = parser.inputOf(evidence, statistics);
    const states = network.encode(pass, input);
    const scores = arcScoresOf(network.scoreArcs(pass, input, states), size);
    const marginals = marginalsOf(scores, evidence, Boolean(parser.summary.tunedOn), statistics !== undefined);
    // The tree with the most heads expected to be right, which is better than the likeliest one.
    const best = bestProjectiveTree(marginals, size);
    const root = positions[best.indexOf(ROOT)];
    const heads = places.map((place) => (place < 0 ? root : best[place] === ROOT ? ROOT : positions[best[place]]));
    const tree = labelled(parser, evidence, heads, network.scoreLabels(pass, input, states, best));
    const chosen = headsAmong(positions, tree.heads);
    const confidences = places.map((place) =>
      place < 0 ? 1 : chosen[place] < ROOT ? 0 : marginals[arcAt(size, chosen[place], place)] || 0,
    );
    return { heads: tree.heads, labels: tree.labels, confidences };
  } finally {
    network.arena.used = used;
  }
}

/** It uses up the network's `scores`. */
function marginalsOf(scores: Float64Array, evidence: Evidence, isTuned: boolean, hasStatistics: boolean): Float64Array {
  const { nodes, draft, ruleScores } = evidence;
  const untuned = hasStatistics ? WEIGHTS.temperatureWithStatistics : WEIGHTS.temperature;
  const temperature = isTuned ? WEIGHTS.temperatureWhenTuned : untuned;
  const weight = ruleWeight(evidence, hasStatistics);
  for (let arc = 0; arc < scores.length; arc++) scores[arc] = (scores[arc] + weight * ruleScores[arc]) / temperature;
  const { words } = draft.sentence;
  if (words.some(({ pinned }) => pinned?.head !== undefined)) {
    const pins = words.map(({ pinned }) => pinned?.head ?? UNATTACHED);
    headsAmong(evidence.positions, pins).forEach((head, word) => {
      if (head >= ROOT) scores[arcAt(nodes.length, head, word)] += KNOWN_ARC;
    });
  }
  return projectiveMarginals(scores, nodes.length);
}

/** Labels the arcs, with a row of `scores` for each node, and repairs the tree. */
function labelled(parser: ParserNetwork, evidence: Evidence, heads: number[], scores: Matrix): Dependencies {
  const { summary } = parser;
  const { draft, nodes } = evidence;
  const { sentence, kinds, arcs } = draft;
  const { words } = sentence;
  const { floats } = scores.arena;
  const isDraft = nodes.every(({ position }) => heads[position] === draft.heads[position]);
  const ruled = isDraft ? evidence.ruleLabels : labelArcs({ sentence, kinds, arcs, heads });
  const lead = sentence.correctedLinks ? WEIGHTS.ruleLabelWithCorrectedLinks : WEIGHTS.ruleLabel;
  const labels = heads.map((head): string => (head === ROOT ? "root" : "punct"));
  const likelihoods = words.map(() => 0);
  for (let place = 0; place < nodes.length; place++) {
    const { word, position } = nodes[place];
    if (heads[position] === ROOT) continue;
    const row = scores.index(place);
    // The shipped network knows no subtypes, so it keeps the rules' where they agree.
    const favoured = summary.tunedOn ? -1 : summary.labels.indexOf(mainRelation(ruled[position]));
    let best = favoured;
    let highest = -Infinity;
    for (const label of parser.labelsFitting(word.tag)) {
      const score = floats[row + label] + (label === favoured ? lead : 0);
      if (score <= highest || (!summary.tunedOn && contradictsCase(word, summary.labels[label]))) continue;
      best = label;
      highest = score;
    }
    labels[position] = best === favoured ? ruled[position] : summary.labels[best];
    likelihoods[position] = highest;
  }
  const tree = withPins({ heads, labels }, words);
  return repairTree(
    words.map(({ text, tag, pinned }, i) => ({
      text,
      tag,
      head: tree.heads[i],
      relation: tree.labels[i],
      corrections: pinned,
    })),
    likelihoods,
  );
}
