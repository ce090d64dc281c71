/** How often each value occurs. */
export function tally<T>(values: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Each value once, the commonest first. */
export function byFrequency<T>(values: Iterable<T>): T[] {
  return [...tally(values)].sort((first, second) => second[1] - first[1]).map(([value]) => value);
}

export function seenOften<T>(counts: Map<T, number>, fewest: number): T[] {
  return [...counts].filter(([, count]) => count >= fewest).map(([value]) => value);
}
