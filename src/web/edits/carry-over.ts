/** Keeps someone's tier when the tiers under it change, if all that it refers to is still there. */
import { IgtView } from "../../igt/view.js";
import { idsOf } from "../../xigt/expression.js";
import type { Igt, Tier } from "../../xigt/model.js";
import { REFERENCES } from "../../xigt/resolver.js";

/** Such a tier is wrong once it leaves out a word, whereas tags and links may be partial. */
const COVERING_TYPES: string[] = ["words", "morphemes", "glosses", "dependencies", "phrase-structure"];

/** An id at the start of an expression or after a joiner; what stands in brackets is numbers. */
const ID_IN_EXPRESSION = /(?<=^|[\s,+])[\p{L}_][-.\p{L}\p{N}_]*/gu;

/** The attributes by which a tier refers into other tiers. */
export function outwardReferences(tier: Tier): string[] {
  return REFERENCES.filter((attribute) => (tier.attributes[attribute] ?? tier.id) !== tier.id);
}

/** The ids of a tier's items, by what they say. */
function idsByText(view: IgtView, tier: Tier): Map<string, string[]> {
  const ids = new Map<string, string[]>();
  for (const item of tier.items) {
    const text = `${item.attributes.tag?.split("+")[0]} ${view.text(tier, item)}`;
    ids.get(text)?.push(item.id) ?? ids.set(text, [item.id]);
  }
  return ids;
}

/** Old ids to new. The second "the" stays the second "the"; if their number changed, only an id can tell. */
function matchItems(
  before: Map<string, string[]>,
  after: Map<string, string[]>,
  idsHold: boolean,
): Map<string, string> {
  const matches = new Map<string, string>();
  for (const [text, oldIds] of before) {
    const newIds = after.get(text) ?? [];
    const present = new Set(newIds);
    oldIds.forEach((id, i) => {
      if (idsHold && present.has(id)) matches.set(id, id);
      else if (!idsHold && oldIds.length === newIds.length) matches.set(id, newIds[i]);
    });
  }
  return matches;
}

/** What has become of a tier of the IGT as it was: `remade` if a stage numbered its items anew. */
export type Successor = (old: Tier) => { tier: Tier | undefined; remade: boolean };

/** A copy of `tier` that refers into `after` as it did into `before`, or nothing if it would dangle. */
export function carryOver(tier: Tier, before: Igt, after: Igt, successorOf: Successor): Tier | undefined {
  const [oldView, newView] = [new IgtView(before), new IgtView(after)];
  const carried = structuredClone(tier);
  for (const attribute of outwardReferences(tier)) {
    const old = before.tiers.find(({ id }) => id === tier.attributes[attribute]);
    if (!old) continue;
    const { tier: current, remade } = successorOf(old);
    if (!current) return undefined;
    if (COVERING_TYPES.includes(tier.type) && old.type !== "odin" && current.items.length > old.items.length) {
      return undefined;
    }
    const oldIds = new Set(old.items.map(({ id }) => id));
    const matches = matchItems(idsByText(oldView, old), idsByText(newView, current), !remade);
    carried.attributes[attribute] = current.id;
    for (const { attributes } of carried.items.filter((item) => item.attributes[attribute] !== undefined)) {
      if (idsOf(attributes[attribute]).some((id) => oldIds.has(id) && !matches.has(id))) return undefined;
      attributes[attribute] = attributes[attribute].replace(ID_IN_EXPRESSION, (id) => matches.get(id) ?? id);
    }
  }
  return carried;
}
