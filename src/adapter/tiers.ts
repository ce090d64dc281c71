/** The released builders, which make tiers from plain tags, links and trees, and chooses their ids. */

import type { Token } from "../example/example.js";
import { type Dependencies, type Link, ROOT, type Tree } from "../example/example.js";
import { freeId } from "../example/layers.js";
import { addNodes, ItemList } from "../formats/xigt/items.js";
import { markProvenance } from "../formats/xigt/roles.js";
import type { Attributes, Igt, Item, Tier } from "../xigt/model.js";
import type { IgtView, PhraseItems } from "./view.js";

/** An empty tier. Its id is `name`, or `name_b`, `name_c`… where the IGT uses that id or its items' ids. */
export function newTier(igt: Igt, name: string, type: string, attributes: Attributes = {}): Tier {
  return { id: freeId(igt.tiers, name), type, attributes, items: [] };
}

/** Appends an item, numbered after the tier: `w1`, `w2`… */
export function addItem(tier: Tier, attributes: Attributes, text?: string): Item {
  const item: Item = { id: tier.id + (tier.items.length + 1), attributes, text };
  tier.items.push(item);
  return item;
}

function idOf(view: IgtView, role: string): string {
  return view.tier(role)?.id ?? role;
}

/** An empty `pos` tier over `w`, `gw` or `tw`. */
export function tagTier(view: IgtView, over: string): Tier {
  return newTier(view.igt, `${over}-pos`, "pos", { alignment: idOf(view, over) });
}

export function addTags(tier: Tier, tokens: Token[], tags: (string | undefined)[]): void {
  tokens.forEach((token, i) => {
    if (tags[i]) addItem(tier, { alignment: token.id }, tags[i]);
  });
}

export function dependencyTier(view: IgtView, over: string): Tier {
  const id = idOf(view, over);
  return newTier(view.igt, `${over}-ds`, "dependencies", { dep: id, head: id });
}

export function addDependencies(tier: Tier, tokens: Token[], { heads, labels }: Dependencies): void {
  tokens.forEach(({ id }, i) => {
    if (heads[i] === ROOT) addItem(tier, { dep: id }, labels[i]);
    else if (heads[i] >= 0) addItem(tier, { dep: id, head: tokens[heads[i]].id }, labels[i]);
  });
}

export function treeTier(view: IgtView, over: string): Tier {
  const tier = newTier(view.igt, `${over}-ps`, "phrase-structure", { alignment: idOf(view, over) });
  tier.attributes.children = tier.id;
  return tier;
}

/** Adds the leaves first, then each node after its children. */
export function addTree(tier: Tier, tokens: Token[], tree: Tree): void {
  addNodes(new ItemList(tier.items), tokens, tree, () => tier.id + (tier.items.length + 1));
}

/** An empty alignment tier, from English words to morpheme glosses (`g`) or to gloss words (`gw`). */
export function linkTier(view: IgtView, target: "g" | "gw"): Tier {
  return newTier(view.igt, "a", "bilingual-alignments", { source: idOf(view, "tw"), target: idOf(view, target) });
}

/**
 * In a tier that points at `g`, a link with no `gloss` goes to the word's first. Repeated links are added once.
 * Returns each new item with its link.
 */
export function addLinks<L extends Link>(tier: Tier, target: "g" | "gw", phrase: PhraseItems, links: L[]): [Item, L][] {
  const added = new Map<string, [Item, L]>();
  for (const link of links) {
    const { english, glossWord, gloss = 0 } = link;
    const word = phrase.glossWords[glossWord];
    const end = target === "g" ? word.glosses[gloss] : word;
    const source = phrase.englishWords[english].id;
    if (!end || added.has(`${source} ${end.id}`)) continue;
    added.set(`${source} ${end.id}`, [addItem(tier, { source, target: end.id }), link]);
  }
  return [...added.values()];
}

/** Records how a tier was made, in place of any earlier record. The runner dates a stage's tiers. */
export function setProvenance(tier: Tier, method: string, details: Attributes = {}): Tier {
  return markProvenance(tier, { date: "", source: "intent", method, ...details });
}
