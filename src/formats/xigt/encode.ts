/** Writes the model as an IGT. What a file had stays as it was, but for the items whose values have changed. */

import { markProvenance } from "../../adapter/provenance.js";
import type { Example, Layer } from "../../example/example.js";
import { TOKEN_LAYERS } from "../../example/example.js";
import { idsOf } from "../../xigt/expression.js";
import type { Igt, Item, Tier } from "../../xigt/model.js";
import { decode } from "./decode.js";
import { itemsOf, newTierOf } from "./items.js";
import { encodeNotes } from "./notes.js";

/** The IGT shares the stored tiers that have not changed. */
export function encode(example: Example): Igt {
  const { id, attributes, layers, stored } = example;
  const before = stored && example.isRevised ? decode(stored) : undefined;
  const tiers = layers.map((layer) => {
    if (!layer.stored) return withProvenance(newTierOf(example, layer), layer);
    const tier = before ? revisedTier(layer.stored, layer.name, before, example) : layer.stored;
    return layer.provenance ? withProvenance({ ...tier, metadata: structuredClone(tier.metadata) }, layer) : tier;
  });
  const igt: Igt = { id, attributes, metadata: encodeNotes(example, before), tiers };
  if (stored?.foreign) igt.foreign = stored.foreign;
  return igt;
}

const withProvenance = (tier: Tier, { provenance }: Layer): Tier =>
  provenance ? markProvenance(tier, provenance) : tier;

/** Makes `example` what the IGT says. */
export function decodeInto(example: Example, igt: Igt): void {
  Object.assign(example, decode(igt));
}

/** Whether the stored tiers or notes may say something of the words in these new layers. They must then be read again. */
export function mayReferToNewWords({ stored, notes }: Example, added: Layer[]): boolean {
  const made = added.filter(({ name, stored }) => !stored && TOKEN_LAYERS.includes(name));
  if (made.length === 0) return false;
  const above = (stored?.tiers ?? []).filter(({ type }) => type !== "odin");
  const isReferredTo = ({ id }: Layer): boolean => above.some((tier) => Object.values(tier.attributes).includes(id));
  // Morphemes, glosses and English words only add to words that are in their places already.
  const placesWords = made.some(({ name }) => name !== "m" && name !== "g" && name !== "tw");
  const hasWordNotes = notes.some(
    ({ name }) =>
      name === "pinned" ||
      (name === "morpheme" && made.some((layer) => layer.name === "m")) ||
      (placesWords && WORD_NOTES.includes(name)),
  );
  return hasWordNotes || (placesWords && above.length > 0) || made.some(isReferredTo);
}

const WORD_NOTES: string[] = ["word", "lemmas", "features", "confidence"];

/** The attribute by which a tag or an arc is known. Other items are known by their own ids. */
const KEYS: Partial<Record<string, string>> = { pos: "alignment", dependencies: "dep" };

/** Compares what intent would write for the two states of the example, and makes the same changes to the tier. */
function revisedTier(tier: Tier, name: string, before: Example, example: Example): Tier {
  const attribute = KEYS[tier.type];
  const keysOf = (item: Item): string[] => (attribute ? idsOf(item.attributes[attribute]) : [item.id]);
  const byKey = (state: Example): Map<string, Item[]> => {
    const groups = new Map<string, Item[]>();
    for (const item of itemsOf(state, name, tier, idMaker(tier, state))) {
      const [key] = keysOf(item);
      groups.set(key, [...(groups.get(key) ?? []), attribute ? { ...item, id: "" } : item]);
    }
    return groups;
  };
  const [was, now] = [byKey(before), byKey(example)];
  const isSame = (key: string): boolean => JSON.stringify(was.get(key)) === JSON.stringify(now.get(key));
  if ([...was.keys(), ...now.keys()].every(isSame)) return tier;

  // A new item follows the one that is before it in the model.
  const storedKeys = new Set(tier.items.flatMap(keysOf));
  const followers = new Map<string | undefined, Item[]>();
  let last: string | undefined;
  for (const [key, group] of now) {
    if (storedKeys.has(key)) last = key;
    else if (!isSame(key)) followers.set(last, [...(followers.get(last) ?? []), ...group]);
  }
  const items: Item[] = followers.get(undefined) ?? [];
  const done = new Set<string>();
  for (const item of tier.items) {
    const keys = keysOf(item).filter((key) => !done.has(key));
    if (keysOf(item).every(isSame)) items.push(item);
    else {
      // An item that stated several values gives way to one for each.
      const fresh = keys.flatMap((key) => now.get(key) ?? []);
      const old = keys.flatMap((key) => was.get(key) ?? []);
      items.push(...fresh.map((one) => patched(item, old.length === 1 && keys.length === 1 ? old[0] : undefined, one)));
    }
    for (const key of keys) items.push(...(followers.get(key) ?? []));
    for (const key of keys) done.add(key);
  }
  const attributes =
    tier.type === "dependencies"
      ? { ...tier.attributes, head: tier.attributes.head ?? tier.attributes.dep }
      : tier.attributes;
  return { ...tier, attributes, items: withUniqueIds(items, tier, example) };
}

/** The stored item, with what differs between `old` and `fresh`. Its id and unknown attributes survive. */
function patched(stored: Item, old: Item | undefined, fresh: Item): Item {
  const attributes = { ...stored.attributes };
  for (const name in old?.attributes ?? { head: "" }) if (!(name in fresh.attributes)) delete attributes[name];
  for (const name in fresh.attributes) {
    if (fresh.attributes[name] !== old?.attributes[name]) attributes[name] = fresh.attributes[name];
  }
  return { ...stored, attributes, text: old && old.text === fresh.text ? stored.text : fresh.text };
}

/** Numbers after the tier, past the ids that the example and its file have. */
function idMaker(tier: Tier, { stored }: Example, others: readonly Item[] = []): () => string {
  let taken: Set<string> | undefined;
  let number = tier.items.length;
  return () => {
    taken ??= new Set([...(stored?.tiers ?? []).flatMap((one) => [one, ...one.items]), ...others].map(({ id }) => id));
    do number++;
    while (taken.has(tier.id + number));
    return tier.id + number;
  };
}

function withUniqueIds(items: Item[], tier: Tier, example: Example): Item[] {
  const [nextId, kept] = [idMaker(tier, example, items), new Set(tier.items)];
  const seen = new Set(items.filter((item) => kept.has(item)).map(({ id }) => id));
  return items.map((item) => {
    if (kept.has(item)) return item;
    const id = item.id === "" || seen.has(item.id) ? nextId() : item.id;
    seen.add(id);
    return { ...item, id };
  });
}
