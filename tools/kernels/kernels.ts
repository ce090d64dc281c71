/**
 * The inner loops of src/learn, in AssemblyScript for WebAssembly's SIMD. `npm run build:kernels` compiles them to
 * models/kernels.wasm. Addresses, strides and sizes are in bytes; values are 32-bit floats.
 */

export { gatherRows, scatterRows, scorePairs, scorePairsBack } from "./sparse";

const VECTOR: usize = 16;
/** Products are made in strips of 16 columns: one cache line. */
const STRIP: usize = 64;

function plusProduct(sum: v128, first: v128, second: v128): v128 {
  return f32x4.add(sum, f32x4.mul(first, second));
}

/** c += a × b. `a` steps by `aDown` between rows and by `aAcross` between columns, so it may be a transpose. */
export function multiplyAdd(
  c: usize,
  cDown: usize,
  a: usize,
  aDown: usize,
  aAcross: usize,
  b: usize,
  bDown: usize,
  rows: usize,
  width: usize,
  inner: usize,
): void {
  for (let column: usize = 0; column < width; column += STRIP) {
    let row: usize = 0;
    for (; row + 1 < rows; row += 2) {
      inline.always(
        twoRows(c + row * cDown + column, cDown, a + row * aDown, aDown, aAcross, b + column, bDown, inner),
      );
    }
    if (row < rows) inline.always(oneRow(c + row * cDown + column, a + row * aDown, aAcross, b + column, bDown, inner));
  }
}

function oneRow(c: usize, a: usize, aAcross: usize, b: usize, bDown: usize, inner: usize): void {
  let sum0 = v128.load(c);
  let sum1 = v128.load(c, 16);
  let sum2 = v128.load(c, 32);
  let sum3 = v128.load(c, 48);
  for (const end = b + inner * bDown; b < end; b += bDown) {
    const factor = v128.load32_splat(a);
    sum0 = plusProduct(sum0, factor, v128.load(b));
    sum1 = plusProduct(sum1, factor, v128.load(b, 16));
    sum2 = plusProduct(sum2, factor, v128.load(b, 32));
    sum3 = plusProduct(sum3, factor, v128.load(b, 48));
    a += aAcross;
  }
  storeStrip(c, sum0, sum1, sum2, sum3);
}

function twoRows(
  c: usize,
  cDown: usize,
  a: usize,
  aDown: usize,
  aAcross: usize,
  b: usize,
  bDown: usize,
  inner: usize,
): void {
  let upper0 = v128.load(c);
  let upper1 = v128.load(c, 16);
  let upper2 = v128.load(c, 32);
  let upper3 = v128.load(c, 48);
  let lower0 = v128.load(c + cDown);
  let lower1 = v128.load(c + cDown, 16);
  let lower2 = v128.load(c + cDown, 32);
  let lower3 = v128.load(c + cDown, 48);
  for (const end = b + inner * bDown; b < end; b += bDown) {
    const upper = v128.load32_splat(a);
    const lower = v128.load32_splat(a + aDown);
    let values = v128.load(b);
    upper0 = plusProduct(upper0, upper, values);
    lower0 = plusProduct(lower0, lower, values);
    values = v128.load(b, 16);
    upper1 = plusProduct(upper1, upper, values);
    lower1 = plusProduct(lower1, lower, values);
    values = v128.load(b, 32);
    upper2 = plusProduct(upper2, upper, values);
    lower2 = plusProduct(lower2, lower, values);
    values = v128.load(b, 48);
    upper3 = plusProduct(upper3, upper, values);
    lower3 = plusProduct(lower3, lower, values);
    a += aAcross;
  }
  storeStrip(c, upper0, upper1, upper2, upper3);
  storeStrip(c + cDown, lower0, lower1, lower2, lower3);
}

function storeStrip(to: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  v128.store(to, first);
  v128.store(to, second, 16);
  v128.store(to, third, 32);
  v128.store(to, fourth, 48);
}

