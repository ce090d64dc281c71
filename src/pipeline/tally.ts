export interface TierCount {
  /** IGT that have the tier. */
  present: number;
  /** The others, by reason. */
  missing: Record<string, number>;
}

/** How many IGT got each wanted tier, and why the others did not. */
export interface Tally {
  igt: number;
  tiers: Record<string, TierCount>;
}

export function emptyTally(tiers: readonly string[] = []): Tally {
  return { igt: 0, tiers: Object.fromEntries(tiers.map((tier) => [tier, { present: 0, missing: {} }])) };
}

export function countIgt(tally: Tally, missing: Record<string, string>): void {
  tally.igt++;
  for (const tier in tally.tiers) {
    const count = tally.tiers[tier];
    if (Object.hasOwn(missing, tier)) count.missing[missing[tier]] = (count.missing[missing[tier]] ?? 0) + 1;
    else count.present++;
  }
}

export function addTally(total: Tally, part: Tally): void {
  total.igt += part.igt;
  for (const [tier, { present, missing }] of Object.entries(part.tiers)) {
    total.tiers[tier] ??= { present: 0, missing: {} };
    const count = total.tiers[tier];
    count.present += present;
    for (const reason in missing) count.missing[reason] = (count.missing[reason] ?? 0) + missing[reason];
  }
}

/** Puts the commonest reason first, whatever the order in which the files finished. */
export function sortReasons({ tiers }: Tally): void {
  for (const count of Object.values(tiers)) {
    count.missing = Object.fromEntries(
      Object.entries(count.missing).sort(([a, many], [b, more]) => more - many || (a < b ? -1 : 1)),
    );
  }
}
