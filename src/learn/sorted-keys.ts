/** Hashed keys in ascending order: a map that loads without being built. */

/** The position of `key`, or -1. */
export function positionOf(keys: Int32Array, key: number): number {
  let low = 0;
  let high = keys.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return keys[low] === key ? low : -1;
}

export function sortedKeys(map: Map<number, unknown>): Int32Array {
  return Int32Array.from(map.keys()).sort();
}
