/** Trains a `TreeNetwork` as a conditional random field over projective trees, which may be partial or unlabelled. */

import { projectiveMarginals } from "./eisner.js";
import { Adam, dropoutNoise, randomise } from "./optimiser.js";
import { type Random, shuffle } from "./random.js";
import { gradientOf, Pass, softmaxLoss } from "./tensor.js";
import { arcScoresOf, type TreeInput, type TreeNetwork } from "./tree-network.js";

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
  for (const { value } of Object.values(network.tables)) randomise(value, FIRST_TABLE_WEIGHT, random);
  for (const { value } of network.dense)
    randomise(value, Math.sqrt(3 / Math.max(value.rows, network.shape.hidden)), random);
}

export class TreeTrainer {
  private readonly noise: () => number;
  private readonly tables: Adam[];
  private readonly layers: Adam[];

  constructor(
    private readonly network: TreeNetwork,
    private readonly training: TreeTraining,
  ) {
    this.noise = dropoutNoise(network.arena, training.dropout, training.random);
    for (const layer of network.dense) layer.transposed = layer.value.transposed();
    this.tables = Object.values(network.tables).map((table) => new Adam(table));
    this.layers = network.dense.map((layer) => new Adam(layer));
  }

  /** One pass over the examples. The rate rises over the first twentieth of all epochs, and then falls to nothing. */
  learn(given: readonly NetworkExample[], epoch: number, epochs: number): void {
    const { batch, decay, tableBoost, random } = this.training;
    const examples = shuffle([...given], random);
    for (let start = 0; start < examples.length; start += batch) {
      const done = (epoch + start / examples.length) / epochs;
      const rate = this.training.rate * Math.min(done / WARM_UP + WARM_UP, 1 - done);
      for (const example of examples.slice(start, start + batch)) this.addGradient(example);
      for (const table of this.tables) table.step(rate * tableBoost, decay);
      for (const layer of this.layers) layer.step(rate, decay);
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
    const scores = arcScoresOf(arcs.value, size);
    if (priors) for (let arc = 0; arc < scores.length; arc++) scores[arc] += priors[arc];
    const expected = projectiveMarginals(scores, size);
    heads.forEach((head, word) => {
      if (head >= -1) scores[word * size + (head < 0 ? word : head)] += KNOWN_ARC;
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
