/** Reads tags, links and trees off their tiers, for one phrase at a time. Broken references are passed over. */

import type { Token, WordLink } from "../../example/example.js";
import { type Dependencies, isAbove, type Link, ROOT, type Tree, UNATTACHED } from "../../example/example.js";
import { addTo } from "../../learn/tally.js";
import { LIMITS } from "../../limits.js";
import { firstId, idsOf } from "../../xigt/expression.js";
import type { Item, Tier } from "../../xigt/model.js";
import type { Resolver } from "../../xigt/resolver.js";

type Positions = Map<string | undefined, number>;

function positionsOf(tokens: Token[]): Positions {
  const positions: Positions = new Map();
  for (let i = 0; i < tokens.length; i++) positions.set(tokens[i].id, i);
  return positions;
}

/** The positions of the tokens that an expression names. */
function named(expression: string | undefined, positions: Positions): number[] {
  if (expression === undefined) return [];
  const only = positions.get(expression);
  return only === undefined ? idsOf(expression).flatMap((id) => positions.get(id) ?? []) : [only];
}

export function readTags(tier: Tier | undefined, tokens: Token[], resolver: Resolver): (string | undefined)[] {
  const tags: (string | undefined)[] = tokens.map(() => undefined);
  if (!tier) return tags;
  const positions = positionsOf(tokens);
  for (const item of tier.items) {
    for (const word of named(item.attributes.alignment, positions))
      tags[word] ??= resolver.text(tier, item).trim() || undefined;
  }
  return tags;
}

export function readDependencies(tier: Tier | undefined, tokens: Token[]): Dependencies | undefined {
  if (!tier) return undefined;
  const positions = positionsOf(tokens);
  const heads = tokens.map(() => UNATTACHED);
  const labels = tokens.map(() => "");
  let found = false;
  for (const { attributes, text } of tier.items) {
    const head = attributes.head ? (named(attributes.head, positions)[0] ?? UNATTACHED) : ROOT;
    for (const word of named(attributes.dep, positions)) {
      if (heads[word] !== UNATTACHED || isAbove(heads, word, head)) continue;
      heads[word] = head;
      labels[word] = text?.trim() ?? "";
      found = true;
    }
  }
  return found ? { heads, labels } : undefined;
}

export function readTree(tier: Tier | undefined, tokens: Token[], resolver: Resolver): Tree | undefined {
  if (!tier) return undefined;
  const positions = positionsOf(tokens);
  const childIds = new Map<Item, string[]>();
  const below = new Set<string>();
  for (const item of tier.items) {
    if (!item.attributes.children) continue;
    const ids = idsOf(item.attributes.children);
    childIds.set(item, ids);
    for (const id of ids) below.add(id);
  }
  const visited = new Set<Item>();

  const build = (item: Item | undefined, depth: number): Tree[] => {
    if (!item || visited.has(item) || depth > 4 * LIMITS.sentenceWords) return [];
    visited.add(item);
    const label = resolver.text(tier, item).trim();
    const words = named(item.attributes.alignment, positions);
    if (words.length > 0) return words.map((word) => ({ label, word, children: [], id: item.id }));
    const children = (childIds.get(item) ?? []).flatMap((id) => build(resolver.item(tier, id), depth + 1));
    return children.length > 0 ? [{ label, word: undefined, children, id: item.id }] : [];
  };

  const tops = tier.items.filter((item) => !below.has(item.id)).flatMap((item) => build(item, 0));
  return tops.length > 1 ? { label: "ROOT", word: undefined, children: tops } : tops[0];
}

interface LinkEnds {
  words: Token[];
  glossWords: (Token & { word?: number; glosses: (Token & { morpheme?: Token })[] })[];
  englishWords: Token[];
}

/** Links may run either way, and may point at gloss words, morpheme glosses, words or morphemes. */
export function readLinks(tier: Tier | undefined, phrase: LinkEnds): WordLink[] {
  if (!tier) return [];
  const english = positionsOf(phrase.englishWords);
  const targets = new Map<string, Omit<Link, "english">>();
  phrase.glossWords.forEach(({ id, glosses, word }, glossWord) => {
    targets.set(id, { glossWord });
    if (word !== undefined) targets.set(phrase.words[word].id, { glossWord });
    glosses.forEach(({ id, morpheme }, gloss) => {
      targets.set(id, { glossWord, gloss });
      if (morpheme) targets.set(morpheme.id, { glossWord, gloss });
    });
  });
  const links: WordLink[] = [];
  for (const { id: item, attributes } of tier.items) {
    const { source, target } = attributes;
    const [from, to] = english.has(firstId(target)) ? [target, source] : [source, target];
    for (const id of to !== undefined && targets.has(to) ? [to] : idsOf(to)) {
      const end = targets.get(id);
      if (!end) continue;
      for (const word of named(from, english))
        links.push({ english: word, glossWord: end.glossWord, gloss: end.gloss, confidence: undefined, id: item });
    }
  }
  return links;
}

/** The references by which an annotation, or the tree node above one, says what it is about. */
const ABOUT: string[] = ["alignment", "dep", "source", "target", "children"];

/** Picks out one phrase's part of a tier, so that an IGT of many phrases is not read whole for each of them. */
class TierIndex {
  private readonly positions = new Map<string, number[]>();

  constructor(private readonly tier: Tier) {
    tier.items.forEach(({ attributes }, position) => {
      for (const id of ABOUT.flatMap((attribute) => idsOf(attributes[attribute]))) {
        addTo(this.positions, id, position);
      }
    });
  }

  about(tokens: Token[]): Tier {
    const { items } = this.tier;
    const found = new Set(tokens.flatMap(({ id }) => this.positions.get(id) ?? []));
    // A set's iterator also visits what is added meanwhile, so this climbs to the top of a tree.
    for (const position of found) for (const above of this.positions.get(items[position].id) ?? []) found.add(above);
    return {
      ...this.tier,
      items: [...found].sort((first, second) => first - second).map((position) => items[position]),
    };
  }
}

/** A smaller tier is quicker to read whole. */
const WORTH_AN_INDEX = 200;

/** The indexes of one IGT's tiers. */
export class TierParts {
  private indexes: Map<Tier, TierIndex> | undefined;

  /** The tier, perhaps without the items that say nothing of these tokens. */
  about(tier: Tier | undefined, tokens: Token[]): Tier | undefined {
    if (!tier || tier.items.length < WORTH_AN_INDEX) return tier;
    this.indexes ??= new Map();
    const index = this.indexes.get(tier) ?? new TierIndex(tier);
    this.indexes.set(tier, index);
    return index.about(tokens);
  }
}
