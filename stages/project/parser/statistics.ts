/**
 * What a corpus with no trees shows of its language, as numbers that mean the same in every language: what each gloss
 * stands beside and attaches to, and on which side each relation has its head. The shipped parser has learned to read them.
 */

import { ROOT } from "../../../src/example/example.js";
import { internTable } from "../../../src/languages/interned.js";
import { combine, hashString } from "../../../src/learn/hash.js";
import { type Arrays, asByte, partsOf } from "../../../src/learn/model-file.js";
import type { Picks } from "../../../src/learn/sparse.js";
import { mainRelation } from "../../../src/ud/relations.js";
import { CLASSES, type Evidence, type Node } from "./evidence.js";

const CLASS_LIST: number[] = Object.values(CLASSES);
const ROLES: string[] = ["nsubj", "obj", "obl", "nmod"];
const OWN_ROLES: string[] = [...ROLES, "root", "advcl", "advmod", "det"];
/** How many `traitsOf` gives: of the word's place, of each side, and of its own arc. */
const TRAITS = 3 + 2 * (CLASS_LIST.length + ROLES.length + 2) + 4 + OWN_ROLES.length;

/** What is true of one use of a word. Stored models depend on the order. */
function traitsOf(nodes: Node[], word: number): boolean[] {
  const { mark, ruleHead, englishHead, englishLabel, arc } = nodes[word];
  const traits = [word === 0 || nodes[word - 1].mark !== "", word === nodes.length - 1 || mark !== "", word === 1];
  for (let step = -1; step <= 1; step += 2) {
    const next = word + step < 0 ? undefined : nodes.at(word + step);
    for (const wanted of CLASS_LIST) traits.push(next?.wordClass === wanted);
    for (const role of ROLES) traits.push(next?.englishLabel.startsWith(role) ?? false);
    traits.push(ruleHead >= 0 && ruleHead === word + step, englishHead >= 0 && Math.sign(englishHead - word) === step);
  }
  const headClass = ruleHead < 0 ? undefined : nodes[ruleHead].wordClass;
  traits.push(ruleHead === ROOT, headClass === CLASSES.verb, headClass === CLASSES.nominal, arc !== undefined);
  for (const role of OWN_ROLES) traits.push(englishLabel.startsWith(role));
  return traits;
}

/** Words are grouped in three ways, and each group has a profile: how far each trait is from the language's mean. */
const GROUPINGS: ((node: Node) => number)[] = [
  ({ gloss, form }) => combine(gloss, form),
  ({ ending }) => ending,
  ({ kind }) => kind.index,
];
/** The traits, how well the group is attested, and how common it is. */
const PROFILE = TRAITS + 2;

/** Two neighbours are grouped in these ways, to tell whether they meet more often than by chance. */
const NEIGHBOURS: [first: (node: Node) => number, second: (node: Node) => number][] = [
  [({ gloss }) => gloss, ({ gloss }) => gloss],
  [({ gloss }) => gloss, ({ wordClass }) => wordClass],
  [({ wordClass }) => wordClass, ({ gloss }) => gloss],
  [({ ending }) => ending, ({ ending }) => ending],
];

/** The English relations whose side, after projection, describes the language's word order. */
const ORDERS: string[] = "nsubj obj obl nmod amod det case mark aux cop advcl ccomp xcomp acl advmod".split(" ");

export const WORD_STATISTICS: number = GROUPINGS.length * PROFILE + 2 * NEIGHBOURS.length + ORDERS.length + 1;
export const PAIR_STATISTICS = 4;

/** Counted as sightings that show nothing, so that a few real ones say little. */
const DOUBT = 4;
/** A single sighting is the sentence itself. */
const LEAST_SIGHTINGS = 2;
/** Values are stored as bytes, in these steps: from -2 to 2. */
const STEP = 1 / 64;

