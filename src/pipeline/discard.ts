import { isCorrected } from "../example/review.js";
import { IgtView } from "../example/view.js";
import type { Igt, Tier } from "../xigt/model.js";
import { REFERENCES } from "../xigt/resolver.js";

export interface Discarded {
  /** The names of the tiers that are gone. */
  removed: string[];
  /** A sentence for each tier that stays. */
  kept: string[];
  /** The ids of the corrected tiers that `force` removed. */
  forced: string[];
}

/** Removes tiers so that they can be remade, sparing corrected ones and any that a remaining tier refers into. */
export function discardTiers(igt: Igt, names: readonly string[], force: boolean): Discarded {
  const view = new IgtView(igt);
  const doomed = new Map<Tier, string>();
  const kept: string[] = [];
  for (const name of new Set(names)) {
    const tier = view.tier(name);
    if (!tier) continue;
    if (force || !isCorrected(view, name)) doomed.set(tier, name);
    else kept.push(`kept tier ${tier.id}, which is corrected, or was not made by a known program`);
  }
  const remaining = igt.tiers.filter((tier) => !doomed.has(tier));
  for (const referrer of remaining) {
    for (const tier of doomed.keys()) {
      if (!REFERENCES.some((attribute) => referrer.attributes[attribute] === tier.id)) continue;
      doomed.delete(tier);
      remaining.push(tier);
      kept.push(`kept tier ${tier.id}, because tier ${referrer.id} refers to it`);
    }
  }
  const forced = force ? [...doomed].filter(([, name]) => isCorrected(view, name)).map(([{ id }]) => id) : [];
  igt.tiers = igt.tiers.filter((tier) => !doomed.has(tier));
  return { removed: [...doomed.values()], kept, forced };
}
