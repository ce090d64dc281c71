/** A window network under a CRF: training, tagging by several at once, and their compact form. */
import { bestPath, lossGradient } from "./crf.js";
import type { NumberArray } from "./model-file.js";
import { AdaGrad } from "./optimiser.js";
import { type Random, shuffle } from "./random.js";
import {
  activate,
  backpropagate,
  type FeatureSequence,
  isNegligible,
  type Network,
  type NetworkShape,
  randomNetwork,
} from "./window-network.js";

export interface SequenceTagger extends Network {
  transitions: Float32Array;
}

export interface LabelledSequence {
  features: FeatureSequence;
  labels: number[];
}

interface TaggerTraining {
  epochs: number;
  /** AdaGrad's step. */
  rate: number;
  /** The shares of features and of hidden units that are hidden from each update (Srivastava et al. 2014). */
  featureDropout: number;
  unitDropout: number;
  /** See `lossGradient`. It applies after the first quarter of the epochs, when the scores have come to mean something. */
  labelNoise: number;
  random: Random;
}

const FIRST_SQUARED_GRADIENT = 1;

const labelCountOf = ({ layers }: NetworkShape): number => layers[layers.length - 1].width;

/** The best labels by the taggers' summed scores. */
export function tagSequence(taggers: SequenceTagger[], features: FeatureSequence): number[] {
  const labelCount = labelCountOf(taggers[0].shape);
  const scores = new Float32Array(features.length * labelCount);
  const transitions = new Float32Array(labelCount ** 2);
  for (const tagger of taggers) {
    const own = activate(tagger, features)[tagger.weights.length];
    for (let i = 0; i < scores.length; i++) scores[i] += own[i];
    for (let i = 0; i < transitions.length; i++) transitions[i] += tagger.transitions[i];
  }
  return bestPath({ labelCount, scores, transitions });
}

/** `sample` gives the sequences of one epoch, so that each epoch may see others. */
export function trainTagger(
  shape: NetworkShape,
  sample: () => LabelledSequence[],
  { epochs, rate, featureDropout, unitDropout, labelNoise, random }: TaggerTraining,
): SequenceTagger {
  const labelCount = labelCountOf(shape);
  const size = shape.embeddingWidth;
  const tagger = { ...randomNetwork(shape, random), transitions: new Float32Array(labelCount ** 2) };
  const embeddings = new AdaGrad(tagger.embeddings, FIRST_SQUARED_GRADIENT);
  const transitions = new AdaGrad(tagger.transitions, FIRST_SQUARED_GRADIENT);
  const layers = tagger.weights.map((weights) => new AdaGrad(weights, FIRST_SQUARED_GRADIENT));
  const layerGradients = tagger.weights.map((weights) => new Float32Array(weights.length));
  const drop = (values: Float32Array): void => {
    for (let i = 0; i < values.length; i++) {
      if (values[i] > 0) values[i] = random() < unitDropout ? 0 : values[i] / (1 - unitDropout);
    }
  };
  const thin = (features: ArrayLike<number>): number[] => {
    const kept: number[] = [];
    for (let i = 0; i < features.length; i++) if (random() >= featureDropout) kept.push(features[i]);
    return kept;
  };

  for (let epoch = 0; epoch < epochs; epoch++) {
    // The step falls over the second half, so that the last examples do not decide the result.
    const step = rate * Math.min(1, (2 * (epochs - epoch)) / epochs);
    for (const { features: all, labels } of shuffle(sample(), random)) {
      const features = all.map(thin);
      const values = activate(tagger, features, drop);
      const chain = { labelCount, scores: values[layers.length], transitions: tagger.transitions };
      const gradient = lossGradient(chain, labels, epoch < epochs / 4 ? 0 : labelNoise);
      if (isNegligible(gradient.scores, 0, gradient.scores.length)) continue;
      const errors = backpropagate(tagger, values, gradient.scores, layerGradients);
      transitions.stepAll(0, gradient.transitions, step);
      layers.forEach((layer, i) => {
        layer.stepAll(0, layerGradients[i], step);
        layerGradients[i].fill(0);
      });
      features.forEach((active, t) => {
        if (isNegligible(errors, t * size, size)) return;
        const error = errors.subarray(t * size, (t + 1) * size);
        for (const feature of active) embeddings.stepAll(feature * size, error, step);
      });
    }
  }
  // Tagging sees every feature, and training saw only a share of them.
  tagger.embeddings = tagger.embeddings.map((weight) => weight * (1 - featureDropout));
  return tagger;
}

/** The arrays of a model file. Feature vectors, which are nearly all of it, take a byte a number. */
export function packTagger(tagger: SequenceTagger, name: string): Record<string, NumberArray> {
  const unit = tagger.embeddings.reduce((top, weight) => Math.max(top, Math.abs(weight)), 0) / 127;
  return {
    [`${name}.unit`]: Float32Array.of(unit),
    [`${name}.embeddings`]: Int8Array.from(tagger.embeddings, (weight) => Math.round(weight / unit)),
    [`${name}.transitions`]: tagger.transitions,
    ...Object.fromEntries(tagger.weights.map((weights, layer) => [`${name}.layer${layer}`, weights])),
  };
}

export function unpackTagger(shape: NetworkShape, arrays: Record<string, NumberArray>, name: string): SequenceTagger {
  const [unit] = arrays[`${name}.unit`];
  return {
    shape,
    embeddings: new Float32Array(arrays[`${name}.embeddings`]).map((weight) => weight * unit),
    transitions: arrays[`${name}.transitions`] as Float32Array,
    weights: shape.layers.map((_, layer) => arrays[`${name}.layer${layer}`] as Float32Array),
  };
}
