/** The best dependency tree under arc scores, crossing arcs allowed (Chu and Liu 1965, Edmonds 1967). */

/** Larger than any difference between trees, so that no second arc leaves the root. */
const ROOT_PENALTY = 1e7;

/** `score(head, word)` must be finite; a head of -1 is the root. Returns each word's head, with exactly one root. */
export function maximumSpanningTree(size: number, score: (head: number, word: number) => number): number[] {
  // Node 0 is the root, and incoming[word][head] the score of an arc.
  const incoming: number[][] = [[]];
  for (let word = 0; word < size; word++) {
    const row = [score(-1, word) - ROOT_PENALTY];
    for (let head = 0; head < size; head++) row.push(head === word ? Number.NEGATIVE_INFINITY : score(head, word));
    incoming.push(row);
  }
  return bestHeads(incoming)
    .slice(1)
    .map((head) => head - 1);
}

function bestOf(candidates: number[], score: (candidate: number) => number): number {
  let best = candidates[0];
  for (const candidate of candidates) if (score(candidate) > score(best)) best = candidate;
  return best;
}

function bestHeads(incoming: number[][]): number[] {
  const nodes = incoming.map((_, node) => node);
  const heads = incoming.map((row, node) => (node === 0 ? 0 : bestOf(nodes, (head) => row[head])));
  const cycle = findCycle(heads);
  if (!cycle) return heads;

  // Contract the cycle into one node, which comes after those outside it.
  const outside = nodes.filter((node) => !cycle.includes(node));
  const gain = (word: number, head: number): number => incoming[word][head] - incoming[word][heads[word]];
  const entries = outside.map((head) => bestOf(cycle, (word) => gain(word, head)));
  const exits = outside.map((word) => (word === 0 ? 0 : bestOf(cycle, (head) => incoming[word][head])));
  const contracted = outside.map((word, i) =>
    word === 0 ? [] : [...outside.map((head) => incoming[word][head]), incoming[word][exits[i]]],
  );
  contracted.push([...outside.map((head, i) => gain(entries[i], head)), Number.NEGATIVE_INFINITY]);

  const solved = bestHeads(contracted);
  for (let i = 1; i < outside.length; i++) heads[outside[i]] = outside[solved[i]] ?? exits[i];
  const entry = solved[outside.length];
  heads[entries[entry]] = outside[entry];
  return heads;
}

function findCycle(heads: number[]): number[] | undefined {
  const reachedFrom = heads.map(() => 0);
  for (let start = 1; start < heads.length; start++) {
    let node = start;
    for (; node !== 0 && reachedFrom[node] === 0; node = heads[node]) reachedFrom[node] = start;
    if (node === 0 || reachedFrom[node] !== start) continue;
    const cycle = [node];
    for (let next = heads[node]; next !== node; next = heads[next]) cycle.push(next);
    return cycle;
  }
  return undefined;
}