const TABLES = { profile: 1, pair: 2, first: 3, second: 4, relationSide: 5, kindSide: 6, projected: 7, ruled: 8 };
/** 30 bits, which a `Map` holds without boxing. */
const keyOf = (table: number, first: number, second: number): number => combine(combine(table, first), second) >> 2;
const relationKey = internTable((label) => keyOf(TABLES.relationSide, hashString(mainRelation(label)), 0));
const kindKey = (word: Node, head: Node): number => keyOf(TABLES.kindSide, word.kind.index, head.wordClass);
/** `reach` is 0 for a neighbour, 1 for the nearest word of its class, and 2 beyond that. */
const placing = (head: Node, side: number, reach: number): number => (head.wordClass * 2 + side) * 3 + reach;

export class Statistics {
  private readonly profileAt = new Map<number, number>();
  private readonly profiles: Int8Array;
  private readonly values = new Map<number, number>();
  private readonly orders: number[];

  constructor(arrays: Arrays) {
    this.profiles = arrays["statistics.profiles"] as Int8Array;
    const [groups, keys, values] = ["groups", "keys", "values"].map((name) => arrays[`statistics.${name}`]);
    for (let i = 0; i < groups.length; i++) this.profileAt.set(groups[i], i * PROFILE);
    for (let i = 0; i < keys.length; i++) this.values.set(keys[i], values[i]);
    this.orders = ORDERS.map((relation) => this.value(relationKey(relation)));
  }

  /** Adds the first `WORD_STATISTICS` rows. */
  addWord(nodes: Node[], word: number, picks: Picks): void {
    let row = 0;
    for (let grouping = 0; grouping < GROUPINGS.length; grouping++, row += PROFILE) {
      const at = this.profileAt.get(keyOf(TABLES.profile, grouping, GROUPINGS[grouping](nodes[word])));
      if (at !== undefined) for (let i = 0; i < PROFILE; i++) picks.add(row + i, this.profiles[at + i] * STEP);
    }
    for (let left = word - 1; left <= word; left++) {
      for (let way = 0; way < NEIGHBOURS.length; way++, row++) {
        if (left >= 0 && left + 1 < nodes.length)
          picks.add(row, this.value(neighbourKey(way, nodes[left], nodes[left + 1])));
      }
    }
    for (const order of this.orders) picks.add(row++, order);
    picks.add(row);
  }

  /** Adds `PAIR_STATISTICS` rows from `firstRow` on. `side` is 1 if the head follows. */
  addPair(word: Node, head: Node, side: number, reach: number, firstRow: number, picks: Picks): void {
    const sign = 2 * side - 1;
    const place = placing(head, side, reach);
    if (word.englishLabel) picks.add(firstRow, sign * this.value(relationKey(word.englishLabel)));
    picks.add(firstRow + 1, sign * this.value(kindKey(word, head)));
    picks.add(firstRow + 2, this.value(keyOf(TABLES.projected, word.kind.index, place)));
    picks.add(firstRow + 3, this.value(keyOf(TABLES.ruled, word.gloss, place)));
  }

  private value(key: number): number {
    return (this.values.get(key) ?? 0) * STEP;
  }
}

export function statisticsIn(arrays: Arrays): Statistics | undefined {
  return partsOf(arrays, "statistics") ? new Statistics(arrays) : undefined;
}

function neighbourKey(way: number, left: Node, right: Node): number {
  const [first, second] = NEIGHBOURS[way];
  return keyOf(TABLES.pair, combine(way, first(left)), second(right));
}

export function learnStatistics(corpus: readonly Evidence[]): Arrays {
  const sentences = corpus.map(({ nodes }) => nodes).filter((nodes) => nodes.length > 1);
  const all = [...arcValues(sentences), ...neighbourValues(sentences)];
  const values = all.filter(([, value]) => asByte(value, STEP) !== 0);
  const profiles = profilesOf(sentences);
  return {
    "statistics.groups": Int32Array.from(profiles.keys()),
    "statistics.profiles": Int8Array.from([...profiles.values()].flat(), (value) => asByte(value, STEP)),
    "statistics.keys": Int32Array.from(values, ([key]) => key),
    "statistics.values": Int8Array.from(values, ([, value]) => asByte(value, STEP)),
  };
}

