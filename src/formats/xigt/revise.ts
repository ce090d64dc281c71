/** Writes an example's changes into the tiers that it was read from. Ids, unknown attributes and other items stay. */

import { type Example, type Layer, TOKEN_LAYERS } from "../../example/example.js";
import { layerOf, newLayerId } from "../../example/layers.js";
import { groupBy } from "../../learn/tally.js";
import { firstId, idsOf, type Span, spansOf } from "../../xigt/expression.js";
import type { Attributes, Item, Tier } from "../../xigt/model.js";
import { REFERENCES, textAttribute } from "../../xigt/resolver.js";
import { decode } from "./decode.js";
import { itemsOf, newTierOf, referencesOf } from "./items.js";

/** The old and the new text of each line, word and morpheme that is spelled otherwise now, by its id. */
type Respellings = Map<string, [was: string, now: string]>;

/** Each layer's tier. The `misfits` refer to what is gone or respelled, in a way that cannot be mended. */
export function revise(before: Example, example: Example): { tiers: Map<Layer, Tier>; misfits: Set<Layer> } {
  const respellings = respellingsBetween(before, example);
  const [tiers, misfits] = [new Map<Layer, Tier>(), new Set<Layer>()];
  for (const layer of example.layers) {
    const { name, stored } = layer;
    let tier: Tier | undefined = stored ?? newTierOf(example, layer);
    if (stored && referencesOf(example, name)) tier = revisedTier(stored, name, before, example, respellings);
    else if (stored && respellings.size > 0) {
      const items = stored.items.flatMap((item) => withMovedSpans(item, respellings) ?? []);
      tier = items.length === stored.items.length ? { ...stored, items } : undefined;
    }
    tiers.set(layer, tier ?? (stored as Tier));
    if (!tier) misfits.add(layer);
  }
  // What one tier loses, another may refer to.
  for (let isSettled = false; !isSettled; ) {
    isSettled = true;
    const losses = lossesOf(before, tiers, misfits);
    for (const [layer, tier] of tiers) {
      const mended = layer.stored && !misfits.has(layer) ? withoutLosses(tier, layer, losses) : tier;
      isSettled &&= mended === tier;
      if (mended) tiers.set(layer, mended);
      else misfits.add(layer);
    }
  }
  return { tiers, misfits };
}

/** The layers that no longer fit the revised example. Its Xigt is invalid until they are taken out. */
export function misfitsOf(example: Example): Layer[] {
  const { stored, layers } = example;
  // The tiers that the model has a place for fit each other, as long as all are there.
  const known = layers.filter((layer) => layer.stored && referencesOf(example, layer.name));
  return !stored || known.length === stored.tiers.length ? [] : [...revise(decode(stored), example).misfits];
}

/** Gives ids for new lines, words and morphemes of a layer. None is one that the example's file has. */
export function idMaker(example: Example): (layer: string) => string {
  const makers = new Map<string, () => string>();
  return (name) => {
    const next = makers.get(name) ?? numberer(layerOf(example, name)?.id ?? newLayerId(example, name), example);
    makers.set(name, next);
    return next();
  };
}

function numberer(tierId: string, { stored }: Example, others: readonly Item[] = []): () => string {
  const tiers = stored?.tiers ?? [];
  let taken: Set<string> | undefined;
  let number = tiers.find(({ id }) => id === tierId)?.items.length ?? 0;
  return () => {
    taken ??= new Set([...tiers.flatMap((tier) => [tier, ...tier.items]), ...others].map(({ id }) => id));
    do number++;
    while (taken.has(tierId + number));
    return tierId + number;
  };
}

function respellingsBetween(before: Example, example: Example): Respellings {
  const [was, now] = [before, example].map(({ normalized, phrases }) => {
    const tokens = phrases.flatMap(({ line = [], translation = [], words, glossWords, englishWords }) => [
      ...[line, translation, words, glossWords, englishWords].flat(),
      ...words.flatMap(({ morphemes }) => morphemes),
      ...glossWords.flatMap(({ glosses }) => glosses),
    ]);
    return new Map([...normalized, ...tokens].map(({ id, text }) => [id, text]));
  });
  const respellings: Respellings = new Map();
  for (const [id, text] of now) if ((was.get(id) ?? text) !== text) respellings.set(id, [was.get(id) as string, text]);
  return respellings;
}

const isPartial = ({ start, end }: Span): boolean => (start ?? end) !== undefined;

const cutsIntoRespelled = (expression: string | undefined, respellings: Respellings): boolean =>
  respellings.size > 0 && spansOf(expression).some((span) => isPartial(span) && respellings.has(span.id));

/** The attribute by which a tag or an arc is known. Other items are known by their own ids. */
const KEYS: Partial<Record<string, string>> = { pos: "alignment", dependencies: "dep" };

