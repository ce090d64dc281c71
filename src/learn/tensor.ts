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
function addWeighted(sum: Matrix, to: number, input: Matrix, from: number, rows: number, weights: Tensor): void {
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

function transposeOf(weights: Tensor): Matrix {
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

export const GATES = 4;

export interface LstmWeights {
  /** From the input, and a bias, to the four gates. */
  input: Tensor;
  /** From the last state to the four gates. */
  recurrent: Tensor;
}

/** The weights of both directions, all zero. */
export function lstmWeights(arena: Arena, inputs: number, state: number): LstmWeights[] {
  const toGates = (rows: number): Tensor => ({ value: arena.zeros(rows, GATES * state) });
  return [0, 1].map(() => ({ input: toGates(inputs + 1), recurrent: toGates(state) }));
}

/** What the input adds to the gates, for each direction. */
export function inputGates(pass: Pass, input: Tensor, [forward, backward]: LstmWeights[]): Tensor[] {
  return [pass.affine(input, forward.input), pass.affine(input, backward.input)];
}

/**
 * A bidirectional LSTM layer over `lanes` sequences of one length: token t of sequence s is row t × lanes + s. Each row
 * of the result is the forward state, then the backward one. It uses up the `inputGates`.
 */
export function biLstm(pass: Pass, gates: Tensor[], lanes: number, directions: LstmWeights[]): Tensor {
  const size = directions[0].recurrent.value.rows;
  const output = pass.zeros(gates[0].value.rows, 2 * size);
  for (let i = 0; i < 2; i++)
    recur(pass, gates[i], directions[i].recurrent, columnsOf(output, i * size, size), lanes, i === 1);
  return output;
}

function recur(pass: Pass, gates: Tensor, weights: Tensor, states: Tensor, lanes: number, reversed: boolean): void {
  const { rows, columns, rowBytes } = states.value;
  const { lstmStep, lstmStepBack } = pass.arena.kernels;
  const first = reversed ? rows - lanes : 0;
  const last = rows - lanes - first;
  const step = reversed ? -lanes : lanes;
  // The extra row stays zero: the cell before the first token.
  const cells = pass.arena.zeros(rows + 1, columns);

  for (let start = first; start !== last + step; start += step) {
    if (start !== first) addWeighted(gates.value, start, states.value, start - step, lanes, weights);
    for (let row = start; row < start + lanes; row++) {
      const before = cells.address(start === first ? rows : row - step);
      lstmStep(gates.value.address(row), before, cells.address(row), states.value.address(row), rowBytes);
    }
  }

  pass.tape?.push(() => {
    const at = (matrix: Matrix, start: number): Matrix => matrix.someRows(start, lanes);
    const ofStates = gradientOf(states);
    const ofCells = pass.arena.zeros(lanes, columns);
    const ofGates = gates.value;
    gates.gradient = ofGates;
    for (let start = last; start !== first - step; start -= step) {
      if (start !== last) at(ofStates, start).addProduct(at(ofGates, start + step), transposeOf(weights));
      for (let lane = 0, row = start; lane < lanes; lane++, row++)
        lstmStepBack(
          ofGates.address(row),
          cells.address(start === first ? rows : row - step),
          cells.address(row),
          ofStates.address(row),
          ofCells.address(lane),
          rowBytes,
        );
    }
    const [earlier, later] = reversed ? [lanes, 0] : [0, lanes];
    gradientOf(weights).addTransposedProduct(
      states.value.someRows(earlier, rows - lanes),
      ofGates.someRows(later, rows - lanes),
    );
  });
}
