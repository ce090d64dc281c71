/** Changes items where they stand, so that their ids and unknown attributes survive an edit. */

import type { IgtView } from "../../adapter/view.js";
import type { Token } from "../../example/structures.js";
import { replaceForbidden } from "../../xigt/escape.js";
import { idsOf } from "../../xigt/expression.js";
import type { Attributes, Igt, Item, Tier } from "../../xigt/model.js";
import { existing, Refusal } from "./edit.js";

/** Adds an item with an id that nothing in the IGT has. */
export function insertItem(igt: Igt, tier: Tier, attributes: Attributes, text?: string, after?: Item): Item {
  const taken = new Set(igt.tiers.flatMap(({ id, items }) => [id, ...items.map((item) => item.id)]));
  let number = tier.items.length + 1;
  while (taken.has(tier.id + number)) number++;
  const item: Item = { id: tier.id + number, attributes, text };
  tier.items.splice(after ? tier.items.indexOf(after) + 1 : tier.items.length, 0, item);
  return item;
}

export function itemOf(tier: Tier, { id }: { id: string }): Item {
  const found = tier.items.find((item) => item.id === id);
  return existing(found, "an item");
}

export function removeItem(tier: Tier, item: Item): void {
  tier.items = tier.items.filter((other) => other !== item);
}

export function tierOrNew(view: IgtView, role: string, make: () => Tier): Tier {
  const tier = view.tier(role) ?? make();
  if (!view.igt.tiers.includes(tier)) view.igt.tiers.push(tier);
  return tier;
}

export function refersTo(item: Item, attribute: string, { id }: { id: string }): boolean {
  return idsOf(item.attributes[attribute]).includes(id);
}

/** The item that annotates this token and no other. One that it shared with others is divided first. */
export function annotationOf(igt: Igt, tier: Tier, attribute: string, token: Token): Item | undefined {
  const item = tier.items.find((each) => refersTo(each, attribute, token));
  const others = idsOf(item?.attributes[attribute]).filter((id) => id !== token.id);
  if (!item || others.length === 0) return item;
  item.attributes[attribute] = others.join(",");
  return insertItem(igt, tier, { ...item.attributes, [attribute]: token.id }, item.text, item);
}

/** A tag, relation or category as it was typed. Brackets and CoNLL-U have no room for a space in one. */
export function checkedLabel(typed: string): string {
  const label = replaceForbidden(typed.trim());
  if (label === "" || /\s/.test(label)) throw new Refusal("A label is one word, with no spaces.");
  return label;
}
