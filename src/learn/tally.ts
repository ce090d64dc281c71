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

export const sumOf = <T>(values: readonly T[], amountOf: (value: T, i: number) => number): number =>
  values.reduce((sum, value, i) => sum + amountOf(value, i), 0);

/** The first of the values that score highest. There must be one. */
export function maxBy<T>(values: readonly T[], score: (value: T) => number): T {
  let best = values[0];
  let highest = score(best);
  for (let i = 1; i < values.length; i++) {
    const scored = score(values[i]);
    if (scored > highest) [best, highest] = [values[i], scored];
  }
  return best;
}

/** 0 if there are no values. */
export function shareOf<T>(values: readonly T[], holds: (value: T, i: number) => boolean): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (holds(values[i], i)) count++;
  return count / (values.length || 1);
}

export function addTo<Key, T>(lists: Map<Key, T[]>, key: Key, value: T): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/** As `Map.groupBy`, which came in Node 21. */
export function groupBy<T, Key>(values: Iterable<T>, keyOf: (value: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const value of values) addTo(groups, keyOf(value), value);
  return groups;
}

/** Cuts a list into runs. Each value but the first is asked whether it joins the run before it. */
export function runsOf<T>(values: T[], joins: (value: T, run: T[], i: number) => boolean): T[][] {
  const runs: T[][] = [];
  values.forEach((value, i) => {
    if (i > 0 && joins(value, runs[runs.length - 1], i)) runs[runs.length - 1].push(value);
    else runs.push([value]);
  });
  return runs;
}

/** The value that `share` of the others lie below. */
export function quantile(values: number[], share: number): number {
  return Float64Array.from(values).sort()[Math.floor(values.length * share)];
}

export const median = (values: number[]): number => quantile(values, 0.5);
