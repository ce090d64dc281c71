/** Neural layers with reverse-mode gradients. Each row of a tensor is one token. */
import { type Arena, FLOAT_BYTES, type Matrix } from "./matrix.js";

export interface Tensor {
  value: Matrix;
  /** Present only in training. */
  gradient?: Matrix;
  /** Of weights in training: `value` transposed, which the optimiser keeps up to date. */
  transposed?: Matrix;
  /** Of weights that are read from a model: the address of a faster form to multiply by. */
  packed?: number;
}

/** One run of a network. In training, each layer leaves on the tape the step that takes gradients back through it. */
export class Pass {
  /** Absent outside training, where `tape?.push(…)` then makes no closure. */
  readonly tape: (() => void)[] | undefined;

  /** `noise` gives a row's dropout mask, as an address, and makes this a training pass. */
  constructor(
    readonly arena: Arena,
    private readonly noise?: () => number,
  ) {
    this.tape = noise && [];
  }

  zeros(rows: number, columns: number): Tensor {
    return { value: this.arena.zeros(rows, columns), gradient: this.noise && this.arena.zeros(rows, columns) };
  }

  backpropagate(): void {
    for (const step of this.tape?.toReversed() ?? []) step();
  }

  /** output += input */
  add(output: Tensor, input: Tensor): Tensor {
    output.value.add(input.value);
    this.tape?.push(() => gradientOf(input).add(gradientOf(output)));
    return output;
  }

  /** The last row of `weights` is the bias. */
  affine(input: Tensor, weights: Tensor): Tensor {
    const { rows, columns } = input.value;
    const { addRows } = this.arena.kernels;
    const output = this.zeros(rows, weights.value.columns);
    const { down, rowBytes } = output.value;
    addRows(output.value.address(0), down, weights.value.address(columns), 0, rows, rowBytes);
    addWeighted(output.value, 0, input.value, 0, rows, weights);
    this.tape?.push(() => {
      const [ofOutput, ofWeights] = [gradientOf(output), gradientOf(weights)];
      addRows(ofWeights.address(columns), 0, ofOutput.address(0), down, rows, rowBytes);
      ofWeights.someRows(0, columns).addTransposedProduct(input.value, ofOutput);
      gradientOf(input).addProduct(ofOutput, transposeOf(weights));
    });
    return output;
  }

  /** The dot product of every row of `first` with every row of `second`. */
  pairProducts(first: Tensor, second: Tensor): Tensor {
    const output = this.zeros(first.value.rows, second.value.rows);
    output.value.addProduct(first.value, second.value.transposed());
    this.tape?.push(() => {
      gradientOf(first).addProduct(gradientOf(output), second.value);
      gradientOf(second).addTransposedProduct(gradientOf(output), first.value);
    });
    return output;
  }

  /** ReLU, in place, of a tensor that is no view. */
  rectify(tensor: Tensor): Tensor {
    const { keepActive } = this.arena.kernels;
    const values = tensor.value.address(0);
    const size = tensor.value.rows * tensor.value.down;
    keepActive(values, values, size);
    this.tape?.push(() => keepActive(gradientOf(tensor).address(0), values, size));
    return tensor;
  }

  /** Nothing else may read `input`, whose gradient this overwrites. */
  dropout(input: Tensor): Tensor {
    if (!this.noise) return input;
    const output = this.zeros(input.value.rows, input.value.columns);
    const masks = Array.from({ length: input.value.rows }, this.noise);
    const mask = (to: Matrix, from: Matrix): void => {
      for (let row = 0; row < to.rows; row++)
        this.arena.kernels.multiply(to.address(row), from.address(row), masks[row], to.rowBytes);
    };
    mask(output.value, input.value);
    this.tape?.push(() => mask(gradientOf(input), gradientOf(output)));
    return output;
  }
}

/** sum += input × weights, for `rows` rows from `to` and `from` on. A last row of biases is left out. */
export function addWeighted(sum: Matrix, to: number, input: Matrix, from: number, rows: number, weights: Tensor): void {
  const { arena, down, rowBytes } = sum;
  const { value, packed } = weights;
  const inner = input.columns;
  const c = sum.address(to);
  const a = input.address(from);
  if (packed === undefined)
    arena.kernels.multiplyAdd(c, down, a, input.down, FLOAT_BYTES, value.address(0), value.down, rows, rowBytes, inner);
  else
    arena.kernels.packedMultiplyAdd(c, down, a, input.down, packed, arena.scratch(rows * inner), rows, rowBytes, inner);
}

/** A view, which must begin at a whole strip. */
export function columnsOf({ value, gradient }: Tensor, first: number, count: number): Tensor {
  return { value: value.someColumns(first, count), gradient: gradient?.someColumns(first, count) };
}

export function gradientOf({ gradient }: Tensor): Matrix {
  if (!gradient) throw new TypeError("the tensor is not being trained");
  return gradient;
}

export function transposeOf(weights: Tensor): Matrix {
  return weights.transposed ?? weights.value.transposed();
}

/** Sets the gradient of the cross-entropy between a row's softmax and the right column, and returns that loss. */
export function softmaxLoss(scores: Tensor, row: number, right: number): number {
  const { columns, arena } = scores.value;
  const { floats } = arena;
  const [from, to] = [scores.value.index(row), gradientOf(scores).index(row)];
  let highest = -Infinity;
  for (let i = 0; i < columns; i++) highest = Math.max(highest, floats[from + i]);
  let total = 0;
  for (let i = 0; i < columns; i++) {
    const behind = floats[from + i] - highest;
    // Shares that no float could add to anything would only breed slow denormal numbers.
    floats[to + i] = behind > -16 ? Math.exp(behind) : 0;
    total += floats[to + i];
  }
  for (let i = 0; i < columns; i++) floats[to + i] /= total;
  floats[to + right] -= 1;
  return Math.log(total) + highest - floats[from + right];
}
