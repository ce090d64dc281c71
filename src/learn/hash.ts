/**
 * Feature hashing, and hashes in ascending order, which make a map that loads without being built. Stored models depend
 * on the exact values of `hashString` and `combine`.
 */

/** 32-bit FNV-1a over UTF-16 units. */
export function hashString(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

/** The hash of a pair, without building a string for it. Order matters. */
export function combine(first: number, second: number): number {
  const mixed = Math.imul(first ^ (first >>> 15), 0x85ebca6b) + second;
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
}

/** The position of `key`, or -1. It is sought from `from` up to `to`. */
export function positionOf(keys: Int32Array, key: number, from: number = 0, to: number = keys.length): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low < to && keys[low] === key ? low : -1;
}

export function sortedKeys(map: Map<number, unknown>): Int32Array {
  return Int32Array.from(map.keys()).sort();
}

/** For hashes that are sought very often: their first bits lead to the two or three among which to search. */
export function indexOfHashes(keys: Int32Array): (key: number) => number {
  const shift = Math.min(31, Math.clz32(keys.length) + 1);
  const half = 1 << (31 - shift);
  const starts = new Int32Array(2 * half + 1);
  for (let i = 0; i < keys.length; i++) starts[(keys[i] >> shift) + half + 1]++;
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
  return (key) => positionOf(keys, key, starts[(key >> shift) + half], starts[(key >> shift) + half + 1]);
}
