/** Neural layers with reverse-mode gradients. Each row of a matrix is one token. */
import { type Arena, FLOAT_BYTES, type Matrix } from "./matrix.js";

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

  zeros(rows: number, columns: number): Matrix {
    const matrix = this.arena.zeros(rows, columns);
    if (this.noise) matrix.gradient = matrix.zerosLike();
    return matrix;
  }

  backpropagate(): void {
    for (const step of this.tape?.toReversed() ?? []) step();
  }

  /** output += input */
  add(output: Matrix, input: Matrix): Matrix {
    output.add(input);
    this.tape?.push(() => gradientOf(input).add(gradientOf(output)));
    return output;
  }

  /** The last row of `weights` is the bias. */
  affine(input: Matrix, weights: Matrix): Matrix {
    const { rows, columns } = input;
    const { addRows } = this.arena.kernels;
    const output = this.zeros(rows, weights.columns);
    const { down, rowBytes } = output;
    addRows(output.address(0), down, weights.address(columns), 0, rows, rowBytes);
    addWeighted(output, 0, input, 0, rows, weights);
    this.tape?.push(() => {
      const [ofOutput, ofWeights] = [gradientOf(output), gradientOf(weights)];
      addRows(ofWeights.address(columns), 0, ofOutput.address(0), down, rows, rowBytes);
      ofWeights.someRows(0, columns).addTransposedProduct(input, ofOutput);
      gradientOf(input).addProduct(ofOutput, transposeOf(weights));
    });
    return output;
  }

  /** The dot product of every row of `first` with every row of `second`. */
  pairProducts(first: Matrix, second: Matrix): Matrix {
    const output = this.zeros(first.rows, second.rows);
    output.addProduct(first, second.transposed());
    this.tape?.push(() => {
      gradientOf(first).addProduct(gradientOf(output), second);
      gradientOf(second).addTransposedProduct(gradientOf(output), first);
    });
    return output;
  }

  /** ReLU, in place, of a matrix that is no view. */
  rectify(matrix: Matrix): Matrix {
    const { keepActive } = this.arena.kernels;
    const values = matrix.address(0);
    const size = matrix.rows * matrix.down;
    keepActive(values, values, size);
    this.tape?.push(() => keepActive(gradientOf(matrix).address(0), values, size));
    return matrix;
  }

  /** Nothing else may read `input`, whose gradient this overwrites. */
  dropout(input: Matrix): Matrix {
    if (!this.noise) return input;
    const output = this.zeros(input.rows, input.columns);
    const masks = Array.from({ length: input.rows }, this.noise);
    const mask = (to: Matrix, from: Matrix): void => {
      for (let row = 0; row < to.rows; row++)
        this.arena.kernels.multiply(to.address(row), from.address(row), masks[row], to.rowBytes);
    };
    mask(output, input);
    this.tape?.push(() => mask(gradientOf(input), gradientOf(output)));
    return output;
  }
}

/** sum += input × weights, for `rows` rows from `to` and `from` on. A last row of biases is left out. */
function addWeighted(sum: Matrix, to: number, input: Matrix, from: number, rows: number, weights: Matrix): void {
  const { arena, down, rowBytes } = sum;
  const inner = input.columns;
  const a = input.address(from);
  const b = weights.packed ?? weights.address(0);
  const c = sum.address(to);
  if (weights.packed === undefined)
    arena.kernels.multiplyAdd(c, down, a, input.down, FLOAT_BYTES, b, weights.down, rows, rowBytes, inner);
  else arena.kernels.packedMultiplyAdd(c, down, a, input.down, b, arena.scratch(rows * inner), rows, rowBytes, inner);
}

export function gradientOf({ gradient }: Matrix): Matrix {
  if (!gradient) throw new TypeError("the matrix is not being trained");
  return gradient;
}

const transposeOf = (weights: Matrix): Matrix => weights.transpose ?? weights.transposed();

/** Sets the gradient of the cross-entropy between a row's softmax and the right column, and returns that loss. */
export function softmaxLoss(scores: Matrix, row: number, right: number): number {
  const { columns, arena } = scores;
  const { floats } = arena;
  const [from, to] = [scores.index(row), gradientOf(scores).index(row)];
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
  input: Matrix;
  /** From the last state to the four gates. */
  recurrent: Matrix;
}

/** The weights of both directions, all zero. */
export function lstmWeights(arena: Arena, inputs: number, state: number): LstmWeights[] {
  const toGates = (rows: number): Matrix => arena.zeros(rows, GATES * state);
  return [0, 1].map(() => ({ input: toGates(inputs + 1), recurrent: toGates(state) }));
}

/** What the input adds to the gates, for each direction. */
export function inputGates(pass: Pass, input: Matrix, [forward, backward]: LstmWeights[]): Matrix[] {
  return [pass.affine(input, forward.input), pass.affine(input, backward.input)];
}

/**
 * A bidirectional LSTM layer over `lanes` sequences of one length: token t of sequence s is row t × lanes + s. Each row
 * of the result is the forward state, then the backward one. It uses up the `inputGates`.
 */
export function biLstm(pass: Pass, gates: Matrix[], lanes: number, directions: LstmWeights[]): Matrix {
  const size = directions[0].recurrent.rows;
  const output = pass.zeros(gates[0].rows, 2 * size);
  for (let i = 0; i < 2; i++)
    recur(pass, gates[i], directions[i].recurrent, output.someColumns(i * size, size), lanes, i === 1);
  return output;
}

function recur(pass: Pass, gates: Matrix, weights: Matrix, states: Matrix, lanes: number, reversed: boolean): void {
  const { rows, columns, rowBytes } = states;
  const { lstmStep, lstmStepBack } = pass.arena.kernels;
  const first = reversed ? rows - lanes : 0;
  const last = rows - lanes - first;
  const step = reversed ? -lanes : lanes;
  // The extra row stays zero: the cell before the first token.
  const cells = pass.arena.zeros(rows + 1, columns);

  for (let start = first; start !== last + step; start += step) {
    if (start !== first) addWeighted(gates, start, states, start - step, lanes, weights);
    for (let row = start; row < start + lanes; row++) {
      const before = cells.address(start === first ? rows : row - step);
      lstmStep(gates.address(row), before, cells.address(row), states.address(row), rowBytes);
    }
  }

  pass.tape?.push(() => {
    const at = (matrix: Matrix, start: number): Matrix => matrix.someRows(start, lanes);
    const ofStates = gradientOf(states);
    const ofCells = pass.arena.zeros(lanes, columns);
    // The gates' gradient takes their place.
    const ofGates = gates.someRows(0, rows);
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
      states.someRows(earlier, rows - lanes),
      ofGates.someRows(later, rows - lanes),
    );
  });
}
