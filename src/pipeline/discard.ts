/** Takes layers out of an example, so that they can be remade. */
import type { Example, Layer, Note } from "../example/example.js";
import { isTrusted, layerOf } from "../example/layers.js";
import { removeNotes } from "../example/notes.js";
import { forgetGuesses } from "../example/words.js";
import { decodeInto, encode } from "../formats/xigt/encode.js";
import { referentsOf } from "../formats/xigt/items.js";
import type { StagePlan } from "./stage.js";

export interface Discarded {
  /** The names of the layers that are gone. */
  removed: string[];
  /** A sentence for each layer that stays. */
  kept: string[];
  /** The ids of the corrected layers that `force` removed. */
  forced: string[];
}

/**
 * Spares corrected layers, and any that a remaining one refers into. The notes of the `stages` that made them go too.
 * Corrections of single words stay, also of words that are gone until they are made again.
 */
export function discardLayers(
  example: Example,
  names: readonly string[],
  stages: readonly StagePlan[],
  force = false,
): Discarded {
  const doomed = new Set<Layer>();
  const kept: string[] = [];
  for (const name of new Set(names)) {
    const layer = layerOf(example, name);
    if (layer && (force || !isTrusted(example, name))) doomed.add(layer);
    else if (layer) kept.push(`kept tier ${layer.id}, which is corrected, or was not made by a known program`);
  }
  const remaining = doomed.size > 0 ? example.layers.filter((layer) => !doomed.has(layer)) : [];
  for (const referrer of remaining) {
    const referents = referentsOf(example, referrer);
    for (const layer of doomed) {
      if (!referents.includes(layer.id)) continue;
      doomed.delete(layer);
      remaining.push(layer);
      kept.push(`kept tier ${layer.id}, because tier ${referrer.id} refers to it`);
    }
  }
  const removed = [...doomed].map(({ name }) => name);
  const forced = [...doomed].filter(({ name }) => isTrusted(example, name)).map(({ id }) => id);
  if (doomed.size > 0) {
    const makers = stages.filter(({ makes }) => makes.some((name) => removed.includes(name))).map(({ name }) => name);
    example.layers = example.layers.filter((layer) => !doomed.has(layer));
    const isStale = ({ attributes }: Note): boolean =>
      attributes.method !== "manual" && makers.includes(attributes.stage);
    forgetGuesses(example, isStale);
    removeNotes(example, isStale);
    decodeInto(example, encode(example));
  }
  return { removed, kept, forced };
}
