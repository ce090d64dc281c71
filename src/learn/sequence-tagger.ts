/**
 * A window network under a CRF (after Collobert et al. 2011): each position is the sum of its features' vectors, and
 * each further layer reads a window of the layer below, through a rectifier.
 */

import { bestPath, lossGradient } from "./crf.js";
import type { Arrays } from "./model-file.js";
import { AdaGrad } from "./optimiser.js";
import { type Random, shuffle } from "./random.js";

export interface NetworkShape {
  featureCount: number;
  embeddingWidth: number;
  /** Each reads `reach` positions on either side. The last one's width is the number of labels. */
  layers: { reach: number; width: number }[];
}

export interface SequenceTagger {
  shape: NetworkShape;
  embeddings: Float32Array;
  /** For each layer, a row for each place in the window and unit below, then a row of biases. */
  weights: Float32Array[];
  transitions: Float32Array;
}

/** The feature numbers at each position. */
type FeatureSequence = ArrayLike<number>[];

const labelCountOf = ({ layers }: NetworkShape): number => layers[layers.length - 1].width;

const widthBelow = ({ embeddingWidth, layers }: NetworkShape, layer: number): number =>
  layer === 0 ? embeddingWidth : layers[layer - 1].width;

/** Small vectors, so that a feature never seen says next to nothing. Layers are scaled as in He et al. 2015. */
function randomTagger(shape: NetworkShape, random: Random): SequenceTagger {
  const noise = (length: number, bound: number): Float32Array =>
    Float32Array.from({ length }, () => (2 * random() - 1) * bound);
  const weights = shape.layers.map(({ reach, width }, layer) => {
    const inputs = (2 * reach + 1) * widthBelow(shape, layer);
    return noise((inputs + 1) * width, Math.sqrt(6 / inputs));
  });
  const embeddings = noise(shape.featureCount * shape.embeddingWidth, 0.02);
  return { shape, embeddings, weights, transitions: new Float32Array(labelCountOf(shape) ** 2) };
}

/**
 * The values of every layer, from the summed vectors to the labels' scores.
 * Only positive values pass upward, which is the rectifier; `drop` may change each hidden layer first.
 */
function activate(
  { shape, embeddings, weights }: SequenceTagger,
  sequence: FeatureSequence,
  drop?: (values: Float32Array) => void,
): Float32Array[] {
  const size = shape.embeddingWidth;
  const sums = new Float32Array(sequence.length * size);
  sequence.forEach((features, t) => {
    for (let i = 0; i < features.length; i++) addScaled(sums, t * size, embeddings, features[i] * size, size, 1);
  });
  const values = [sums];
  shape.layers.forEach(({ reach, width }, layer) => {
    const below = values[layer];
    const units = widthBelow(shape, layer);
    const rows = weights[layer];
    const above = new Float32Array(sequence.length * width);
    drop?.(below);
    for (let t = 0; t < sequence.length; t++) {
      addScaled(above, t * width, rows, rows.length - width, width, 1);
      const start = (t - reach) * units;
      const end = Math.min((t + reach + 1) * units, below.length);
      for (let i = Math.max(start, 0); i < end; i++) {
        if (below[i] > 0) addScaled(above, t * width, rows, (i - start) * width, width, below[i]);
      }
    }
    values.push(above);
  });
  return values;
}

/** Errors below this are not passed down. Most positions are soon learnt, so training gets several times faster. */
const NEGLIGIBLE_ERROR = 0.002;

/** Adds to `layerGradients`, and returns the gradient of the summed vectors. */
function backpropagate(
  { shape, weights }: SequenceTagger,
  values: Float32Array[],
  scoreGradient: Float32Array,
  layerGradients: Float32Array[],
): Float32Array {
  let above = scoreGradient;
  for (let layer = shape.layers.length - 1; layer >= 0; layer--) {
    const { reach, width } = shape.layers[layer];
    const [below, rows, gradient] = [values[layer], weights[layer], layerGradients[layer]];
    const units = widthBelow(shape, layer);
    const errors = new Float32Array(below.length);
    for (let t = 0; t * width < above.length; t++) {
      if (isNegligible(above, t * width, width)) continue;
      addScaled(gradient, rows.length - width, above, t * width, width, 1);
      const start = (t - reach) * units;
      const end = Math.min((t + reach + 1) * units, below.length);
      for (let i = Math.max(start, 0); i < end; i++) {
        if (below[i] <= 0) continue;
        addScaled(gradient, (i - start) * width, above, t * width, width, below[i]);
        errors[i] += dot(rows, (i - start) * width, above, t * width, width);
      }
    }
    above = errors;
  }
  return above;
}

function isNegligible(errors: Float32Array, from: number, count: number): boolean {
  for (let i = from; i < from + count; i++) if (Math.abs(errors[i]) > NEGLIGIBLE_ERROR) return false;
  return true;
}

function addScaled(to: Float32Array, at: number, source: Float32Array, from: number, count: number, by: number): void {
  for (let i = 0; i < count; i++) to[at + i] += by * source[from + i];
}

function dot(first: Float32Array, at: number, second: Float32Array, from: number, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += first[at + i] * second[from + i];
  return sum;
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
  const tagger = randomTagger(shape, random);
  const embeddings = new AdaGrad(tagger.embeddings, FIRST_SQUARED_GRADIENT);
  const transitions = new AdaGrad(tagger.transitions, FIRST_SQUARED_GRADIENT);
  const layers = tagger.weights.map((weights) => new AdaGrad(weights, FIRST_SQUARED_GRADIENT));
  const layerGradients = tagger.weights.map((weights) => new Float32Array(weights.length));
  const drop = (values: Float32Array): void => {
    for (let i = 0; i < values.length; i++) {
      if (values[i] > 0) values[i] = random() < unitDropout ? 0 : values[i] / (1 - unitDropout);
    }
  };

  for (let epoch = 0; epoch < epochs; epoch++) {
    // The step falls over the second half, so that the last examples do not decide the result.
    const step = rate * Math.min(1, (2 * (epochs - epoch)) / epochs);
    for (const { features: all, labels } of shuffle(sample(), random)) {
      const features = all.map((active) => Array.from(active).filter(() => random() >= featureDropout));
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
export function packTagger(tagger: SequenceTagger, name: string): Arrays {
  const unit = tagger.embeddings.reduce((top, weight) => Math.max(top, Math.abs(weight)), 0) / 127;
  return {
    [`${name}.unit`]: Float32Array.of(unit),
    [`${name}.embeddings`]: Int8Array.from(tagger.embeddings, (weight) => Math.round(weight / unit)),
    [`${name}.transitions`]: tagger.transitions,
    ...Object.fromEntries(tagger.weights.map((weights, layer) => [`${name}.layer${layer}`, weights])),
  };
}

export function unpackTagger(shape: NetworkShape, arrays: Arrays, name: string): SequenceTagger {
  const [unit] = arrays[`${name}.unit`];
  return {
    shape,
    embeddings: new Float32Array(arrays[`${name}.embeddings`]).map((weight) => weight * unit),
    transitions: arrays[`${name}.transitions`] as Float32Array,
    weights: shape.layers.map((_, layer) => arrays[`${name}.layer${layer}`] as Float32Array),
  };
}
