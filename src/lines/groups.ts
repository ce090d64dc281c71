/** How the words, cells and nodes of a line are grouped and counted. */

/** Cuts the items into runs of neighbours. An item that `continues` the one before it stays in its run. */
export function runsOf<T>(items: readonly T[], continues: (item: T, before: T) => boolean): T[][] {
  const runs: T[][] = [];
  for (const [i, item] of items.entries()) {
    if (i > 0 && continues(item, items[i - 1])) runs[runs.length - 1].push(item);
    else runs.push([item]);
  }
  return runs;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

export function addTo<T, Key>(groups: Map<Key, T[]>, key: Key, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** 0 if there are no items. */
export const shareOf = <T>(items: readonly T[], test: (item: T, i: number) => boolean): number =>
  items.filter(test).length / (items.length || 1);
