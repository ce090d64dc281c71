/** A graph-based dependency parser: a log-linear model of trees over hashed features of arcs (McDonald et al. 2005). */

import { arcTable } from "./eisner.js";
import type { NumberArray } from "./model-file.js";
import { AdaGrad } from "./optimiser.js";
import { seededRandom, shuffle } from "./random.js";
import { arcMarginals, maximumSpanningTree } from "./spanning-tree.js";

/** A sentence as the parser sees it. A head of -1 is the root. */
export interface ArcGraph {
  size: number;
  /** Calls `add` with the 32-bit hash of each feature of the arc. */
  features(head: number, word: number, add: (feature: number) => void): void;
  /** An arc's score before any feature counts. */
  prior(head: number, word: number): number;
}

export interface ArcExample {
  graph: ArcGraph;
  /** Without a cycle or a second root. A head below -1 is unknown. */
  heads: number[];
}

const SLOT_BITS = 20;
const EPOCHS = 5;
// AdaGrad, with a smaller step than the maxent classifier's, since an arc has about a hundred features.
const LEARNING_RATE = 0.05;
const FIRST_SQUARED_GRADIENT = 0.5;
const NEGLIGIBLE_ERROR = 0.005;
/** Weights are stored as bytes, in these steps: from -1 to 1. */
const WEIGHT_STEP = 1 / 128;

/** Half of all weights are a single step, and say next to nothing. */
const LEAST_STORED_STEPS = 2;

const slotOf = (feature: number): number => feature >>> (32 - SLOT_BITS);

export class ArcModel {
  private readonly weights = new Float32Array(1 << SLOT_BITS);
  /** The slots of the last graph's features, arc after arc, and where each arc's begin. */
  private slots = new Int32Array(1 << 16);
  private starts: number[] = [];

  static fromArrays(arrays: Record<string, NumberArray>, name: string): ArcModel {
    const model = new ArcModel();
    const [slots, weights] = [arrays[`${name}.slots`], arrays[`${name}.weights`]];
    for (let i = 0; i < slots.length; i++) model.weights[slots[i]] = weights[i] * WEIGHT_STEP;
    return model;
  }

  /** The same examples and seed give the same model. `onProgress` gets the share that is done. */
  static train(examples: readonly ArcExample[], seed: number, onProgress?: (share: number) => void): ArcModel {
    const model = new ArcModel();
    const optimiser = new AdaGrad(model.weights, FIRST_SQUARED_GRADIENT);
    const random = seededRandom(seed);
    for (let epoch = 0; epoch < EPOCHS; epoch++) {
      for (const [i, example] of shuffle([...examples], random).entries()) {
        model.learn(example, optimiser);
        onProgress?.((epoch + i / examples.length) / EPOCHS);
      }
    }
    return model;
  }

  toArrays(name: string): Record<string, NumberArray> {
    const [slots, bytes]: number[][] = [[], []];
    for (let slot = 0; slot < this.weights.length; slot++) {
      const steps = Math.round(this.weights[slot] / WEIGHT_STEP);
      if (Math.abs(steps) < LEAST_STORED_STEPS) continue;
      slots.push(slot);
      bytes.push(Math.max(-127, Math.min(127, steps)));
    }
    return { [`${name}.slots`]: Int32Array.from(slots), [`${name}.weights`]: Int8Array.from(bytes) };
  }

  /** Each word's head in the maximum spanning tree, whose arcs may cross. */
  parse(graph: ArcGraph, scores: Float64Array = this.score(graph)): number[] {
    const { size } = graph;
    return maximumSpanningTree(size, (head, word) => scores[word * size + (head < 0 ? word : head)]);
  }

  /** At word × size + head, with a word as its own head for the root. */
  score(graph: ArcGraph): Float64Array {
    const { size } = graph;
    const scores = arcTable(size);
    let count = 0;
    const add = (feature: number): void => {
      if (count === this.slots.length) this.grow();
      this.slots[count++] = slotOf(feature);
    };
    this.starts = [0];
    for (let arc = 0; arc < scores.length; arc++) {
      const word = Math.floor(arc / size);
      const head = arc % size === word ? -1 : arc % size;
      graph.features(head, word, add);
      const { slots, weights } = this;
      let score = graph.prior(head, word);
      for (let i = this.starts[arc]; i < count; i++) score += weights[slots[i]];
      scores[arc] = score;
      this.starts.push(count);
    }
    return scores;
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.slots.length);
    larger.set(this.slots);
    this.slots = larger;
  }

  /** One step toward the trees that agree with the known heads. */
  private learn({ graph, heads }: ArcExample, optimiser: AdaGrad): void {
    const { size } = graph;
    const scores = this.score(graph);
    const expected = arcMarginals(scores, size);
    heads.forEach((head, word) => {
      const known = head === -1 ? word : head;
      for (let other = 0; known >= 0 && other < size; other++)
        if (other !== known) scores[word * size + other] = -Infinity;
    });
    const wanted = arcMarginals(scores, size);
    const { slots, starts } = this;
    for (let arc = 0; arc < scores.length; arc++) {
      const error = expected[arc] - wanted[arc];
      if (!(Math.abs(error) > NEGLIGIBLE_ERROR)) continue;
      for (let i = starts[arc]; i < starts[arc + 1]; i++) optimiser.step(slots[i], error, LEARNING_RATE);
    }
  }
}
