/**
 * The inner loops of src/learn, in AssemblyScript for WebAssembly's SIMD. `npm run build:kernels` compiles them to
 * models/kernels.wasm. Addresses, strides and sizes are in bytes; values are 32-bit floats.
 */

import { plusProduct, VECTOR } from "./products";

export { multiplyAdd, pack, packedMultiplyAdd } from "./products";
export { gatherRows, scatterRows, scorePairs, scorePairsBack } from "./sparse";

export function transpose(to: usize, toDown: usize, from: usize, fromDown: usize, rows: usize, columns: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    for (let column: usize = 0; column < columns; column++) {
      store<f32>(to + column * toDown + row * 4, load<f32>(from + row * fromDown + column * 4));
    }
  }
}

/** With a step of 0, one row is added to many, or many to one. */
export function addRows(to: usize, toDown: usize, from: usize, fromDown: usize, rows: usize, size: usize): void {
  for (let row: usize = 0; row < rows; row++, to += toDown, from += fromDown) {
    for (let i: usize = 0; i < size; i += VECTOR) v128.store(to + i, f32x4.add(v128.load(to + i), v128.load(from + i)));
  }
}

/** Clears `to` wherever `values` is not above 0. */
export function keepActive(to: usize, values: usize, size: usize): void {
  for (let i: usize = 0; i < size; i += VECTOR)
    v128.store(to + i, v128.and(v128.load(to + i), f32x4.gt(v128.load(values + i), f32x4.splat(0))));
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
  // Short loops keep their constants in registers.
  const candidates = gates + 3 * size;
  for (let at = gates; at < candidates; at += VECTOR) v128.store(at, inline.always(sigmoid(v128.load(at))));
  for (let i: usize = 0; i < size; i += VECTOR) {
    const candidate = inline.always(tanh(v128.load(candidates + i)));
    const added = f32x4.mul(v128.load(gates + i), candidate);
    v128.store(candidates + i, candidate);
    v128.store(cell + i, plusProduct(added, v128.load(gates + size + i), v128.load(previousCell + i)));
  }
  for (let i: usize = 0; i < size; i += VECTOR)
    v128.store(state + i, f32x4.mul(v128.load(gates + 2 * size + i), inline.always(tanh(v128.load(cell + i)))));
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