/** Scales a row by `scales`, and rounds it to 16-bit integers at `to`. Returns what one unit of those is worth. */
function toIntegers(to: usize, row: usize, scales: usize, size: usize): f32 {
  let highest = f32x4.splat(1e-20);
  for (let i: usize = 0; i < size; i += VECTOR) {
    highest = f32x4.pmax(highest, f32x4.abs(f32x4.mul(v128.load(row + i), v128.load(scales + i))));
  }
  const unit =
    max(
      max(f32x4.extract_lane(highest, 0), f32x4.extract_lane(highest, 1)),
      max(f32x4.extract_lane(highest, 2), f32x4.extract_lane(highest, 3)),
    ) / 32767;
  const perUnit = f32x4.splat(1 / unit);
  for (let i: usize = 0; i < size; i += VECTOR) {
    const scaled = f32x4.mul(f32x4.mul(v128.load(row + i), v128.load(scales + i)), perUnit);
    const rounded = i32x4.trunc_sat_f32x4_s(f32x4.nearest(scaled));
    v128.store64_lane(to + (i >> 1), i16x8.narrow_i32x4_s(rounded, rounded), 0);
  }
  return unit;
}

function plusPairs(sum: v128, pair: v128, weights: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(pair, weights));
}

function addIntegers(to: usize, sum: v128, unit: v128): void {
  v128.store(to, plusProduct(v128.load(to), f32x4.convert_i32x4_s(sum), unit));
}

/** One row of c += a × b, in integers. src/learn/packed-weights.ts describes `b`; `scratch` has room for a row of `a`. */
export function packedMultiplyAdd(
  c: usize,
  a: usize,
  scales: usize,
  b: usize,
  scratch: usize,
  width: usize,
  inner: usize,
): void {
  const unit = f32x4.splat(toIntegers(scratch, a, scales, inner));
  const end = scratch + (inner >> 1);
  for (const last = c + width; c < last; c += STRIP) {
    let sum0 = i32x4.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let at = scratch; at < end; at += 8) {
      const first = v128.load32_splat(at);
      const second = v128.load32_splat(at, 4);
      sum0 = plusPairs(plusPairs(sum0, first, v128.load(b)), second, v128.load(b, 64));
      sum1 = plusPairs(plusPairs(sum1, first, v128.load(b, 16)), second, v128.load(b, 80));
      sum2 = plusPairs(plusPairs(sum2, first, v128.load(b, 32)), second, v128.load(b, 96));
      sum3 = plusPairs(plusPairs(sum3, first, v128.load(b, 48)), second, v128.load(b, 112));
      b += 2 * STRIP;
    }
    addIntegers(c, sum0, unit);
    addIntegers(c + 16, sum1, unit);
    addIntegers(c + 32, sum2, unit);
    addIntegers(c + 48, sum3, unit);
  }
}

export function transpose(to: usize, toDown: usize, from: usize, fromDown: usize, rows: usize, columns: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    for (let column: usize = 0; column < columns; column++) {
      store<f32>(to + column * toDown + row * 4, load<f32>(from + row * fromDown + column * 4));
    }
  }
}

export function add(to: usize, from: usize, size: usize): void {
  for (let i: usize = 0; i < size; i += VECTOR) v128.store(to + i, f32x4.add(v128.load(to + i), v128.load(from + i)));
}

export function multiply(to: usize, from: usize, by: usize, size: usize): void {
  for (let i: usize = 0; i < size; i += VECTOR) v128.store(to + i, f32x4.mul(v128.load(from + i), v128.load(by + i)));
}

/** Lambert's continued fraction, cut after seven terms; it reaches 1 at 4.97 and is within 1e-4 everywhere. */
function tanh(value: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(value, f32x4.splat(-4.97)), f32x4.splat(4.97));
  const square = f32x4.mul(x, x);
  let above = f32x4.add(f32x4.splat(378), square);
  above = plusProduct(f32x4.splat(135135), square, plusProduct(f32x4.splat(17325), square, above));
  let below = plusProduct(f32x4.splat(3150), square, f32x4.splat(28));
  below = plusProduct(f32x4.splat(135135), square, plusProduct(f32x4.splat(62370), square, below));
  return f32x4.div(f32x4.mul(x, above), below);
}

