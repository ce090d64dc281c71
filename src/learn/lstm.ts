/** A bidirectional LSTM layer over `lanes` sequences of one length: token t of sequence s is row t × lanes + s. */
import type { Matrix } from "./matrix.js";
import { addWeighted, columnsOf, gradientOf, type Pass, type Tensor, transposeOf } from "./tensor.js";

export interface LstmWeights {
  /** From the input, and a bias, to the four gates. */
  input: Tensor;
  /** From the last state to the four gates. */
  recurrent: Tensor;
}

export const GATES = 4;

/** What the input adds to the gates, for each direction. */
export function inputGates(pass: Pass, input: Tensor, [forward, backward]: LstmWeights[]): Tensor[] {
  return [pass.affine(input, forward.input), pass.affine(input, backward.input)];
}

/** Each row of the result is the forward state, then the backward one. It uses up the `inputGates`. */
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
