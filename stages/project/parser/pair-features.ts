/** What the network sees of an arc beyond its two words. Each group of features has a run of rows, in this order. */
import { ROOT, UNATTACHED } from "../../../src/example/example.js";
import { UPOS } from "../../../src/example/tags.js";
import type { Picks } from "../../../src/learn/sparse.js";
import { KINSHIPS, kinship } from "../sentence.js";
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

/** The classes are counted, and after them the marks. */
const MARKS = Object.keys(CLASSES).length;
const COUNTED = MARKS + 1;

/** At place × COUNTED + class, how many nodes of that class come before that place. */
function runningCounts(nodes: Node[]): number[] {
  const before: number[] = new Array((nodes.length + 1) * COUNTED);
  for (let i = 0; i < COUNTED; i++) before[i] = 0;
  for (let place = 0, at = COUNTED; place < nodes.length; place++, at += COUNTED) {
    for (let i = at; i < at + COUNTED; i++) before[i] = before[i - COUNTED];
    before[at + nodes[place].wordClass]++;
    if (nodes[place].mark !== "") before[at + MARKS]++;
  }
  return before;
}

export function pairFeatures(
  { nodes, draft, ruleScores }: Evidence,
  statistics?: Statistics,
): (word: number, head: number, picks: Picks) => void {
  const before = runningCounts(nodes);
  const tags = nodes.map(({ word }) => Math.max(0, UPOS.indexOf(word.tag)));
  const ruleHeads = nodes.map(({ ruleHead }) => ruleHead);
  const english = draft.sentence.english.dependencies?.heads ?? [];

  return (word, head, picks) => {
    const dependent = nodes[word];
    const governor = nodes[head];
    const { arc, host } = dependent;
    if (arc && dependent.englishHead === (head === word ? ROOT : head)) picks.add(PROJECTED + Number(arc.bridged));
    const behind = -ruleScores[word * nodes.length + head];
    if (behind <= RULE_STEPS - 1) picks.add(BEHIND_BY_RULES + (Math.ceil(behind) | 0));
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

    const start = from * COUNTED;
    const end = to * COUNTED;
    const rivals = before[end + governor.wordClass] - before[start + governor.wordClass];
    const verbs = before[end + CLASSES.verb] - before[start + CLASSES.verb];
    const nominals = before[end + CLASSES.nominal] - before[start + CLASSES.nominal];
    if (verbs > 0) picks.add(VERBS_BETWEEN + SIDES * Math.min(verbs, FEW - 1) + side);
    if (nominals > 0) picks.add(NOMINALS_BETWEEN + SIDES * Math.min(nominals, FEW - 1) + side);
    if (rivals > 0) picks.add(RIVALS_BETWEEN + SIDES * Math.min(rivals, FEW - 1) + side);
    if (before[end + dependent.wordClass] > before[start + dependent.wordClass]) picks.add(LIKES_BETWEEN + side);
    if (before[end + CLASSES.connective] > before[start + CLASSES.connective]) picks.add(CONNECTIVE_BETWEEN + side);
    if (before[end + MARKS] > before[start - COUNTED + MARKS]) picks.add(MARK_BETWEEN + side);

    for (let i = 0; i < AGREEMENT.length; i++) {
      if (dependent.agreement[i] !== 0 && governor.agreement[i] !== 0)
        picks.add(AGREES + 2 * i + Number(dependent.agreement[i] === governor.agreement[i]));
    }
    if (dependent.form === governor.form) picks.add(REPEATS);
    if (host !== UNATTACHED) picks.add(CLITIC + (head === host ? 0 : host > word === head > word ? 1 : 2));
    statistics?.addPair(dependent, governor, side, to === from ? 0 : rivals === 0 ? 1 : 2, STATISTICS, picks);
  };
}