function sigmoid(x: v128): v128 {
  const half = f32x4.splat(0.5);
  return plusProduct(half, half, inline.always(tanh(f32x4.mul(half, x))));
}

/** One LSTM step. `gates` holds the input, forget and output gates and the candidate, and is activated in place. */
export function lstmStep(gates: usize, previousCell: usize, cell: usize, state: usize, size: usize): void {
  for (let i: usize = 0; i < size; i += VECTOR) {
    const at = gates + i;
    const input = inline.always(sigmoid(v128.load(at)));
    const forget = inline.always(sigmoid(v128.load(at + size)));
    const output = inline.always(sigmoid(v128.load(at + 2 * size)));
    const candidate = inline.always(tanh(v128.load(at + 3 * size)));
    const kept = plusProduct(f32x4.mul(input, candidate), forget, v128.load(previousCell + i));
    v128.store(at, input);
    v128.store(at + size, forget);
    v128.store(at + 2 * size, output);
    v128.store(at + 3 * size, candidate);
    v128.store(cell + i, kept);
    v128.store(state + i, f32x4.mul(output, inline.always(tanh(kept))));
  }
}

function throughSigmoid(gradient: v128, value: v128): v128 {
  return f32x4.mul(gradient, f32x4.sub(value, f32x4.mul(value, value)));
}

function throughTanh(gradient: v128, value: v128): v128 {
  return f32x4.mul(gradient, f32x4.sub(f32x4.splat(1), f32x4.mul(value, value)));
}

/** Replaces `gates` by their gradient, and carries `cellGradient` one step back. */
export function lstmStepBack(
  gates: usize,
  previousCell: usize,
  cell: usize,
  stateGradient: usize,
  cellGradient: usize,
  size: usize,
): void {
  for (let i: usize = 0; i < size; i += VECTOR) {
    const at = gates + i;
    const input = v128.load(at);
    const forget = v128.load(at + size);
    const output = v128.load(at + 2 * size);
    const candidate = v128.load(at + 3 * size);
    const squashed = inline.always(tanh(v128.load(cell + i)));
    const ofState = v128.load(stateGradient + i);
    const ofCell = f32x4.add(v128.load(cellGradient + i), throughTanh(f32x4.mul(ofState, output), squashed));
    v128.store(at, throughSigmoid(f32x4.mul(ofCell, candidate), input));
    v128.store(at + size, throughSigmoid(f32x4.mul(ofCell, v128.load(previousCell + i)), forget));
    v128.store(at + 2 * size, throughSigmoid(f32x4.mul(ofState, squashed), output));
    v128.store(at + 3 * size, throughTanh(f32x4.mul(ofCell, input), candidate));
    v128.store(cellGradient + i, f32x4.mul(ofCell, forget));
  }
}

/** One step of Adam with decoupled weight decay (β₁ 0.9, β₂ 0.98). Clears the gradient. */
export function adamStep(
  weights: usize,
  gradient: usize,
  mean: usize,
  variance: usize,
  size: usize,
  rate: f32,
  kept: f32,
): void {
  // Keeps both averages clear of denormal numbers, which are slow.
  const floor = f32x4.splat(1e-12);
  for (let i: usize = 0; i < size; i += VECTOR) {
    const slope = f32x4.add(v128.load(gradient + i), floor);
    const first = plusProduct(f32x4.mul(f32x4.splat(0.1), slope), f32x4.splat(0.9), v128.load(mean + i));
    const square = plusProduct(floor, slope, slope);
    const second = plusProduct(f32x4.mul(f32x4.splat(0.02), square), f32x4.splat(0.98), v128.load(variance + i));
    const step = f32x4.div(f32x4.mul(f32x4.splat(-rate), first), f32x4.sqrt(second));
    v128.store(weights + i, plusProduct(step, f32x4.splat(kept), v128.load(weights + i)));
    v128.store(mean + i, first);
    v128.store(variance + i, second);
    v128.store(gradient + i, f32x4.splat(0));
  }
}
