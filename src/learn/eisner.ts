/**
 * Projective trees with one root, over Eisner's chart. `scores[word * size + head]` scores an arc, and a word as its
 * own head stands for the root.
 */

const SLAB_CELLS = 4096;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/** A zero for each arc. Tables share a buffer, since making one takes longer than a short parse. */
export function arcTable(size: number): Float64Array {
  const cells = size * size;
  const bytes = cells * Float64Array.BYTES_PER_ELEMENT;
  if (slabUsed + bytes > slab.byteLength) {
    slab = new ArrayBuffer(Math.max(cells, SLAB_CELLS) * Float64Array.BYTES_PER_ELEMENT);
    slabUsed = 0;
  }
  slabUsed += bytes;
  return new Float64Array(slab, slabUsed - bytes, cells);
}

/** The place of an arc in its table. A head of -1 is the root. */
export const arcAt = (size: number, head: number, word: number): number => word * size + (head < 0 ? word : head);

export function addToArcs(scores: Float64Array, size: number, score: (head: number, word: number) => number): void {
  for (let word = 0; word < size; word++)
    for (let head = 0; head < size; head++) scores[word * size + head] += score(head === word ? -1 : head, word);
}

const TABLES = 6;
let chart = new Float64Array(0);
let splits = new Int32Array(0);

/** Room for the tables of one sentence, which the next one overwrites. */
function chartFor(size: number): Float64Array {
  if (chart.length < TABLES * size * size) {
    chart = new Float64Array(TABLES * size * size);
    splits = new Int32Array(2 * size * size);
  }
  return chart;
}

/** The best tree (Eisner 1996), as each word's head, or -1 for the root. */
export function bestProjectiveTree(scores: Float64Array, size: number): number[] {
  // The closed spans, and from `open` on those that end in a dependent of their head, each at head * size + the span's
  // other end. `splits` has the same layout.
  const best = chartFor(size);
  const splitOf = splits;
  const open = size * size;
  const heads: number[] = [];
  for (let word = 0; word < size; word++) {
    best[word * size + word] = 0;
    heads.push(-1);
  }
  for (let width = 1; width < size; width++) {
    for (let left = 0, right = width; right < size; left++, right++) {
      const ofLeft = left * size;
      const ofRight = right * size;
      let halves = -Infinity;
      for (let k = left; k < right; k++) {
        const score = best[ofLeft + k] + best[ofRight + k + 1];
        if (score <= halves) continue;
        halves = score;
        splitOf[open + ofLeft + right] = k;
      }
      best[open + ofLeft + right] = halves + scores[ofRight + left];
      best[open + ofRight + left] = halves + scores[ofLeft + right];
      let rightward = -Infinity;
      let leftward = -Infinity;
      for (let k = left; k < right; k++) {
        const toRight = best[open + ofLeft + k + 1] + best[(k + 1) * size + right];
        const toLeft = best[open + ofRight + k] + best[k * size + left];
        if (!(toRight <= rightward)) {
          rightward = toRight;
          splitOf[ofLeft + right] = k + 1;
        }
        if (!(toLeft <= leftward)) {
          leftward = toLeft;
          splitOf[ofRight + left] = k;
        }
      }
      best[ofLeft + right] = rightward;
      best[ofRight + left] = leftward;
    }
  }

  let root = 0;
  let highest = -Infinity;
  for (let word = 0, row = 0; word < size; word++, row += size) {
    const score = best[row] + best[row + size - 1] + scores[row + word];
    if (score <= highest) continue;
    highest = score;
    root = word;
  }
  if (size === 0) return heads;
  readSpan(heads, root, 0);
  readSpan(heads, root, size - 1);
  return heads;
}

/** Sets the heads within a closed span. */
function readSpan(heads: number[], head: number, end: number): void {
  if (head === end) return;
  const size = heads.length;
  const dependent = splits[head * size + end];
  const left = Math.min(head, dependent);
  const right = Math.max(head, dependent);
  const split = splits[(size + left) * size + right];
  heads[dependent] = head;
  readSpan(heads, left, split);
  readSpan(heads, right, split + 1);
  readSpan(heads, dependent, end);
}

/** No arc's odds fall further behind its word's best, so that some tree always keeps a share that a float can hold. */
const MOST_BEHIND = 50;

