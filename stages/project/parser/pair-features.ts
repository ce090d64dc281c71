/** What the network sees of an arc beyond its two words. Each group of features has a run of rows, in this order. */
import { ROOT, UNATTACHED } from "../../../src/example/structures.js";
import { UPOS } from "../../../src/example/tags.js";
import type { Picks } from "../../../src/learn/sparse.js";

import { KINSHIPS, kinship } from "../kinship.js";
import { AGREEMENT, CLASSES, type Evidence, type Node } from "./evidence.js";
import { PAIR_STATISTICS, type Statistics } from "./statistics.js";

/** The bucket of each distance; longer ones share the last. */
const DISTANCES: number[] = [0, 0, 1, 2, 3, 4, 4, 5, 5, 5, 5, 6];
const SIDES = 2;
/** Words between the two are counted as none, one, or more. */
const FEW = 3;
/** An arc that the rules score this many points under the word's best is hopeless; nearer ones are told apart. */
const RULE_STEPS = 6;

let rows = 0;
function reserve(count: number): number {
  rows += count;
  return rows - count;
}
const AS_ROOT = reserve(1);
const DISTANCE = reserve(SIDES * 7);
const TAGS = reserve(SIDES * UPOS.length * UPOS.length);
const BY_RULES = reserve(KINSHIPS);
const ROOT_BY_RULES = reserve(1);
const BEHIND_BY_RULES = reserve(RULE_STEPS);
const IN_ENGLISH = reserve(KINSHIPS);
const PROJECTED = reserve(2);
const NEXT_IN_ENGLISH = reserve(SIDES * 2);
const VERBS_BETWEEN = reserve(SIDES * FEW);
const NOMINALS_BETWEEN = reserve(SIDES * FEW);
const RIVALS_BETWEEN = reserve(SIDES * FEW);
const LIKES_BETWEEN = reserve(SIDES);
const CONNECTIVE_BETWEEN = reserve(SIDES);
const MARK_BETWEEN = reserve(SIDES);
const AGREES = reserve(2 * AGREEMENT.length);
const REPEATS = reserve(1);
const CLITIC = reserve(3);
const STATISTICS = reserve(PAIR_STATISTICS);
export const PAIR_FEATURES: number = rows;

/** For each place, how many nodes before it fit. */
function runningCount(nodes: Node[], fits: (node: Node) => boolean): number[] {
  const before = [0];
  for (let i = 0; i < nodes.length; i++) before.push(before[i] + Number(fits(nodes[i])));
  return before;
}

export function pairFeatures(
  { nodes, draft, ruleScores }: Evidence,
  statistics?: Statistics,
): (word: number, head: number, picks: Picks) => void {
  const ofClass = Object.values(CLASSES).map((wanted) => runningCount(nodes, ({ wordClass }) => wordClass === wanted));
  const [verbs, nominals, connectives] = [ofClass[CLASSES.verb], ofClass[CLASSES.nominal], ofClass[CLASSES.connective]];
  const marks = runningCount(nodes, ({ mark }) => mark !== "");
  const tags = nodes.map(({ word }) => Math.max(0, (UPOS as readonly string[]).indexOf(word.tag)));
  const ruleHeads = nodes.map(({ ruleHead }) => ruleHead);
  const english = draft.sentence.english.dependencies?.heads ?? [];

  return (word, head, picks) => {
    const dependent = nodes[word];
    const governor = nodes[head];
    const { arc, host } = dependent;
    if (arc && dependent.englishHead === (head === word ? ROOT : head)) picks.add(PROJECTED + Number(arc.bridged));
    const behind = Math.ceil(-ruleScores[word * nodes.length + head]);
    if (behind < RULE_STEPS) picks.add(BEHIND_BY_RULES + behind);
    if (head === word) {
      picks.add(AS_ROOT);
      if (dependent.ruleHead === ROOT) picks.add(ROOT_BY_RULES);
      return;
    }
    const side = Number(head > word);
    const from = Math.min(head, word) + 1;
    const to = Math.max(head, word);
    picks.add(DISTANCE + SIDES * DISTANCES[Math.min(to - from + 1, DISTANCES.length - 1)] + side);
    picks.add(TAGS + SIDES * (tags[word] * UPOS.length + tags[head]) + side);
    const byRules = kinship(ruleHeads, head, word);
    if (byRules > 0) picks.add(BY_RULES + byRules);
    if (arc && governor.arc) {
      picks.add(IN_ENGLISH + kinship(english, governor.arc.anchor, arc.anchor));
      const apart = governor.arc.anchor - arc.anchor;
      if (Math.abs(apart) === 1) picks.add(NEXT_IN_ENGLISH + SIDES * Number(apart > 0) + side);
    }

    const rivals = ofClass[governor.wordClass][to] - ofClass[governor.wordClass][from];
    if (verbs[to] > verbs[from]) picks.add(VERBS_BETWEEN + SIDES * Math.min(verbs[to] - verbs[from], FEW - 1) + side);
    if (nominals[to] > nominals[from])
      picks.add(NOMINALS_BETWEEN + SIDES * Math.min(nominals[to] - nominals[from], FEW - 1) + side);
    if (rivals > 0) picks.add(RIVALS_BETWEEN + SIDES * Math.min(rivals, FEW - 1) + side);
    if (ofClass[dependent.wordClass][to] > ofClass[dependent.wordClass][from]) picks.add(LIKES_BETWEEN + side);
    if (connectives[to] > connectives[from]) picks.add(CONNECTIVE_BETWEEN + side);
    if (marks[to] > marks[from - 1]) picks.add(MARK_BETWEEN + side);

    for (let i = 0; i < AGREEMENT.length; i++) {
      if (dependent.agreement[i] !== 0 && governor.agreement[i] !== 0)
        picks.add(AGREES + 2 * i + Number(dependent.agreement[i] === governor.agreement[i]));
    }
    if (dependent.form === governor.form) picks.add(REPEATS);
    if (host !== UNATTACHED) picks.add(CLITIC + (head === host ? 0 : host > word === head > word ? 1 : 2));
    statistics?.addPair(dependent, governor, side, to === from ? 0 : rivals === 0 ? 1 : 2, STATISTICS, picks);
  };
}
