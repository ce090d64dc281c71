/** A maximum-entropy classifier (multinomial logistic regression) over hashed binary features. */

import { indexOfHashes } from "./hash.js";
import { type Arrays, asByte } from "./model-file.js";
import { AdaGrad } from "./optimiser.js";
import { seededRandom, shuffle } from "./random.js";
import { seenOften, tally } from "./tally.js";

export interface Instance {
  /** 32-bit hashes. */
  features: readonly number[];
  /** From 0 to the number of labels less one. */
  label: number;
  /** Each label's score before any feature counts. The weights then learn only what these get wrong. */
  priors?: readonly number[];
}

export interface MaxentOptions {
  epochs?: number;
  seed?: number;
  rate?: number;
  /** Rarer features are dropped. */
  minCount?: number;
  /** A label whose probability is off by less is left as it is, which saves time where there are many labels. */
  leastError?: number;
}

// The usual AdaGrad step, and a slight L2 penalty on the weights that an example touches.
const LEARNING_RATE = 0.3;
const PENALTY = 1e-3;
const FIRST_SQUARED_GRADIENT = 0.5;
/** Weights are stored as bytes, in these steps: from -8 to 8. */
const WEIGHT_STEP = 1 / 16;

export class Maxent {
  private readonly rowOf: (feature: number) => number;
  /** Where `scores` sums the weights. */
  private readonly steps: Int32Array;

  /** `features` is sorted, and `weights` has a row for each. */
  constructor(
    private readonly features: Int32Array,
    private readonly weights: Int8Array,
    private readonly labelCount: number,
  ) {
    if (weights.length !== features.length * labelCount) throw new RangeError("the weights do not fit the features");
    this.rowOf = indexOfHashes(features);
    this.steps = new Int32Array(labelCount);
  }

  /** `name` lets one model file hold several classifiers. */
  static fromArrays(arrays: Arrays, name: string, labelCount: number): Maxent {
    return new Maxent(arrays[`${name}.features`] as Int32Array, arrays[`${name}.weights`] as Int8Array, labelCount);
  }

  toArrays(name: string): Arrays {
    return { [`${name}.features`]: this.features, [`${name}.weights`]: this.weights };
  }

  /** Each label's log-odds, up to a constant. The scores of two sets of features add up, so one may be the `priors`. */
  scores(features: readonly number[], priors?: readonly number[]): number[] {
    const { weights, labelCount, steps } = this;
    for (const feature of features) {
      const row = this.rowOf(feature) * labelCount;
      if (row >= 0) for (let label = 0; label < labelCount; label++) steps[label] += weights[row + label];
    }
    const scores: number[] = [];
    for (let label = 0; label < labelCount; label++) {
      scores.push(steps[label] * WEIGHT_STEP + (priors ? priors[label] : 0));
      steps[label] = 0;
    }
    return scores;
  }
}

/** Turns scores into probabilities, in place. */
export function softmax(scores: number[]): number[] {
  const highest = scores[bestOf(scores)];
  let total = 0;
  for (let i = 0; i < scores.length; i++) {
    scores[i] = Math.exp(scores[i] - highest);
    total += scores[i];
  }
  for (let i = 0; i < scores.length; i++) scores[i] /= total;
  return scores;
}

/** The position of the first highest score. */
export function bestOf(scores: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < scores.length; i++) if (scores[i] > scores[best]) best = i;
  return best;
}

/** Stochastic gradient descent with AdaGrad. The same examples and seed give the same model. */
export function trainMaxent(examples: readonly Instance[], labelCount: number, options: MaxentOptions = {}): Maxent {
  const { epochs = 8, seed = 1, minCount = 1, leastError = 0, rate = LEARNING_RATE } = options;
  const counts = tally(examples.flatMap((example) => example.features));
  const features = Int32Array.from(seenOften(counts, minCount)).sort();
  const rowOf = indexOfHashes(features);
  const indexed = examples.map((example) => ({
    label: example.label,
    priors: example.priors,
    rows: example.features.map((feature) => rowOf(feature) * labelCount).filter((row) => row >= 0),
  }));
  const weights = new Float32Array(features.length * labelCount);
  const optimiser = new AdaGrad(weights, FIRST_SQUARED_GRADIENT);
  const errors: number[] = new Array(labelCount);
  const random = seededRandom(seed);
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (const { rows, label, priors } of shuffle(indexed, random)) {
      for (let i = 0; i < labelCount; i++) errors[i] = priors?.[i] ?? 0;
      for (const row of rows) for (let i = 0; i < labelCount; i++) errors[i] += weights[row + i];
      softmax(errors)[label] -= 1;
      for (let i = 0; i < labelCount; i++) {
        if (Math.abs(errors[i]) < leastError) continue;
        for (const row of rows) optimiser.step(row + i, errors[i] + PENALTY * weights[row + i], rate);
      }
    }
  }
  const bytes = Int8Array.from(weights, (weight) => asByte(weight, WEIGHT_STEP));
  return new Maxent(features, bytes, labelCount);
}
