/** A graph-based dependency parser: a log-linear model of trees over hashed features of arcs (McDonald et al. 2005). */

import { arcTable } from "./eisner.js";
import { type Arrays, asByte } from "./model-file.js";
import { AdaGrad } from "./optimiser.js";
import { seededRandom, shuffle } from "./random.js";
import { arcMarginals } from "./spanning-tree.js";

/** A sentence as the parser sees it. A head of -1 is the root. */
export interface ArcGraph {
  size: number;
  /** Calls `add` with the 32-bit hash of each feature of the arc. */
  features(head: number, word: number, add: (feature: number) => void): void;
  /** An arc's score before any feature counts. */
  prior(head: number, word: number): number;
}

interface ArcExample {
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

export class ArcModel {
  private readonly weights = new Float32Array(1 << SLOT_BITS);
  /** The slots of the last graph's features, arc after arc, and where each arc's begin. */
  private readonly slots: number[] = [];
  private readonly starts: number[] = [0];

  static fromArrays(arrays: Arrays, name: string): ArcModel {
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

  toArrays(name: string): Arrays {
    const [slots, bytes]: number[][] = [[], []];
    for (let slot = 0; slot < this.weights.length; slot++) {
      const steps = asByte(this.weights[slot], WEIGHT_STEP);
      if (Math.abs(steps) < LEAST_STORED_STEPS) continue;
      slots.push(slot);
      bytes.push(steps);
    }
    return { [`${name}.slots`]: Int32Array.from(slots), [`${name}.weights`]: Int8Array.from(bytes) };
  }

  /** At word × size + head, with a word as its own head for the root. */
  score(graph: ArcGraph): Float64Array {
    const { size } = graph;
    const { slots, starts, weights } = this;
    const scores = arcTable(size);
    let count = 0;
    const add = (feature: number): void => {
      slots[count++] = feature >>> (32 - SLOT_BITS);
    };
    for (let arc = 0; arc < scores.length; arc++) {
      const word = Math.floor(arc / size);
      const head = arc % size === word ? -1 : arc % size;
      graph.features(head, word, add);
      let score = graph.prior(head, word);
      for (let i = starts[arc]; i < count; i++) score += weights[slots[i]];
      scores[arc] = score;
      starts[arc + 1] = count;
    }
    return scores;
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
