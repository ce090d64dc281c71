/** Makes whichever of the tiers p, w, m, gw, g, t and tw are missing, from those that are there. */
import { newTier } from "../../src/example/tiers.js";
import type { StageContext } from "../../src/pipeline/stage.js";
import type { Igt, Tier } from "../../src/xigt/model.js";
import { draftsOf, type TierMaker, type Workspace } from "./draft.js";
import { makeGlossWords } from "./gloss-word-tier.js";
import { makeGlosses, makeMorphemes } from "./morpheme-tiers.js";
import { makeEnglishWords, makePhrases, makeTranslations, makeWords } from "./word-tiers.js";

const TIERS: [role: string, type: string, make: TierMaker, reasonIfEmpty: string][] = [
  ["p", "phrases", makePhrases, "no language line"],
  ["w", "words", makeWords, "no language line"],
  ["m", "morphemes", makeMorphemes, "no language line"],
  ["gw", "glosses", makeGlossWords, "no gloss line"],
  ["g", "glosses", makeGlosses, "no gloss line"],
  ["t", "translations", makeTranslations, "no translation line"],
  ["tw", "words", makeEnglishWords, "no translation line"],
];

export function segmentIgt(igt: Igt, context: StageContext): Tier[] {
  const { view } = context;
  const made = new Map<string, Tier>();
  const workspace: Workspace = {
    ...context,
    drafts: draftsOf(view),
    refer: (tier, attribute, role) => {
      const target = made.get(role) ?? view.tier(role);
      if (target) tier.attributes[attribute] = target.id;
    },
  };
  const skipped = new Map<string, string[]>();
  for (const [role, type, make, reason] of TIERS) {
    if (view.tier(role)) continue;
    const tier = newTier(igt, role, type);
    make(tier, workspace);
    if (tier.items.length > 0) made.set(role, tier);
    else skipped.set(reason, [...(skipped.get(reason) ?? []), role]);
  }
  for (const [reason, roles] of skipped) context.skip(roles, reason);
  return [...made.values()];
}
