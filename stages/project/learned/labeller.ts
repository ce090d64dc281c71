/** Revises the labels that projection's rules give a tree, by a classifier over each arc. */
import { ROOT } from "../../../src/example/structures.js";
import { combine, hashString } from "../../../src/learn/hash.js";
import { bestOf, type Instance, Maxent, type MaxentOptions, trainMaxent } from "../../../src/learn/maxent.js";
import { tally } from "../../../src/learn/tally.js";
import type { Arrays } from "../../../src/pipeline/language-model.js";
import { type DraftTree, labelArcs, type TreeExample } from "../labels.js";
import { type Evidence, traitsOf } from "./arc-features.js";
import type { ParserSummary, ParserTraining } from "./parser.js";

/** The rules' label starts this far ahead: 7 to 1. */
const RULE_ODDS = 2;
/** UD has 37 relations, and a treebank a few dozen subtypes. */
const MOST_LABELS = 80;
/** Lighter than the defaults, since the time grows with the number of labels. */
const TRAINING: MaxentOptions = { epochs: 4, minCount: 2, leastError: 0.005 };

const isFixed = (label: string): boolean => label === "root" || label === "punct";

function featureReader(
  { sentence, heads }: DraftTree,
  ruled: string[],
  evidence: Evidence,
): (word: number) => number[] {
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

export function learnLabeller(trees: TreeExample[], { name, evidence, seed }: ParserTraining): [string[], Arrays] {
  const counts = tally(trees.flatMap(({ wanted }) => wanted.labels).filter((label) => label && !isFixed(label)));
  const labels = [...counts].sort((first, second) => second[1] - first[1]).map(([label]) => label);
  labels.splice(MOST_LABELS);
  if (labels.length === 0) return [labels, {}];

  const examples = trees.flatMap(({ tree: projected, wanted }) => {
    const tree = { ...projected, heads: wanted.heads.map((head) => Math.max(head, ROOT)) };
    const ruled = labelArcs(tree);
    const featuresOf = featureReader(tree, ruled, evidence);
    return wanted.labels.flatMap((name, word): Instance[] => {
      const label = labels.indexOf(name);
      if (label < 0 || tree.heads[word] === ROOT) return [];
      return [{ features: featuresOf(word), label, priors: priorsOf(labels, ruled[word]) }];
    });
  });
  return [labels, trainMaxent(examples, labels.length + 1, { ...TRAINING, seed }).toArrays(`${name}.labeller`)];
}

type Labeller = (tree: DraftTree, ruled: string[]) => string[];

export function labellerOf(name: string, { labels, evidence }: ParserSummary, arrays: Arrays): Labeller {
  if (labels.length === 0) return (_tree, ruled) => ruled;
  const classifier = Maxent.fromArrays(arrays, `${name}.labeller`, labels.length + 1);
  return (tree, ruled) => {
    const featuresOf = featureReader(tree, ruled, evidence);
    return ruled.map((label, word) => {
      if (isFixed(label)) return label;
      const priors = priorsOf(labels, label);
      return labels[bestOf(classifier.scores(featuresOf(word)).map((score, i) => score + priors[i]))] ?? label;
    });
  };
}