function profilesOf(sentences: Node[][]): Map<number, number[]> {
  // How often each trait holds, and then how many words there are.
  const groups = new Map<number, number[]>();
  const whole: number[] = new Array(TRAITS + 1).fill(0);
  for (const nodes of sentences) {
    nodes.forEach((node, word) => {
      const counted = [TRAITS];
      traitsOf(nodes, word).forEach((holds, trait) => {
        if (holds) counted.push(trait);
      });
      for (const trait of counted) whole[trait]++;
      GROUPINGS.forEach((groupOf, grouping) => {
        const key = keyOf(TABLES.profile, grouping, groupOf(node));
        const sums = groups.get(key) ?? whole.map(() => 0);
        groups.set(key, sums);
        for (const trait of counted) sums[trait]++;
      });
    });
  }
  const profiles = new Map<number, number[]>();
  for (const [key, sums] of groups) {
    const seen = sums.pop() ?? 0;
    if (seen < LEAST_SIGHTINGS) continue;
    const leanings = sums.map((sum, i) => (2 * (sum - (seen * whole[i]) / whole[TRAITS])) / (seen + DOUBT));
    profiles.set(key, [...leanings, seen / (seen + DOUBT), Math.sqrt((10 * (seen - 1)) / whole[TRAITS])]);
  }
  return profiles;
}

/** The mean of observations from -1 to 1: which side a head is on, or whether a word so placed is the head. */
function arcValues(sentences: Node[][]): [number, number][] {
  const sums = new Map<number, { count: number; sum: number }>();
  const observe = (key: number, value: number): void => {
    const known = sums.get(key) ?? { count: 0, sum: 0 };
    if (known.count++ === 0) sums.set(key, known);
    known.sum += value;
  };
  for (const nodes of sentences) {
    nodes.forEach((node, word) => {
      const { arc, englishHead, ruleHead } = node;
      if (arc?.isDirect && englishHead >= 0) {
        observe(relationKey(node.englishLabel), Math.sign(englishHead - word));
        observe(kindKey(node, nodes[englishHead]), Math.sign(englishHead - word));
      }
      for (const step of [-1, 1]) {
        const met: boolean[] = [];
        for (let head = word + step; head >= 0 && head < nodes.length; head += step) {
          const other = nodes[head];
          const place = placing(other, Number(step > 0), head === word + step ? 0 : met[other.wordClass] ? 2 : 1);
          met[other.wordClass] = true;
          if (arc?.isDirect && other.arc)
            observe(keyOf(TABLES.projected, node.kind.index, place), head === englishHead ? 1 : -1);
          observe(keyOf(TABLES.ruled, node.gloss, place), head === ruleHead ? 1 : -1);
        }
      }
    });
  }
  const attested = [...sums].filter(([, { count }]) => count >= LEAST_SIGHTINGS);
  return attested.map(([key, { count, sum }]) => [key, sum / (count + DOUBT)]);
}

/** Pointwise mutual information, smoothed, and halved to fit the range of the other values. */
function neighbourValues(sentences: Node[][]): [number, number][] {
  const counts = new Map<number, number>();
  const pairs = new Map<number, [first: number, second: number]>();
  const count = (key: number): number => {
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return key;
  };
  let total = 0;
  for (const nodes of sentences) {
    for (let right = 1; right < nodes.length; right++, total++) {
      NEIGHBOURS.forEach(([first, second], way) => {
        const before = count(keyOf(TABLES.first, way, first(nodes[right - 1])));
        const after = count(keyOf(TABLES.second, way, second(nodes[right])));
        const key = count(neighbourKey(way, nodes[right - 1], nodes[right]));
        if (counts.get(key) === LEAST_SIGHTINGS) pairs.set(key, [before, after]);
      });
    }
  }
  const seen = (key: number): number => counts.get(key) ?? 0;
  return [...pairs].map(([key, [first, second]]) => [
    key,
    Math.log(seen(key) / (1 + (seen(first) * seen(second)) / total)) / 2,
  ]);
}
