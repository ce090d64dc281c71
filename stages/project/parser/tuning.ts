/** Tunes a copy of the shipped network to one language's corrected trees, with features for that language's own words. */

import type { Arrays, ModelFile } from "../../../src/learn/model-file.js";
import { seededRandom } from "../../../src/learn/random.js";
import { byFrequency } from "../../../src/learn/tally.js";
import { type NetworkExample, TreeTrainer } from "../../../src/learn/tree-network.js";
import { mainRelation } from "../../../src/ud/relations.js";
import { headsAmong, type TreeExample } from "../sentence.js";
import { evidenceOf } from "./evidence.js";
import { featureKeysOf, NETWORK, type NetworkSummary, ParserNetwork } from "./network.js";
import { ruleWeight } from "./parse.js";
import type { Statistics } from "./statistics.js";

/** Chosen by the figures with 25 corrected sentences of each left-out language, and with 500. */
const TUNING = {
  batch: 4,
  rate: 0.0015,
  tableBoost: 3,
  decay: 0,
  dropout: 0.2,
  withheld: 0.2,
  /** It sees this many times the square root of the sentences, so few are repeated often and many seldom. */
  showings: 120,
};
/** The commonest of the language's own features, which bounds the time of a step and the size of the model. */
const MOST_NEW_FEATURES = 3000;
/** UD has 37 relations, and a treebank a few dozen subtypes. */
const MOST_LABELS = 96;
/** Learning from a sentence takes time for each pair of words, and longer ones are rare. */
export const MOST_TRAINING_WORDS = 60;
const MEGABYTES = 48;

interface Tuning {
  statistics?: Statistics;
  seed: number;
  onProgress?(share: number): void;
}

export function tuneNetwork(
  shipped: ModelFile<NetworkSummary>,
  given: TreeExample[],
  { statistics, seed, onProgress }: Tuning,
): [NetworkSummary, Arrays] {
  const trees = given
    .map(({ tree, wanted }) => ({ evidence: evidenceOf(tree), wanted }))
    .filter(({ evidence: { nodes } }) => nodes.length <= MOST_TRAINING_WORDS);
  const random = seededRandom(seed);
  const metLabels = trees.flatMap(({ wanted }) => wanted.labels).filter(isLearnedLabel);
  const labels = withCommonest(shipped.data.labels, metLabels, MOST_LABELS);
  const known = shipped.data.features.map((feature) => JSON.stringify(feature));
  const met = trees.flatMap(({ evidence }) => featureKeysOf(evidence));
  const features = withCommonest(known, met, known.length + MOST_NEW_FEATURES).map((key) => JSON.parse(key));
  const tunedOn = trees.reduce((sum, { wanted }) => sum + wanted.heads.filter((head) => head >= -1).length, 0);
  const summary = { ...shipped.data, features, labels, tunedOn };
  const parser = new ParserNetwork(summary, shipped.arrays, MEGABYTES);
  // A subtype starts as its relation.
  labels.forEach((label, i) => {
    const main = labels.indexOf(mainRelation(label));
    if (main >= 0 && main !== i) parser.network.copyLabel(main, i);
  });

  const withholds = (): boolean => random() < TUNING.withheld;
  const examples = trees.map(
    ({ evidence, wanted }): NetworkExample => ({
      input: parser.inputOf(evidence, statistics, withholds),
      heads: headsAmong(evidence.positions, wanted.heads),
      labels: evidence.positions.map((position) => labels.indexOf(wanted.labels[position])),
      priors: evidence.ruleScores.map((score) => ruleWeight(evidence, statistics !== undefined) * score),
    }),
  );
  const epochs = Math.ceil(TUNING.showings / Math.sqrt(examples.length));
  const trainer = new TreeTrainer(parser.network, { ...TUNING, random });
  for (let epoch = 0; epoch < epochs; epoch++) {
    trainer.learn(examples, epoch, epochs);
    onProgress?.((epoch + 1) / epochs);
  }
  return [summary, parser.network.toArrays(NETWORK)];
}

/** The tree itself tells the root and the punctuation. */
export const isLearnedLabel = (label: string): boolean => label !== "" && label !== "root" && label !== "punct";

/** `known`, and then the commonest of the others, up to `most` in all. */
function withCommonest(known: string[], met: string[], most: number): string[] {
  return [...new Set([...known, ...byFrequency(met)])].slice(0, most);
}
