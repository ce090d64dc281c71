/** Neural layers with reverse-mode gradients. Each row of a tensor is one token. */
import type { Arena, Matrix } from "./matrix.js";
import type { PackedWeights } from "./packed-weights.js";

export interface Tensor {
  value: Matrix;
  /** Present only in training. */
  gradient?: Matrix;
  /** Of weights in training: `value` transposed, which the optimiser keeps up to date. */
  transposed?: Matrix;
  /** Of weights that are read from a model: a faster form to multiply by. */
  packed?: PackedWeights;
}

/** One run of a network. In training, each layer leaves on the tape the step that takes gradients back through it. */
export class Pass {
  private readonly tape: (() => void)[] = [];

  /** `noise` gives a row's dropout mask, as an address, and makes this a training pass. */
  constructor(
    readonly arena: Arena,
    private readonly noise?: () => number,
  ) {}

  zeros(rows: number, columns: number): Tensor {
    return { value: this.arena.zeros(rows, columns), gradient: this.noise && this.arena.zeros(rows, columns) };
  }

  onTheWayBack(step: () => void): void {
    if (this.noise) this.tape.push(step);
  }

  backpropagate(): void {
    for (const step of this.tape.toReversed()) step();
  }

  /** Row i is the sum of the rows `picks[i]` of the table. */
  sumRows(table: Tensor, picks: number[][], output: Tensor = this.zeros(picks.length, table.value.columns)): Tensor {
    for (let i = 0; i < picks.length; i++) for (const pick of picks[i]) output.value.addRow(i, table.value, pick);
    this.onTheWayBack(() => {
      const [to, from] = [gradientOf(table), gradientOf(output)];
      for (let i = 0; i < picks.length; i++) for (const pick of picks[i]) to.addRow(pick, from, i);
    });
    return output;
  }

  /** The last row of `weights` is the bias. */
  affine(input: Tensor, weights: Tensor): Tensor {
    const { rows, columns } = input.value;
    const output = this.zeros(rows, weights.value.columns);
    for (let row = 0; row < rows; row++) output.value.addRow(row, weights.value, columns);
    addWeighted(output.value, input.value, weights);
    this.onTheWayBack(() => {
      const [ofOutput, ofWeights] = [gradientOf(output), gradientOf(weights)];
      for (let row = 0; row < rows; row++) ofWeights.addRow(columns, ofOutput, row);
      ofWeights.someRows(0, columns).addTransposedProduct(input.value, ofOutput);
      gradientOf(input).addProduct(ofOutput, transposeOf(weights));
    });
    return output;
  }

  /** The dot product of every row of `first` with every row of `second`. */
  pairProducts(first: Tensor, second: Tensor): Tensor {
    const output = this.zeros(first.value.rows, second.value.rows);
    output.value.addProduct(first.value, second.value.transposed());
    this.onTheWayBack(() => {
      gradientOf(first).addProduct(gradientOf(output), second.value);
      gradientOf(second).addTransposedProduct(gradientOf(output), first.value);
    });
    return output;
  }

  /** ReLU, in place. */
  rectify(tensor: Tensor): Tensor {
    const { floats } = this.arena;
    const clearWhereInactive = (target: Matrix): void => {
      for (let row = 0; row < target.rows; row++) {
        const [from, to] = [tensor.value.index(row), target.index(row)];
        for (let i = 0; i < target.columns; i++) floats[to + i] *= Number(floats[from + i] > 0);
      }
    };
    clearWhereInactive(tensor.value);
    this.onTheWayBack(() => clearWhereInactive(gradientOf(tensor)));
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
    this.onTheWayBack(() => mask(gradientOf(input), gradientOf(output)));
    return output;
  }
}

/** sum += input × weights, leaving out a last row of biases. */
export function addWeighted(sum: Matrix, input: Matrix, weights: Tensor): void {
  if (weights.packed) weights.packed.addProduct(sum, input);
  else sum.addProduct(input, weights.value.someRows(0, input.columns));
}

/** The same view of a tensor's value and of its gradient. */
export function partOf({ value, gradient }: Tensor, view: (matrix: Matrix) => Matrix): Tensor {
  return { value: view(value), gradient: gradient && view(gradient) };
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
