/**
 * Kernels for sparse features. A list of `picks` has for each output row a count, and then that many pairs of a
 * table's row and its weight; only the weights are floats. Sizes are whole strips of 64 bytes.
 */
import { plusProduct, STRIP, storeStrip, VECTOR } from "./products";

const PAIR: usize = 8;

function endOfPicks(picks: usize): usize {
  return picks + 4 + load<usize>(picks) * PAIR;
}

function addScaled(to: usize, from: usize, factor: v128): void {
  v128.store(to, f32x4.add(v128.load(to), f32x4.mul(factor, v128.load(from))));
}

function gather(to: usize, picks: usize, table: usize, tableDown: usize, size: usize): void {
  const end = inline.always(endOfPicks(picks));
  for (let i: usize = 0; i < size; i += STRIP) {
    let sum0 = v128.load(to + i);
    let sum1 = v128.load(to + i, 16);
    let sum2 = v128.load(to + i, 32);
    let sum3 = v128.load(to + i, 48);
    for (let pick = picks + 4; pick < end; pick += PAIR) {
      const from = table + load<usize>(pick) * tableDown + i;
      const weight = v128.load32_splat(pick, 4);
      sum0 = plusProduct(sum0, weight, v128.load(from));
      sum1 = plusProduct(sum1, weight, v128.load(from, 16));
      sum2 = plusProduct(sum2, weight, v128.load(from, 32));
      sum3 = plusProduct(sum3, weight, v128.load(from, 48));
    }
    inline.always(storeStrip(to + i, sum0, sum1, sum2, sum3));
  }
}

function scatter(from: usize, picks: usize, table: usize, tableDown: usize, size: usize): void {
  const end = inline.always(endOfPicks(picks));
  for (let pick = picks + 4; pick < end; pick += PAIR) {
    const to = table + load<usize>(pick) * tableDown;
    const weight = v128.load32_splat(pick, 4);
    for (let i: usize = 0; i < size; i += STRIP) {
      inline.always(addScaled(to + i, from + i, weight));
      inline.always(addScaled(to + i + 16, from + i + 16, weight));
      inline.always(addScaled(to + i + 32, from + i + 32, weight));
      inline.always(addScaled(to + i + 48, from + i + 48, weight));
    }
  }
}

/** Adds to each of the `count` rows at `sums` its picks of the table. */
export function gatherRows(
  sums: usize,
  down: usize,
  count: usize,
  picks: usize,
  table: usize,
  tableDown: usize,
  size: usize,
): void {
  for (let row: usize = 0; row < count; row++, picks = endOfPicks(picks))
    gather(sums + row * down, picks, table, tableDown, size);
}

/** The other way: adds each row at `sums` to its picks of the table. */
export function scatterRows(
  sums: usize,
  down: usize,
  count: usize,
  picks: usize,
  table: usize,
  tableDown: usize,
  size: usize,
): void {
  for (let row: usize = 0; row < count; row++, picks = endOfPicks(picks))
    scatter(sums + row * down, picks, table, tableDown, size);
}

/**
 * Scores every pair of `count` words with one hidden layer: output · ReLU(first word + second word + the pair's picks).
 * A word's row holds its part as the first and then its part as the second. Each pair's hidden row is left at `hidden`,
 * which steps by `hiddenDown`: 0 if no gradient will need it.
 */
export function scorePairs(
  scores: usize,
  hidden: usize,
  hiddenDown: usize,
  words: usize,
  wordsDown: usize,
  count: usize,
  picks: usize,
  table: usize,
  tableDown: usize,
  output: usize,
  size: usize,
): void {
  const zero = f32x4.splat(0);
  const last = words + count * wordsDown;
  for (let first = words; first < last; first += wordsDown) {
    for (let second = words; second < last; second += wordsDown) {
      for (let i: usize = 0; i < size; i += VECTOR)
        v128.store(hidden + i, f32x4.add(v128.load(first + i), v128.load(second + size + i)));
      inline.always(gather(hidden, picks, table, tableDown, size));
      let sum = zero;
      for (let i: usize = 0; i < size; i += VECTOR)
        sum = f32x4.add(sum, f32x4.mul(f32x4.pmax(v128.load(hidden + i), zero), v128.load(output + i)));
      const low = f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1);
      store<f32>(scores, low + f32x4.extract_lane(sum, 2) + f32x4.extract_lane(sum, 3));
      scores += 4;
      hidden += hiddenDown;
      picks = inline.always(endOfPicks(picks));
    }
  }
}

/** The same arguments, but `scores`, `words` and `table` are now their gradients. It uses up `hidden`. */
export function scorePairsBack(
  scores: usize,
  hidden: usize,
  hiddenDown: usize,
  words: usize,
  wordsDown: usize,
  count: usize,
  picks: usize,
  table: usize,
  tableDown: usize,
  output: usize,
  size: usize,
  outputGradient: usize,
): void {
  const zero = f32x4.splat(0);
  const last = words + count * wordsDown;
  for (let first = words; first < last; first += wordsDown) {
    for (let second = words; second < last; second += wordsDown) {
      if (load<f32>(scores) !== 0) {
        const slope = v128.load32_splat(scores);
        for (let i: usize = 0; i < size; i += VECTOR) {
          const passed = v128.and(slope, f32x4.gt(v128.load(hidden + i), zero));
          inline.always(addScaled(outputGradient + i, hidden + i, passed));
          inline.always(addScaled(first + i, output + i, passed));
          inline.always(addScaled(second + size + i, output + i, passed));
          v128.store(hidden + i, f32x4.mul(passed, v128.load(output + i)));
        }
        scatter(hidden, picks, table, tableDown, size);
      }
      scores += 4;
      hidden += hiddenDown;
      picks = inline.always(endOfPicks(picks));
    }
  }
}