/** Compares what intent would write for the two states of the example, and makes the same changes to the tier. */
function revisedTier(tier: Tier, name: string, before: Example, example: Example, respellings: Respellings): Tier {
  const attribute = KEYS[tier.type];
  const keysOf = (item: Item): string[] => (attribute ? idsOf(item.attributes[attribute]) : [item.id]);
  const lists = [before, example].map((state) =>
    itemsOf(state, name, tier, attribute ? () => "" : numberer(tier.id, state)),
  );
  if (respellings.size === 0 && areSame(lists[0], lists[1])) return tier;
  const [was, now] = lists.map((list) => groupBy(list, (item) => keysOf(item)[0]));
  const isSame = (key: string): boolean => areSame(was.get(key), now.get(key));
  // The model keeps no span for an item that has a text of its own, so it cannot say where that span has moved.
  const isAdrift = (item: Item): boolean =>
    now.get(item.id)?.[0].text !== undefined && cutsIntoRespelled(item.attributes[textAttribute(item)], respellings);
  const shared = (keys: Iterable<string>): string => String([...keys].filter((key) => was.has(key) && now.has(key)));
  const isReordered = TOKEN_LAYERS.includes(name) && shared(was.keys()) !== shared(now.keys());
  const isIntact = (item: Item): boolean => keysOf(item).every(isSame) && !isAdrift(item);
  if (!isReordered && [...now.keys()].every(isSame) && tier.items.every(isIntact))
    return withOwnTexts(tier, respellings);

  // A new item follows the one that is before it in the model.
  const storedKeys = new Set(tier.items.flatMap(keysOf));
  const followers = new Map<string | undefined, Item[]>();
  let last: string | undefined;
  for (const [key, group] of now) {
    if (storedKeys.has(key)) last = key;
    else followers.set(last, [...(followers.get(last) ?? []), ...group]);
  }
  const items: Item[] = followers.get(undefined) ?? [];
  const done = new Set<string>();
  for (const item of tier.items) {
    const keys = keysOf(item).filter((key) => !done.has(key));
    const [old, fresh] = [was, now].map((groups) => keys.flatMap((key) => groups.get(key) ?? []));
    // An item that stated several values gives way to one for each. So does one that is the leaf of several words.
    const isShared = tier.type === "phrase-structure" && idsOf(item.attributes.alignment).length > 1;
    const single = old.length === 1 && keys.length === 1 && !isShared && !isAdrift(item) ? old[0] : undefined;
    const kept = keysOf(item).every(isSame) && !isShared && (isAdrift(item) ? withMovedSpans(item, respellings) : item);
    items.push(...(kept ? [kept] : fresh.map((one) => patched(item, single, one))));
    for (const key of keys) items.push(...(followers.get(key) ?? []));
    for (const key of keys) done.add(key);
  }
  if (isReordered) {
    const places = new Map([...now.keys()].map((key, place) => [key, place]));
    items.sort((a, b) => (places.get(a.id) ?? places.size) - (places.get(b.id) ?? places.size));
  }
  const needed = Object.entries(referencesOf(example, name) ?? {}).filter(
    ([reference]) => !tier.attributes[reference] && items.some(({ attributes }) => attributes[reference]),
  );
  const attributes = { ...tier.attributes, ...Object.fromEntries(needed) };
  return withOwnTexts({ ...tier, attributes, items: withUniqueIds(items, tier, example) }, respellings);
}

function areSame(first: Item[] = [], second: Item[] = []): boolean {
  const isSame = ({ id, text, attributes }: Item, other: Item): boolean => {
    for (const name in { ...attributes, ...other.attributes })
      if (attributes[name] !== other.attributes[name]) return false;
    return id === other.id && text === other.text;
  };
  return first.length === second.length && first.every((item, i) => isSame(item, second[i]));
}

/** The stored item, with what differs between `old` and `fresh`. With no `old`, it takes all that `fresh` says. */
function patched(stored: Item, old: Item | undefined, fresh: Item): Item {
  const attributes = { ...stored.attributes };
  const isSameText = old !== undefined && old.text === fresh.text;
  for (const name in old?.attributes ?? { head: "" }) if (!(name in fresh.attributes)) delete attributes[name];
  for (const name in fresh.attributes) {
    if (fresh.attributes[name] !== old?.attributes[name]) attributes[name] = fresh.attributes[name];
  }
  // A text of its own is no longer what its span selects.
  const selector = textAttribute(stored);
  if (!isSameText && fresh.text !== undefined && attributes[selector]?.includes("["))
    attributes[selector] = firstId(attributes[selector]) ?? "";
  // The model leaves out nodes that cover no word, such as traces.
  if (old?.attributes.children && attributes.children !== stored.attributes.children) {
    const [known, children] = [idsOf(old.attributes.children), idsOf(attributes.children)];
    for (const [i, id] of idsOf(stored.attributes.children).entries())
      if (!known.includes(id)) children.splice(i, 0, id);
    attributes.children = children.join(" ");
  }
  return { ...stored, attributes, text: isSameText ? stored.text : fresh.text };
}

/** Some tools spell out in an item what it selects. That text would hide the new spelling. */
function withOwnTexts(tier: Tier, respellings: Respellings): Tier {
  const isOutdated = ({ id, text }: Item): boolean => Boolean(text) && text === respellings.get(id)?.[0];
  if (!tier.items.some(isOutdated)) return tier;
  const items = tier.items.map((item) => (isOutdated(item) ? { ...item, text: respellings.get(item.id)?.[1] } : item));
  return { ...tier, items };
}