/** How likely each arc is over all trees, if the scores are log-odds: inside and outside (Paskin 2001). */
export function projectiveMarginals(scores: Float64Array, size: number): Float64Array {
  const cells = size * size;
  const sums = chartFor(size).fill(0, 0, TABLES * cells);
  // Six tables, each indexed by head * size + the span's other end. An open span ends in a dependent of its head;
  // `joined` is an open span before its arc is counted. `slope` leads from a table to that of its derivatives.
  const closed = 0;
  const open = cells;
  const joined = 2 * cells;
  const slope = 3 * cells;
  const odds = 5 * cells;
  // Every tree has one root and one head for each other word, so those can be scaled apart. Until the
  // roots' marginals are known, their places hold each word's best score.
  const marginals = arcTable(size);
  let bestRoot = -Infinity;
  for (let word = 0, row = 0; word < size; word++, row += size) {
    let best = size > 1 ? -Infinity : 0;
    for (let head = 0; head < size; head++) if (head !== word) best = Math.max(best, scores[row + head]);
    marginals[row + word] = best;
    bestRoot = Math.max(bestRoot, scores[row + word] - best);
  }
  for (let word = 0, row = 0; word < size; word++, row += size) {
    for (let head = 0; head < size; head++) {
      const behind = scores[row + head] - marginals[row + word] - (head === word ? bestRoot : 0);
      sums[odds + row + head] = Math.exp(Math.max(behind, -MOST_BEHIND));
    }
    sums[closed + row + word] = 1;
  }

  for (let width = 1; width < size; width++) {
    for (let left = 0, right = width; right < size; left++, right++) {
      const ofLeft = left * size;
      const ofRight = right * size;
      let halves = 0;
      for (let k = left; k < right; k++) halves += sums[closed + ofLeft + k] * sums[closed + ofRight + k + 1];
      sums[joined + ofLeft + right] = halves;
      sums[open + ofLeft + right] = halves * sums[odds + ofRight + left];
      sums[open + ofRight + left] = halves * sums[odds + ofLeft + right];
      let rightward = 0;
      let leftward = 0;
      for (let k = left; k < right; k++) {
        rightward += sums[open + ofLeft + k + 1] * sums[closed + (k + 1) * size + right];
        leftward += sums[open + ofRight + k] * sums[closed + k * size + left];
      }
      sums[closed + ofLeft + right] = rightward;
      sums[closed + ofRight + left] = leftward;
    }
  }

  let total = 0;
  for (let root = 0, row = 0; root < size; root++, row += size) {
    marginals[row + root] = sums[closed + row] * sums[closed + row + size - 1] * sums[odds + row + root];
    total += marginals[row + root];
  }
  for (let root = 0, row = 0; root < size; root++, row += size) {
    marginals[row + root] /= total;
    const share = sums[odds + row + root] / total;
    sums[slope + closed + row] += share * sums[closed + row + size - 1];
    sums[slope + closed + row + size - 1] += share * sums[closed + row];
  }
  for (let width = size - 1; width > 0; width--) {
    for (let left = 0, right = width; right < size; left++, right++) {
      const ofLeft = left * size;
      const ofRight = right * size;
      const rightward = sums[slope + closed + ofLeft + right];
      const leftward = sums[slope + closed + ofRight + left];
      for (let k = left; k < right; k++) {
        sums[slope + open + ofLeft + k + 1] += rightward * sums[closed + (k + 1) * size + right];
        sums[slope + closed + (k + 1) * size + right] += rightward * sums[open + ofLeft + k + 1];
        sums[slope + open + ofRight + k] += leftward * sums[closed + k * size + left];
        sums[slope + closed + k * size + left] += leftward * sums[open + ofRight + k];
      }
      const toRight = sums[slope + open + ofLeft + right] * sums[odds + ofRight + left];
      const toLeft = sums[slope + open + ofRight + left] * sums[odds + ofLeft + right];
      marginals[ofRight + left] = toRight * sums[joined + ofLeft + right];
      marginals[ofLeft + right] = toLeft * sums[joined + ofLeft + right];
      for (let k = left; k < right; k++) {
        sums[slope + closed + ofLeft + k] += (toRight + toLeft) * sums[closed + ofRight + k + 1];
        sums[slope + closed + ofRight + k + 1] += (toRight + toLeft) * sums[closed + ofLeft + k];
      }
    }
  }
  return marginals;
}
