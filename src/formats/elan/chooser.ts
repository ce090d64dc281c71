/** Picks the tier for a role: the one that `--markers` names, or else the best by a score. */

import { InputError, UsageError } from "../../errors.js";
import { ROLES_IN_ORDER } from "../toolbox/markers.js";
import type { ElanTier } from "./document.js";

const ROLES = ["record", "text", "words", "morphemes", "gloss", "pos", "lemma", "translation"] as const;
type Role = (typeof ROLES)[number];

/** Two scores that differ by less say nothing of which tier is meant. */
const TIE = 0.03;

export const quotedIds = (tiers: readonly ElanTier[]): string => tiers.map(({ id }) => `"${id}"`).join(", ");

export class Chooser {
  /** Where the best two tiers were a tie. */
  readonly doubts: string[] = [];
  readonly named: Map<Role, ElanTier[]> = new Map();

  /** A name stands for that tier of every speaker. */
  constructor(tiers: readonly ElanTier[], markers = "") {
    const entries = markers.split(/[,;]/).flatMap((entry) => entry.trim() || []);
    entries.forEach((entry, i) => {
      const [, given = ROLES_IN_ORDER[entries.length - 2]?.[i], name] = /^(?:(\w+)\s*=)?\s*(.*)$/.exec(entry) ?? [];
      const role = ROLES.find((known) =>
        [known, `${known}s`, `${known}es`, known.slice(0, -1)].includes(given?.toLowerCase()),
      );
      if (!role) throw new UsageError(`cannot read "${entry}" in --markers: write ROLE=TIER, with ${ROLES.join(", ")}`);
      const is = (text: string): boolean => text.normalize("NFC").toLowerCase() === name.normalize("NFC").toLowerCase();
      const found = tiers.filter((tier) => is(tier.id) || is(tier.profile.name));
      if (found.length === 0)
        throw new InputError(`--markers names no tier "${name}": the file has ${quotedIds(tiers)}`, { line: 1 });
      const names = found.map((tier) => tier.profile.name);
      const ofAllSpeakers = tiers.filter((tier) => names.includes(tier.profile.name));
      this.named.set(role, ofAllSpeakers);
    });
  }

  /** Only a score above 0 counts. A tier that is named for one role is no candidate for another. */
  pick(roles: Role[], candidates: readonly ElanTier[], score: (tier: ElanTier) => number): ElanTier | undefined {
    for (const role of roles) {
      const named = candidates.find((tier) => this.named.get(role)?.includes(tier));
      if (named) return named;
    }
    const taken = [...this.named.values()].flat();
    const [best, second] = candidates
      .filter((tier) => !taken.includes(tier))
      .map((tier) => ({ tier, score: score(tier) }))
      .filter((scored) => scored.score > 0)
      .sort((first, other) => other.score - first.score);
    const matters = roles[0] === "gloss" || roles[0] === "translation";
    if (matters && second && best.score - second.score < TIE && areRivals(best.tier, second.tier)) {
      this.doubts.push(
        `the ${roles[0]} may be in ${quotedIds([best.tier])} or ${quotedIds([second.tier])}, and the first is taken: ` +
          `for the other, give --markers "${roles[0]}=${second.tier.profile.name}"`,
      );
    }
    return best?.tier;
  }
}

/** Two speakers' tiers are not, nor is a copy. */
function areRivals(first: ElanTier, second: ElanTier): boolean {
  const [ours, theirs] = [first.profile, second.profile];
  const differ = first.annotations.some(({ value }, i) => value !== second.annotations[i]?.value);
  return differ && ours.speaker === theirs.speaker && ours.name !== theirs.name;
}
