/**
 * A graph-based dependency parser and labeller over sparse features: a bidirectional LSTM reads the words, and one
 * hidden layer scores each pair of them (Kiperwasser and Goldberg 2016).
 */
import { arcTable } from "./eisner.js";
import { biLstm, GATES, inputGates, type LstmWeights } from "./lstm.js";
import type { Arena, Matrix } from "./matrix.js";
import type { NumberArray } from "./model-file.js";
import { addQuantisedRow, quantise } from "./quantised.js";
import { gather, Picks, pairScores, scatter, singlePicks } from "./sparse.js";
import { columnsOf, type Pass, type Tensor } from "./tensor.js";

interface TreeShape {
  wordFeatures: number;
  pairFeatures: number;
  labels: number;
  /** Of a word's vector. Half of it is each direction of the LSTM. */
  width: number;
  /** Of the hidden layers that score an arc and its label. */
  hidden: number;
}

/** A sentence as the network sees it. A word as its own head stands for the root. */
export interface TreeInput {
  size: number;
  addWord(word: number, picks: Picks): void;
  addPair(word: number, head: number, picks: Picks): void;
}

/** A word enters the choice of a label as the dependent, as its head, or as one of its own dependents. */
const LABEL_ROLES = 3;

export class TreeNetwork {
  /** A row for each feature. */
  readonly tables: Record<"words" | "arcs" | "labels", Tensor>;
  readonly layers: Record<"toArcs" | "arcScore" | "toLabels" | "labelScores", Tensor>;
  readonly directions: LstmWeights[];

  constructor(
    readonly arena: Arena,
    readonly shape: TreeShape,
  ) {
    const { wordFeatures, pairFeatures, labels, width, hidden } = shape;
    const weights = (rows: number, columns: number): Tensor => ({ value: arena.zeros(rows, columns) });
    this.tables = {
      words: weights(wordFeatures, width),
      arcs: weights(pairFeatures, hidden),
      labels: weights(pairFeatures, hidden),
    };
    this.layers = {
      toArcs: weights(width + 1, 2 * hidden),
      arcScore: weights(1, hidden),
      toLabels: weights(width + 1, LABEL_ROLES * hidden),
      labelScores: weights(hidden + 1, labels),
    };
    const state = width / 2;
    this.directions = [0, 1].map(() => ({
      input: weights(width + 1, GATES * state),
      recurrent: weights(state, GATES * state),
    }));
  }

  /** All but the tables. */
  get dense(): Tensor[] {
    return [...Object.values(this.layers), ...this.directions.flatMap(({ input, recurrent }) => [input, recurrent])];
  }

  get weights(): Tensor[] {
    return [...Object.values(this.tables), ...this.dense];
  }

  toArrays(name: string): Record<string, NumberArray> {
    return Object.fromEntries(
      this.weights.flatMap(({ value }, i) =>
        Object.entries(quantise(value)).map(([part, array]) => [`${name}.${i}.${part}`, array]),
      ),
    );
  }

  /** Takes stored weights. Word features and labels beyond the stored ones stay at zero. */
  load(arrays: Record<string, NumberArray>, name: string): this {
    this.weights.forEach(({ value }, i) => {
      const bytes = arrays[`${name}.${i}.bytes`] as Int8Array;
      const scales = arrays[`${name}.${i}.scales`] as Float32Array;
      const columns = bytes.length / scales.length;
      if (scales.length > value.rows || columns > value.columns || !Number.isInteger(columns))
        throw new RangeError("the weights do not fit the network");
      const stored = value.someColumns(0, columns);
      for (let row = 0; row < scales.length; row++) addQuantisedRow(stored, row, { bytes, scales }, row);
    });
    return this;
  }

  /** Makes one label score as another does. */
  copyLabel(from: number, to: number): void {
    const { value } = this.layers.labelScores;
    const { floats } = this.arena;
    for (let row = 0; row < value.rows; row++) floats[value.index(row) + to] = floats[value.index(row) + from];
  }

  /** Each word in its context. */
  encode(pass: Pass, input: TreeInput): Tensor {
    const { size } = input;
    const { width } = this.shape;
    const sums = pass.zeros(size, width);
    const picks = new Picks(this.arena);
    for (let word = 0; word < size; word++) {
      picks.nextRow();
      input.addWord(word, picks);
    }
    const words = pass.dropout(gather(pass, sums, this.tables.words, picks.close()));
    const states = biLstm(pass, inputGates(pass, words, this.directions), 1, this.directions);
    // The LSTM's way back must not read what was added to its states.
    return pass.add(pass.add(pass.zeros(size, width), states), words);
  }

  /** One row, with the arc from `word` to `head` at word × size + head. */
  scoreArcs(pass: Pass, input: TreeInput, words: Tensor): Tensor {
    const parts = pass.affine(words, this.layers.toArcs);
    const picks = new Picks(this.arena);
    for (let word = 0; word < input.size; word++) {
      for (let head = 0; head < input.size; head++) {
        picks.nextRow();
        input.addPair(word, head, picks);
      }
    }
    return pairScores(pass, parts, { features: this.tables.arcs, output: this.layers.arcScore }, picks.close());
  }

  /** A row for each word. A head below 0 is the root. */
  scoreLabels(pass: Pass, input: TreeInput, words: Tensor, heads: readonly number[]): Tensor {
    const { hidden } = this.shape;
    const sums = pass.zeros(input.size, hidden);
    const picks = new Picks(this.arena);
    for (let word = 0; word < input.size; word++) {
      picks.nextRow();
      input.addPair(word, heads[word] < 0 ? word : heads[word], picks);
    }
    gather(pass, sums, this.tables.labels, picks.close());
    const parts = pass.affine(words, this.layers.toLabels);
    const arcs = singlePicks(this.arena, heads);
    pass.add(sums, columnsOf(parts, 0, hidden));
    gather(pass, sums, columnsOf(parts, hidden, hidden), arcs);
    scatter(pass, sums, columnsOf(parts, 2 * hidden, hidden), arcs);
    return pass.affine(pass.rectify(sums), this.layers.labelScores);
  }
}

/** A copy of what `scoreArcs` gave for `size` words, which outlives the pass. */
export function arcScoresOf(arcs: Matrix, size: number): Float64Array {
  const copy = arcTable(size);
  const { floats } = arcs.arena;
  for (let arc = 0, from = arcs.index(0); arc < copy.length; arc++) copy[arc] = floats[from + arc];
  return copy;
}
