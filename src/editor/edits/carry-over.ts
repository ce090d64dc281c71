/** Keeps someone's tier when the words under it change. */

import { IgtView } from "../../adapter/view.js";
import { pairUp } from "../../analysis/pair-up.js";
import { idsOf, spansOf } from "../../xigt/expression.js";
import type { Igt, Item, Tier } from "../../xigt/model.js";
import { REFERENCES } from "../../xigt/resolver.js";
import { insertItem, refersTo, removeItem } from "./items.js";

/** An id at the start of an expression or after a joiner; what stands in brackets is numbers. */
const ID_IN_EXPRESSION = /(?<=^|[\s,+])[\p{L}_][-.\p{L}\p{N}_]*/gu;

/** The attributes by which a tier refers into other tiers. */
export function outwardReferences(tier: Tier): string[] {
  return REFERENCES.filter((attribute) => (tier.attributes[attribute] ?? tier.id) !== tier.id);
}

/** What has become of a tier of the IGT as it was. */
export interface Succession {
  tier: Tier;
  /** Old ids to new, for the items that are still there. */
  ids: Map<string, string>;
  /** The old ids of the items that are gone, or whose text has changed. */
  retyped: Set<string>;
  added: Item[];
}

/** Items that were changed in place keep their ids. Those that a stage numbered anew are found by their text. */
export function successionOf(before: Igt, old: Tier, after: Igt, tier: Tier, remade: boolean): Succession {
  const textsOf = (igt: Igt, of: Tier): string[] => {
    const view = new IgtView(igt);
    return of.items.map((item) => view.text(of, item));
  };
  const [oldTexts, texts] = [textsOf(before, old), textsOf(after, tier)];
  const positions = new Map(tier.items.map(({ id }, position) => [id, position]));
  const pairs = remade ? pairUp(oldTexts, texts) : new Map(old.items.map(({ id }, i) => [i, positions.get(id) ?? -1]));
  const [ids, retyped] = [new Map<string, string>(), new Set(old.items.map(({ id }) => id))];
  for (const [i, j] of pairs) {
    if (j >= 0) ids.set(old.items[i].id, tier.items[j].id);
    if (oldTexts[i] === texts[j]) retyped.delete(old.items[i].id);
  }
  const reached = new Set(ids.values());
  return { tier, ids, retyped, added: tier.items.filter(({ id }) => !reached.has(id)) };
}

/** Takes out of a tier what it said of a word that is gone, and gives it a place for a new one. */
interface Mender {
  remove(tier: Tier, item: Item, attribute: string): void;
  add?(igt: Igt, tier: Tier, word: string, neighbour: string, isFirst: boolean): void;
}

const parentOf = (tree: Tier, item: Item): Item | undefined =>
  tree.items.find((node) => refersTo(node, "children", item));

function removeNode(tree: Tier, node: Item): void {
  const parent = parentOf(tree, node);
  removeItem(tree, node);
  if (!parent) return;
  const children = idsOf(parent.attributes.children).filter((id) => id !== node.id);
  parent.attributes.children = children.join(" ");
  if (children.length === 0) removeNode(tree, parent);
}

const MENDERS: Partial<Record<string, Mender>> = {
  pos: { remove: removeItem },
  "bilingual-alignments": { remove: removeItem },
  dependencies: {
    remove(tier, arc, attribute): void {
      if (attribute !== "dep") return;
      removeItem(tier, arc);
      let { head } = arc.attributes;
      for (const orphan of tier.items.filter(({ attributes }) => attributes.head === arc.attributes.dep)) {
        if (head) orphan.attributes.head = head;
        else {
          delete orphan.attributes.head;
          orphan.text = arc.text;
          head = orphan.attributes.dep;
        }
      }
    },
    add: (igt, tier, dep, head) => void insertItem(igt, tier, { dep, head }, "dep"),
  },
  "phrase-structure": {
    remove: removeNode,
    add(igt, tree, word, neighbour, isFirst): void {
      const sister = tree.items.find((node) => refersTo(node, "alignment", { id: neighbour }));
      const leaf = insertItem(igt, tree, { alignment: word }, "X");
      const parent = sister && parentOf(tree, sister);
      if (!parent) return;
      const children = idsOf(parent.attributes.children);
      parent.attributes.children = children
        .toSpliced(children.indexOf(sister.id) + (isFirst ? 0 : 1), 0, leaf.id)
        .join(" ");
    },
  },
};

/** A copy of `tier` that refers into `after` as it did into the old IGT, or nothing if it cannot be made to. */
export function carryOver(
  tier: Tier,
  after: Igt,
  successionOfId: (id: string) => Succession | undefined,
): Tier | undefined {
  const carried = structuredClone(tier);
  const mender = MENDERS[tier.type];
  const successions = new Map<string, Succession>();
  for (const attribute of outwardReferences(tier)) {
    const succession = successionOfId(tier.attributes[attribute]);
    if (!succession) return undefined;
    successions.set(attribute, succession);
    for (const item of carried.items) {
      const spans = spansOf(item.attributes[attribute]);
      if (spans.some(({ id, start, end }) => (start ?? end) !== undefined && succession.retyped.has(id)))
        return undefined;
      const left = spans.filter(({ id }) => succession.ids.has(id) || !succession.retyped.has(id));
      if (left.length === spans.length) continue;
      if (!mender) return undefined;
      if (left.length > 0) item.attributes[attribute] = left.map(({ id }) => id).join(",");
      else mender.remove(carried, item, attribute);
    }
  }
  for (const [attribute, { tier: referent, ids }] of successions) {
    carried.attributes[attribute] = referent.id;
    for (const { attributes } of carried.items.filter((item) => item.attributes[attribute] !== undefined)) {
      attributes[attribute] = attributes[attribute].replace(ID_IN_EXPRESSION, (id) => ids.get(id) ?? id);
    }
  }
  const words = successions.get("dep") ?? successions.get("alignment");
  const whole = { ...after, tiers: [...after.tiers, carried] };
  for (const word of words && mender?.add ? words.added : []) {
    const items = words?.tier.items ?? [];
    const neighbour = items[items.indexOf(word) - 1] ?? items.find((item) => !words?.added.includes(item));
    if (!neighbour) return undefined;
    mender?.add?.(whole, carried, word.id, neighbour.id, items[0] === word);
  }
  return carried;
}
