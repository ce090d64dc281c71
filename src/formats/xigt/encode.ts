/** Writes the model as an IGT. What a file had stays as it was, but for the items whose values have changed. */

import type { Example, Layer } from "../../example/example.js";
import { LAYERS, TOKEN_LAYERS } from "../../example/example.js";
import { hasNote } from "../../example/notes.js";
import type { Igt, Tier } from "../../xigt/model.js";
import type { Utf8Buffer } from "../../xigt/utf8-buffer.js";
import { TierWriter, writeIgt, writeTier } from "../../xigt/xml-writer.js";
import { decode } from "./decode.js";
import { newTierOf, writeNewTier } from "./items.js";
import { encodeNotes } from "./notes.js";
import { revise } from "./revise.js";
import { markProvenance } from "./roles.js";

/** The IGT shares the stored tiers that have not changed. */
export function encode(example: Example): Igt {
  const { id, attributes, layers, stored } = example;
  const before = stored && example.isRevised ? decode(stored) : undefined;
  const revised = before && revise(before, example).tiers;
  const tiers = layers.map((layer) => {
    const tier = revised?.get(layer) ?? layer.stored ?? newTierOf(example, layer);
    return (layer.stored ? withNewProvenance : withProvenance)(tier, layer);
  });
  const igt: Igt = { id, attributes, metadata: encodeNotes(example, before), tiers };
  if (stored?.foreign) igt.foreign = stored.foreign;
  return igt;
}

/** The XML of what `encode` gives. New layers are written as they are read off the model, which is far faster. */
export function encodeAsXml(example: Example, out: Utf8Buffer): void {
  const { id, attributes, layers, stored } = example;
  if (example.isRevised) {
    writeIgt(encode(example), out);
    return;
  }
  const writer = new TierWriter(out);
  writeIgt(
    { id, attributes, metadata: encodeNotes(example, undefined), tiers: [], foreign: stored?.foreign },
    out,
    () => {
      for (const layer of layers) {
        if (layer.stored) writeTier(withNewProvenance(layer.stored, layer), out);
        else writeNewTier(example, layer, writer);
      }
    },
  );
}

/** Leaves the stored tier as it is. */
const withNewProvenance = (tier: Tier, layer: Layer): Tier =>
  layer.provenance ? withProvenance({ ...tier, metadata: structuredClone(tier.metadata) }, layer) : tier;

const withProvenance = (tier: Tier, { provenance }: Layer): Tier =>
  provenance ? markProvenance(tier, provenance) : tier;

/** Makes `example` what the IGT says. */
export function decodeInto(example: Example, igt: Igt): void {
  Object.assign(example, decode(igt));
}

/**
 * Takes out the tiers that would be read as one of these layers while that is being remade, such as a second tier of
 * tags over the words. The caller puts them back afterwards.
 */
export function setRivalsAside(example: Example, names: readonly string[]): Layer[] {
  const kindOf = ({ stored }: Layer): string | undefined =>
    stored && `${stored.type} ${stored.attributes.dep ?? stored.attributes.alignment}`;
  const kinds = example.layers.filter(({ name }) => names.includes(name)).map(kindOf);
  const isRival = (layer: Layer): boolean =>
    !LAYERS.includes(layer.name) && !names.includes(layer.name) && kinds.includes(kindOf(layer));
  if (!example.layers.some(isRival)) return [];
  decodeInto(example, encode(example));
  const rivals = example.layers.filter(isRival);
  example.layers = example.layers.filter((layer) => !rivals.includes(layer));
  return rivals;
}

const NOTES_OF_WORDS: string[] = ["word", "morpheme", "lemmas", "features", "confidence", "pinned"];

/** Whether the input may speak of the words that the layers `from` on have just made, and so must be read again. */
export function mayReferToNewWords(example: Example, from: number): boolean {
  const { stored, notes, layers } = example;
  // Other formats give their words' values at once, but for corrections of words that are yet to be paired.
  if (!stored && !hasNote(example, "pinned")) return false;
  if (!layers.slice(from).some((layer) => !layer.stored && TOKEN_LAYERS.includes(layer.name))) return false;
  return stored?.tiers.some(({ type }) => type !== "odin") || notes.some(({ name }) => NOTES_OF_WORDS.includes(name));
}
