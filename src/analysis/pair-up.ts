/** Past this many comparisons, what differs is taken as rewritten, and nothing in it is paired. */
const MOST_COMPARISONS = 250_000;

/**
 * Which of the new words each old word has become, by the alignment of least cost: a mended typo stays the
 * same word, and one that was inserted or deleted has no partner. Keys and values are positions, in order.
 */
export function pairUp(old: readonly string[], fresh: readonly string[]): Map<number, number> {
  const shorter = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === fresh[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  const middle = (words: readonly string[]): string[] => words.slice(head, words.length - tail);
  const pairs = new Map<number, number>();
  for (let i = 0; i < head; i++) pairs.set(i, i);
  for (const [i, j] of cheapestPairs(middle(old), middle(fresh))) pairs.set(head + i, head + j);
  for (let i = tail; i > 0; i--) pairs.set(old.length - i, fresh.length - i);
  return pairs;
}

/** The share of the longer word that lies between the beginning and the end that the two have in common. */
function unlikeness(first: string, second: string): number {
  const shorter = Math.min(first.length, second.length);
  let [head, tail] = [0, 0];
  while (head < shorter && first[head] === second[head]) head++;
  while (head + tail < shorter && first.at(-1 - tail) === second.at(-1 - tail)) tail++;
  return 1 - (head + tail) / Math.max(first.length, second.length, 1);
}

/** Leaving a word out costs 1, and pairing two costs their unlikeness. */
function cheapestPairs(old: string[], fresh: string[]): [number, number][] {
  if (old.length * fresh.length > MOST_COMPARISONS) return [];
  const pairing = (i: number, j: number): number => unlikeness(old[i], fresh[j]) + costs[i + 1][j + 1];
  const costs = Array.from({ length: old.length + 1 }, (_, i) =>
    Array.from({ length: fresh.length + 1 }, (_, j) => old.length - i + fresh.length - j),
  );
  for (let i = old.length - 1; i >= 0; i--) {
    for (let j = fresh.length - 1; j >= 0; j--) {
      costs[i][j] = Math.min(pairing(i, j), 1 + costs[i + 1][j], 1 + costs[i][j + 1]);
    }
  }
  const pairs: [number, number][] = [];
  for (let [i, j] = [0, 0]; i < old.length && j < fresh.length; ) {
    if (costs[i][j] === pairing(i, j)) pairs.push([i++, j++]);
    else if (costs[i][j] === 1 + costs[i + 1][j]) i++;
    else j++;
  }
  return pairs;
}
