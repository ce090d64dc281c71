/** How likely each arc is over all projective trees with one root: inside and outside over Eisner's chart (Paskin 2001). */

/** No arc's odds fall further behind its word's best, so that some tree always keeps a share that a float can hold. */
const MOST_BEHIND = 50;

let chart = new Float64Array(0);

/** `scores[word * size + head]` is an arc's log-odds, and a word as its own head is the root. So is the result laid out. */
export function projectiveMarginals(scores: Float64Array, size: number): Float64Array {
  const cells = size * size;
  if (chart.length < 6 * cells) chart = new Float64Array(6 * cells);
  const sums = chart.fill(0, 0, 6 * cells);
  // Six tables, each indexed by head * size + the span's other end. An open span ends in a dependent of its head;
  // `joined` is an open span before its arc is counted. `slope` leads from a table to that of its derivatives.
  const [closed, open, joined, slope, odds] = [0, cells, 2 * cells, 3 * cells, 5 * cells];
  // Every tree has one root and one head for each other word, so those can be scaled apart.
  const bests: number[] = [];
  let bestRoot = -Infinity;
  for (let word = 0, row = 0; word < size; word++, row += size) {
    let best = size > 1 ? -Infinity : 0;
    for (let head = 0; head < size; head++) if (head !== word) best = Math.max(best, scores[row + head]);
    bests.push(best);
    bestRoot = Math.max(bestRoot, scores[row + word] - best);
  }
  for (let word = 0, row = 0; word < size; word++, row += size) {
    for (let head = 0; head < size; head++) {
      const behind = scores[row + head] - bests[word] - (head === word ? bestRoot : 0);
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

  const marginals = new Float64Array(cells);
  let total = 0;
  for (let root = 0, row = 0; root < size; root++, row += size) {
    marginals[row + root] = sums[closed + row] * sums[closed + row + size - 1] * sums[odds + row + root];
    total += marginals[row + root];
  }
  const passBack = (first: number, second: number, share: number): void => {
    sums[slope + first] += share * sums[second];
    sums[slope + second] += share * sums[first];
  };
  for (let root = 0, row = 0; root < size; root++, row += size) {
    marginals[row + root] /= total;
    passBack(closed + row, closed + row + size - 1, sums[odds + row + root] / total);
  }
  for (let width = size - 1; width > 0; width--) {
    for (let left = 0, right = width; right < size; left++, right++) {
      const ofLeft = left * size;
      const ofRight = right * size;
      const rightward = sums[slope + closed + ofLeft + right];
      const leftward = sums[slope + closed + ofRight + left];
      for (let k = left; k < right; k++) {
        passBack(open + ofLeft + k + 1, closed + (k + 1) * size + right, rightward);
        passBack(open + ofRight + k, closed + k * size + left, leftward);
      }
      const toRight = sums[slope + open + ofLeft + right] * sums[odds + ofRight + left];
      const toLeft = sums[slope + open + ofRight + left] * sums[odds + ofLeft + right];
      marginals[ofRight + left] = toRight * sums[joined + ofLeft + right];
      marginals[ofLeft + right] = toLeft * sums[joined + ofLeft + right];
      for (let k = left; k < right; k++) passBack(closed + ofLeft + k, closed + ofRight + k + 1, toRight + toLeft);
    }
  }
  return marginals;
}
