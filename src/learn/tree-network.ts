/**
 * A graph-based dependency parser and labeller over sparse features: a bidirectional LSTM reads the words, and one
 * hidden layer scores each pair of them (Kiperwasser and Goldberg 2016).
 */

import { arcAt, arcTable, projectiveMarginals } from "./eisner.js";
import { biLstm, gradientOf, inputGates, type LstmWeights, lstmWeights, Pass, softmaxLoss } from "./layers.js";
import { type Arena, addQuantisedRow, type Matrix, quantise } from "./matrix.js";
import { type Arrays, named } from "./model-file.js";
import { type Adam, adam, dropoutNoise, randomise } from "./optimiser.js";
import { type Random, shuffle } from "./random.js";
import { gather, Picks, pairScores, scatter, singlePicks, sumPicks } from "./sparse.js";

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
  readonly tables: Record<"words" | "arcs" | "labels", Matrix>;
  readonly layers: Record<"toArcs" | "arcScore" | "toLabels" | "labelScores", Matrix>;
  readonly directions: LstmWeights[];

  constructor(
    readonly arena: Arena,
    readonly shape: TreeShape,
  ) {
    const { wordFeatures, pairFeatures, labels, width, hidden } = shape;
    this.tables = {
      words: arena.zeros(wordFeatures, width),
      arcs: arena.zeros(pairFeatures, hidden),
      labels: arena.zeros(pairFeatures, hidden),
    };
    this.layers = {
      toArcs: arena.zeros(width + 1, 2 * hidden),
      arcScore: arena.zeros(1, hidden),
      toLabels: arena.zeros(width + 1, LABEL_ROLES * hidden),
      labelScores: arena.zeros(hidden + 1, labels),
    };
    this.directions = lstmWeights(arena, width, width / 2);
  }

  /** All but the tables. */
  get dense(): Matrix[] {
    return [...Object.values(this.layers), ...this.directions.flatMap(({ input, recurrent }) => [input, recurrent])];
  }

  get weights(): Matrix[] {
    return [...Object.values(this.tables), ...this.dense];
  }

  toArrays(name: string): Arrays {
    return Object.assign({}, ...this.weights.map((weights, i) => named(`${name}.${i}`, quantise(weights))));
  }

  /** Takes stored weights. Word features and labels beyond the stored ones stay at zero. */
  load(arrays: Arrays, name: string): this {
    this.weights.forEach((weights, i) => {
      const bytes = arrays[`${name}.${i}.bytes`] as Int8Array;
      const scales = arrays[`${name}.${i}.scales`] as Float32Array;
      const columns = bytes.length / scales.length;
      if (scales.length > weights.rows || columns > weights.columns || !Number.isInteger(columns))
        throw new RangeError("the weights do not fit the network");
      const stored = weights.someColumns(0, columns);
      for (let row = 0; row < scales.length; row++) addQuantisedRow(stored, row, { bytes, scales }, row);
    });
    return this;
  }

  /** Makes one label score as another does. */
  copyLabel(from: number, to: number): void {
    const scores = this.layers.labelScores;
    const { floats } = this.arena;
    for (let row = 0; row < scores.rows; row++) floats[scores.index(row) + to] = floats[scores.index(row) + from];
  }

  /** Each word in its context. */
  encode(pass: Pass, input: TreeInput): Matrix {
    const words = pass.dropout(sumPicks(pass, this.tables.words, input.size, input.addWord));
    const states = biLstm(pass, inputGates(pass, words, this.directions), 1, this.directions);
    // The LSTM's way back must not read what was added to its states.
    return pass.add(pass.add(pass.zeros(input.size, this.shape.width), states), words);
  }

  /** One row, with the arc from `word` to `head` at word × size + head. */
  scoreArcs(pass: Pass, input: TreeInput, words: Matrix): Matrix {
    const parts = pass.affine(words, this.layers.toArcs);
    const picks = new Picks(this.arena);
    for (let word = 0; word < input.size; word++) {
      for (let head = 0; head < input.size; head++) {
        picks.nextRow();
        input.addPair(word, head, picks);
      }
    }
    return pairScores(pass, parts, this.tables.arcs, this.layers.arcScore, picks.close());
  }

  /** A row for each word. A head below 0 is the root. */
  scoreLabels(pass: Pass, input: TreeInput, words: Matrix, heads: readonly number[]): Matrix {
    const { hidden } = this.shape;
    const sums = sumPicks(pass, this.tables.labels, input.size, (word, picks) =>
      input.addPair(word, heads[word] < 0 ? word : heads[word], picks),
    );
    const parts = pass.affine(words, this.layers.toLabels);
    const arcs = singlePicks(this.arena, heads);
    pass.add(sums, parts.someColumns(0, hidden));
    gather(pass, sums, parts.someColumns(hidden, hidden), arcs);
    scatter(pass, sums, parts.someColumns(2 * hidden, hidden), arcs);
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

export interface NetworkExample {
  input: TreeInput;
  /** -1 is the root, and a head below that is unknown. */
  heads: number[];
  /** Below 0 where unknown. */
  labels: number[];
  /** Added to the arcs' scores, as it will be in parsing. The network then learns only what it gets wrong. */
  priors?: Float64Array;
}

interface TreeTraining {
  batch: number;
  rate: number;
  dropout: number;
  /** Adam's weight decay. */
  decay: number;
  /** How many times as fast as the layers the tables learn, whose rows are each seldom used. */
  tableBoost: number;
  random: Random;
}

/** Added to a known arc's score, it leaves the others next to no share, yet allows for known arcs that cross. */
export const KNOWN_ARC = 20;
/** Most errors are smaller. They are rounded to this or to nothing at random, which saves time and adds no bias. */
const SMALL_ERROR = 0.01;
const WARM_UP = 0.05;
/** A word sums some thirty rows of a table. */
const FIRST_TABLE_WEIGHT = 0.05;

export function randomiseNetwork(network: TreeNetwork, random: Random): void {
  for (const table of Object.values(network.tables)) randomise(table, FIRST_TABLE_WEIGHT, random);
  for (const layer of network.dense)
    randomise(layer, Math.sqrt(3 / Math.max(layer.rows, network.shape.hidden)), random);
}

/** Trains the network as a conditional random field over projective trees, which may be partial or unlabelled. */
export class TreeTrainer {
  private readonly noise: () => number;
  private readonly stepTables: Adam;
  private readonly stepLayers: Adam;

  constructor(
    private readonly network: TreeNetwork,
    private readonly training: TreeTraining,
  ) {
    this.noise = dropoutNoise(network.arena, training.dropout, training.random);
    for (const layer of network.dense) layer.transpose = layer.transposed();
    this.stepTables = adam(Object.values(network.tables));
    this.stepLayers = adam(network.dense);
  }

  /** One pass over the examples. The rate rises over the first twentieth of all epochs, and then falls to nothing. */
  learn(given: readonly NetworkExample[], epoch: number, epochs: number): void {
    const { batch, decay, tableBoost, random } = this.training;
    const examples = shuffle(
      given.filter(({ input }) => input.size > 1),
      random,
    );
    for (let start = 0; start < examples.length; start += batch) {
      const done = (epoch + start / examples.length) / epochs;
      const rate = this.training.rate * Math.min(done / WARM_UP + WARM_UP, 1 - done);
      for (const example of examples.slice(start, start + batch)) this.addGradient(example);
      this.stepTables(rate * tableBoost, decay);
      this.stepLayers(rate, decay);
    }
  }

  private addGradient({ input, heads, labels, priors }: NetworkExample): void {
    const { network } = this;
    const { arena } = network;
    const { size } = input;
    const { random } = this.training;
    const used = arena.used;
    const pass = new Pass(arena, this.noise);
    const words = pass.dropout(network.encode(pass, input));

    const arcs = network.scoreArcs(pass, input, words);
    const scores = arcScoresOf(arcs, size);
    if (priors) for (let arc = 0; arc < scores.length; arc++) scores[arc] += priors[arc];
    const expected = projectiveMarginals(scores, size);
    heads.forEach((head, word) => {
      if (head >= -1) scores[arcAt(size, head, word)] += KNOWN_ARC;
    });
    const wanted = projectiveMarginals(scores, size);
    const errors = gradientOf(arcs).index(0);
    for (let arc = 0; arc < scores.length; arc++) {
      const error = expected[arc] - wanted[arc];
      if (Math.abs(error) > SMALL_ERROR) arena.floats[errors + arc] = error;
      else if (Math.abs(error) > SMALL_ERROR * random()) arena.floats[errors + arc] = Math.sign(error) * SMALL_ERROR;
    }

    if (labels.some((label) => label >= 0)) {
      const labelScores = network.scoreLabels(pass, input, words, heads);
      labels.forEach((label, word) => {
        if (label >= 0 && heads[word] >= 0) softmaxLoss(labelScores, word, label);
      });
    }
    pass.backpropagate();
    arena.used = used;
  }
}
