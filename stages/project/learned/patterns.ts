/**
 * Divergence patterns (Georgi, Xia and Lewis 2014): ways in which the language's trees regularly differ from projected
 * ones. They are learned greedily, each from the trees as the ones before it left them.
 */

import { isAbove, ROOT } from "../../../src/example/example.js";
import { maxBy } from "../../../src/learn/tally.js";
import { isPunctuation, markerOf } from "../kinds.js";
import type { DraftTree, Kind, TreeExample } from "../sentence.js";

interface Correction {
  /**
   * `swap`: the word heads what projection made its head. `merge`: it depends on another word that translates the same
   * English word. `spurious`: it has no English word, and depends on the nearest word of some class.
   */
  type: "swap" | "merge" | "spurious";
  /** A tag, or a function word's tag and gloss. */
  word: string;
  /** The other word's tag; for `spurious`, `word`, `verb` or `nominal`. */
  other: string;
  /** Where the other word stands. */
  side: "before" | "after";
}

export interface Pattern extends Correction {
  /** How many heads it put right in the training trees, and how many it spoiled. */
  mended: number;
  spoiled: number;
}

/** A pattern must gain this many heads, and mend twice as many as it spoils. Less is often chance. */
const LEAST_GAIN = 3;
const MOST_PATTERNS = 40;

const TARGETS: Record<string, (kind: Kind) => boolean> = {
  word: (kind) => !isPunctuation(kind),
  verb: (kind) => kind.isVerbal,
  nominal: (kind) => kind.isNominal,
};

/** A place where a correction applies, and the arc that it would make there. */
interface Site {
  correction: Correction;
  key: string;
  dependent: number;
  head: number;
}

const keyOf = ({ type, word, other, side }: Correction): string => `${type} ${other} ${side} ${word}`;

function sitesAt({ sentence: { words, links }, kinds, heads }: DraftTree, word: number): Site[] {
  if (isPunctuation(kinds[word])) return [];
  const marker = markerOf(words[word]);
  const names = marker ? [words[word].tag, `${words[word].tag} ${marker}`] : [words[word].tag];
  const sites: Site[] = [];
  const add = (type: Correction["type"], other: number, otherName: string = words[other].tag): void => {
    const [dependent, head] = type === "swap" ? [other, word] : [word, other];
    for (const name of names) {
      const correction: Correction = { type, word: name, other: otherName, side: other < word ? "before" : "after" };
      sites.push({ correction, key: keyOf(correction), dependent, head });
    }
  };
  if (heads[word] !== ROOT) add("swap", heads[word]);
  links.forEach((linked, other) => {
    if (other !== word && linked.some((english) => links[word].includes(english))) add("merge", other);
  });
  for (const [name, fits] of links[word].length === 0 ? Object.entries(TARGETS) : []) {
    const before = kinds.findLastIndex((kind, other) => other < word && fits(kind));
    const after = kinds.findIndex((kind, other) => other > word && fits(kind));
    for (const other of [before, after]) if (other >= 0) add("spurious", other, name);
  }
  return sites;
}

/** Hangs one word on another. If that was below it, it first moves up into its place, so the tree stays one tree. */
function reattach(heads: number[], { dependent, head }: Site): void {
  if (isAbove(heads, dependent, head)) heads[head] = heads[dependent];
  heads[dependent] = head;
}

function applyPattern(tree: DraftTree, pattern: Correction): DraftTree {
  const corrected = { ...tree, heads: [...tree.heads] };
  const [key, [tag]] = [keyOf(pattern), pattern.word.split(" ", 1)];
  tree.sentence.words.forEach((source, word) => {
    const site = source.tag === tag ? sitesAt(corrected, word).find((candidate) => candidate.key === key) : undefined;
    if (site) reattach(corrected.heads, site);
  });
  return corrected;
}

export function applyPatterns(tree: DraftTree, patterns: readonly Correction[]): DraftTree {
  return patterns.reduce(applyPattern, tree);
}

/** What each correction would do to one tree, a site at a time. */
function effectsOn({ tree, wanted }: TreeExample): Map<string, Pattern> {
  const effects = new Map<string, Pattern>();
  for (const word of tree.heads.keys()) {
    for (const site of sitesAt(tree, word)) {
      const effect = effects.get(site.key) ?? { ...site.correction, mended: 0, spoiled: 0 };
      effects.set(site.key, effect);
      const heads = [...tree.heads];
      reattach(heads, site);
      for (const moved of [site.dependent, site.head]) {
        if (heads[moved] === tree.heads[moved]) continue;
        if (heads[moved] === wanted.heads[moved]) effect.mended++;
        else if (tree.heads[moved] === wanted.heads[moved]) effect.spoiled++;
      }
    }
  }
  return effects;
}

export function learnPatterns(given: TreeExample[]): Pattern[] {
  const totals = new Map<string, Pattern>();
  const count = (effects: Map<string, Pattern>, sign: number): Map<string, Pattern> => {
    for (const [key, effect] of effects) {
      const total = totals.get(key) ?? { ...effect, mended: 0, spoiled: 0 };
      totals.set(key, total);
      total.mended += sign * effect.mended;
      total.spoiled += sign * effect.spoiled;
    }
    return effects;
  };
  const examples = given.map((example) => ({ ...example, effects: count(effectsOn(example), 1) }));
  const gainOf = ({ mended, spoiled }: Pattern): number => (mended >= 2 * spoiled ? mended - spoiled : 0);

  const patterns = new Map<string, Pattern>();
  while (patterns.size < MOST_PATTERNS) {
    const open = [...totals].filter(([key, total]) => !patterns.has(key) && gainOf(total) >= LEAST_GAIN);
    if (open.length === 0) break;
    const [key, best] = maxBy(open, ([, total]) => gainOf(total));
    patterns.set(key, { ...best });
    for (const example of examples.filter(({ effects }) => effects.has(key))) {
      count(example.effects, -1);
      example.tree = applyPattern(example.tree, best);
      example.effects = count(effectsOn(example), 1);
    }
  }
  return [...patterns.values()];
}
