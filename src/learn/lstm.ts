/** A bidirectional LSTM layer over `lanes` sequences of one length: token t of sequence s is row t × lanes + s. */
import type { Matrix } from "./matrix.js";
import { addWeighted, gradientOf, type Pass, partOf, type Tensor, transposeOf } from "./tensor.js";

export interface LstmWeights {
  /** From the input, and a bias, to the four gates. */
  input: Tensor;
  /** From the last state to the four gates. */
  recurrent: Tensor;
}

export const GATES = 4;

/** Each row of the result is the forward state, then the backward one. */
export function biLstm(pass: Pass, input: Tensor, lanes: number, directions: LstmWeights[]): Tensor {
  const size = directions[0].recurrent.value.rows;
  const output = pass.zeros(input.value.rows, 2 * size);
  directions.forEach((weights, i) => {
    const states = partOf(output, (matrix) => matrix.someColumns(i * size, size));
    recur(pass, pass.affine(input, weights.input), weights.recurrent, states, lanes, i === 1);
  });
  return output;
}

function recur(pass: Pass, gates: Tensor, weights: Tensor, states: Tensor, lanes: number, reversed: boolean): void {
  const { rows, columns, rowBytes } = states.value;
  const { lstmStep, lstmStepBack } = pass.arena.kernels;
  const [first, last, step] = reversed ? [rows - lanes, 0, -lanes] : [0, rows - lanes, lanes];
  // The extra row stays zero: the cell before the first token.
  const cells = pass.arena.zeros(rows + 1, columns);
  const cellBefore = (start: number, lane: number): number =>
    cells.address(start === first ? rows : start - step + lane);
  const at = (matrix: Matrix, start: number): Matrix => matrix.someRows(start, lanes);

  for (let start = first; start !== last + step; start += step) {
    if (start !== first) addWeighted(at(gates.value, start), at(states.value, start - step), weights);
    for (let lane = 0, row = start; lane < lanes; lane++, row++)
      lstmStep(
        gates.value.address(row),
        cellBefore(start, lane),
        cells.address(row),
        states.value.address(row),
        rowBytes,
      );
  }

  pass.onTheWayBack(() => {
    const ofStates = gradientOf(states);
    const ofCells = pass.arena.zeros(lanes, columns);
    const ofGates = gates.value;
    gates.gradient = ofGates;
    for (let start = last; start !== first - step; start -= step) {
      if (start !== last) at(ofStates, start).addProduct(at(ofGates, start + step), transposeOf(weights));
      for (let lane = 0, row = start; lane < lanes; lane++, row++)
        lstmStepBack(
          ofGates.address(row),
          cellBefore(start, lane),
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
