/**
 * The best projective tree with one root (Eisner 1996), as each word's head, or -1 for the root.
 * `scores[dependent * size + head]` scores an arc; a word as its own head scores being the root.
 */
export function bestProjectiveTree(scores: Float64Array, size: number): number[] {
  // Both charts are indexed by head * size + the span's other end. An open span ends in a dependent of its head.
  const cells = size * size;
  const closed: number[] = new Array(cells).fill(0);
  const open: number[] = new Array(cells).fill(0);
  const closedSplit: number[] = new Array(cells).fill(0);
  const openSplit: number[] = new Array(cells).fill(0);

  const close = (head: number, end: number, from: number, to: number): void => {
    let best = -Infinity;
    for (let last = from; last <= to; last++) {
      const score = open[head * size + last] + closed[last * size + end];
      if (score <= best) continue;
      best = score;
      closedSplit[head * size + end] = last;
    }
    closed[head * size + end] = best;
  };

  for (let width = 1; width < size; width++) {
    for (let left = 0, right = width; right < size; left++, right++) {
      let best = -Infinity;
      for (let split = left; split < right; split++) {
        const score = closed[left * size + split] + closed[right * size + split + 1];
        if (score <= best) continue;
        best = score;
        openSplit[left * size + right] = split;
      }
      open[left * size + right] = best + scores[right * size + left];
      open[right * size + left] = best + scores[left * size + right];
      close(left, right, left + 1, right);
      close(right, left, left, right - 1);
    }
  }

  const heads: number[] = new Array(size).fill(-1);
  const readClosed = (head: number, end: number): void => {
    if (head === end) return;
    const dependent = closedSplit[head * size + end];
    const [left, right] = head < dependent ? [head, dependent] : [dependent, head];
    heads[dependent] = head;
    readClosed(left, openSplit[left * size + right]);
    readClosed(right, openSplit[left * size + right] + 1);
    readClosed(dependent, end);
  };
  const asRoot = (word: number): number =>
    closed[word * size] + closed[word * size + size - 1] + scores[word * size + word];
  let root = 0;
  for (let word = 1; word < size; word++) if (asRoot(word) > asRoot(root)) root = word;
  if (size > 0) for (const end of [0, size - 1]) readClosed(root, end);
  return heads;
}
