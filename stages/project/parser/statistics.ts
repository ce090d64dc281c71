/**
 * What a corpus with no trees shows of its language, as numbers that mean the same in every language: what each gloss
 * stands beside and attaches to, and on which side each relation has its head. The shipped parser has learned to read them.
 */
import { mainRelation } from "../../../src/example/heads.js";
import { ROOT } from "../../../src/example/structures.js";
import { internTable } from "../../../src/languages/interned.js";
import { combine, hashString } from "../../../src/learn/hash.js";
import type { Picks } from "../../../src/learn/sparse.js";
import { type Arrays, hasLearned } from "../../../src/pipeline/language-model.js";
import { CLASSES, type Evidence, type Node } from "./evidence.js";

type Trait = (nodes: Node[], word: number) => boolean;

/** Unlike `nodes[-1]`, this stays on V8's fast path. */
const nodeAt = (nodes: Node[], place: number): Node | undefined =>
  place >= 0 && place < nodes.length ? nodes[place] : undefined;
const hasRole = (node: Node | undefined, role: string): boolean => node?.englishLabel.startsWith(role) ?? false;
const CLASS_LIST: number[] = Object.values(CLASSES);
const ROLES: string[] = ["nsubj", "obj", "obl", "nmod"];

/** What may be true of one use of a word. Stored models depend on the order. */
const TRAITS: Trait[] = [
  (nodes, word) => word === 0 || nodes[word - 1].mark !== "",
  (nodes, word) => word === nodes.length - 1 || nodes[word].mark !== "",
  (_, word) => word === 1,
  ...[-1, 1].flatMap((step): Trait[] => [
    ...CLASS_LIST.map(
      (wanted): Trait =>
        (nodes, word) =>
          nodeAt(nodes, word + step)?.wordClass === wanted,
    ),
    ...ROLES.map(
      (role): Trait =>
        (nodes, word) =>
          hasRole(nodeAt(nodes, word + step), role),
    ),
    (nodes, word) => nodes[word].ruleHead === word + step && word + step >= 0,
    (nodes, word) => nodes[word].englishHead >= 0 && Math.sign(nodes[word].englishHead - word) === step,
  ]),
  (nodes, word) => nodes[word].ruleHead === ROOT,
  (nodes, word) => nodeAt(nodes, nodes[word].ruleHead)?.wordClass === CLASSES.verb,
  (nodes, word) => nodeAt(nodes, nodes[word].ruleHead)?.wordClass === CLASSES.nominal,
  (nodes, word) => nodes[word].arc !== undefined,
  ...[...ROLES, "root", "advcl", "advmod", "det"].map(
    (role): Trait =>
      (nodes, word) =>
        hasRole(nodes[word], role),
  ),
];

/** Words are grouped in three ways, and each group has a profile: how far each trait is from the language's mean. */
const GROUPINGS: ((node: Node) => number)[] = [
  ({ gloss, form }) => combine(gloss, form),
  ({ ending }) => ending,
  ({ kind }) => kind.index,
];
/** The traits, how well the group is attested, and how common it is. */
const PROFILE = TRAITS.length + 2;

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

  /** Adds `WORD_STATISTICS` rows from `firstRow` on. */
  addWord(nodes: Node[], word: number, firstRow: number, picks: Picks): void {
    let row = firstRow;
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
  return hasLearned({ arrays }, "statistics") ? new Statistics(arrays) : undefined;
}

function neighbourKey(way: number, left: Node, right: Node): number {
  const [first, second] = NEIGHBOURS[way];
  return keyOf(TABLES.pair, combine(way, first(left)), second(right));
}

const asByte = (value: number): number => Math.max(-127, Math.min(127, Math.round(value / STEP)));

/** Sums of observations, by key. */
class Sums {
  readonly all = new Map<number, { count: number; sum: number }>();

  add(key: number, value: number): void {
    const known = this.all.get(key);
    if (!known) this.all.set(key, { count: 1, sum: value });
    else {
      known.count++;
      known.sum += value;
    }
  }
}

export function learnStatistics(corpus: readonly Evidence[]): Arrays {
  const sentences = corpus.map(({ nodes }) => nodes).filter((nodes) => nodes.length > 1);
  const values = [...arcValues(sentences), ...neighbourValues(sentences)].filter(([, value]) => asByte(value) !== 0);
  const profiles = profilesOf(sentences);
  const bytes = new Int8Array(profiles.size * PROFILE);
  for (const [i, profile] of [...profiles.values()].entries()) bytes.set(profile.map(asByte), i * PROFILE);
  return {
    "statistics.groups": Int32Array.from(profiles.keys()),
    "statistics.profiles": bytes,
    "statistics.keys": Int32Array.from(values, ([key]) => key),
    "statistics.values": Int8Array.from(values, ([, value]) => asByte(value)),
  };
}

function profilesOf(sentences: Node[][]): Map<number, number[]> {
  const count = TRAITS.length;
  const groups = new Map<number, number[]>();
  const nothing: number[] = new Array(count + 1).fill(0);
  const whole = nothing.slice();
  for (const nodes of sentences) {
    nodes.forEach((node, word) => {
      const traits = [count];
      for (let i = 0; i < count; i++) if (TRAITS[i](nodes, word)) traits.push(i);
      for (const trait of traits) whole[trait]++;
      GROUPINGS.forEach((groupOf, grouping) => {
        const key = keyOf(TABLES.profile, grouping, groupOf(node));
        let sums = groups.get(key);
        if (!sums) {
          sums = nothing.slice();
          groups.set(key, sums);
        }
        for (const trait of traits) sums[trait]++;
      });
    });
  }
  const profiles = new Map<number, number[]>();
  for (const [key, sums] of groups) {
    const seen = sums[count];
    if (seen < LEAST_SIGHTINGS) continue;
    const leanings = TRAITS.map((_, i) => (2 * (sums[i] - (seen * whole[i]) / whole[count])) / (seen + DOUBT));
    profiles.set(key, [...leanings, seen / (seen + DOUBT), Math.sqrt((10 * (seen - 1)) / whole[count])]);
  }
  return profiles;
}

/** The mean of observations from -1 to 1: which side a head is on, or whether a word so placed is the head. */
function arcValues(sentences: Node[][]): [number, number][] {
  const sums = new Sums();
  for (const nodes of sentences) {
    nodes.forEach((node, word) => {
      const { arc, englishHead, ruleHead } = node;
      const isDirect = arc !== undefined && !arc.bridged && arc.sharedWith === undefined;
      if (isDirect && englishHead >= 0) {
        sums.add(relationKey(node.englishLabel), Math.sign(englishHead - word));
        sums.add(kindKey(node, nodes[englishHead]), Math.sign(englishHead - word));
      }
      for (const step of [-1, 1]) {
        const met: boolean[] = [];
        for (let head = word + step; head >= 0 && head < nodes.length; head += step) {
          const other = nodes[head];
          const place = placing(other, Number(step > 0), head === word + step ? 0 : met[other.wordClass] ? 2 : 1);
          met[other.wordClass] = true;
          if (isDirect && other.arc)
            sums.add(keyOf(TABLES.projected, node.kind.index, place), head === englishHead ? 1 : -1);
          sums.add(keyOf(TABLES.ruled, node.gloss, place), head === ruleHead ? 1 : -1);
        }
      }
    });
  }
  const attested = [...sums.all].filter(([, { count }]) => count >= LEAST_SIGHTINGS);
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