function withUniqueIds(items: Item[], tier: Tier, example: Example): Item[] {
  const [nextId, kept] = [numberer(tier.id, example, items), new Set(tier.items)];
  const seen = new Set(items.filter((item) => kept.has(item)).map(({ id }) => id));
  return items.map((item) => {
    if (kept.has(item)) return item;
    const id = item.id === "" || seen.has(item.id) ? nextId() : item.id;
    seen.add(id);
    return { ...item, id };
  });
}

/** The item with each span where its letters now are. Absent if the letters of one have changed. */
function withMovedSpans(item: Item, respellings: Respellings): Item | undefined {
  let moved = item;
  for (const name of REFERENCES.filter((one) => cutsIntoRespelled(item.attributes[one], respellings))) {
    const spans = spansOf(item.attributes[name]).map((span) => movedSpan(span, respellings));
    if (spans.includes(undefined)) return undefined;
    moved = { ...moved, attributes: { ...moved.attributes, [name]: spans.join("").slice(1) } };
  }
  return moved;
}

/** Written with its joiner before it. It must lie in the beginning or the end that both spellings have. */
function movedSpan(span: Span, respellings: Respellings): string | undefined {
  const selected = (span.joiner ? "," : "+") + span.id;
  const texts = respellings.get(span.id);
  if (!isPartial(span)) return selected;
  if (!texts) return `${selected}[${span.start ?? ""}:${span.end ?? ""}]`;
  const [was, now] = texts.map((text) => Array.from(text));
  const [start, end] = [span.start ?? 0, span.end ?? was.length].map((at) => (at < 0 ? was.length + at : at));
  if (String(was.slice(0, end)) === String(now.slice(0, end))) return `${selected}[${start}:${end}]`;
  const shift = now.length - was.length;
  const isInTheEnd = start + shift >= 0 && String(was.slice(start)) === String(now.slice(start + shift));
  return isInTheEnd ? `${selected}[${start + shift}:${end + shift}]` : undefined;
}

/** For each stored tier that has lost items, their ids; or `all`, if the tier itself is gone. */
type Losses = Map<string, Set<string> | "all">;

function lossesOf(before: Example, tiers: Map<Layer, Tier>, misfits: Set<Layer>): Losses {
  const current = new Map([...tiers].flatMap(([layer, tier]) => (misfits.has(layer) ? [] : [[tier.id, tier]])));
  const losses: Losses = new Map();
  for (const stored of before.stored?.tiers ?? []) {
    const tier = current.get(stored.id);
    if (tier === stored) continue;
    const ids = new Set(tier?.items.map(({ id }) => id));
    losses.set(stored.id, tier ? new Set(stored.items.flatMap(({ id }) => (ids.has(id) ? [] : id))) : "all");
  }
  return losses;
}

/** In tiers of these types, an item says nothing once its word is gone. */
const ANNOTATIONS: string[] = ["pos", "bilingual-alignments", "dependencies", "phrase-structure"];

/** The tier itself if it refers to nothing that is lost. Absent if only a person could say what is to become of it. */
function withoutLosses(tier: Tier, { name }: Layer, losses: Losses): Tier | undefined {
  const holdsTokens = TOKEN_LAYERS.includes(name);
  let { attributes, items } = tier;
  // Heads come first, since the arc of a lost word says where its dependents go.
  for (const reference of REFERENCES.toReversed()) {
    const lost = losses.get(tier.attributes[reference]);
    if (!lost) continue;
    const isLost = (id: string): boolean => lost === "all" || lost.has(id);
    if (lost !== "all" && !items.some((item) => idsOf(item.attributes[reference]).some(isLost))) continue;
    if (!holdsTokens && (lost === "all" || !ANNOTATIONS.includes(tier.type))) return undefined;
    if (lost === "all") attributes = withReference(attributes, reference, []);
    items = items.flatMap((item) => {
      const ids = idsOf(item.attributes[reference]);
      if (!ids.some(isLost)) return item;
      const left = reference === "head" ? headAbove(tier, ids[0], isLost) : ids.filter((id) => !isLost(id));
      const stays = left.length > 0 || holdsTokens || reference === "head";
      return stays ? { ...item, attributes: withReference(item.attributes, reference, left) } : [];
    });
  }
  return items === tier.items ? tier : { ...tier, attributes, items };
}

function withReference(attributes: Attributes, name: string, ids: string[]): Attributes {
  const { [name]: _, ...others } = attributes;
  return ids.length > 0 ? { ...attributes, [name]: ids.join(name === "children" ? " " : ",") } : others;
}

/** The nearest word above a lost one that is still there, if any. */
function headAbove({ items }: Tier, word: string, isLost: (id: string) => boolean): string[] {
  let head: string | undefined = word;
  for (let steps = 0; head !== undefined && isLost(head) && steps < items.length; steps++)
    head = items.find(({ attributes }) => attributes.dep === head)?.attributes.head;
  return head === undefined || isLost(head) ? [] : [head];
}
