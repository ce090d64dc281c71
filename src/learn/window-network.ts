/**
 * Scores the labels of a sequence from sparse features (after Collobert et al. 2011): each position is the sum of
 * its features' vectors, and each further layer reads a window of the layer below, through a rectifier.
 */
import type { Random } from "./random.js";

interface LayerShape {
  /** Positions read on each side. */
  reach: number;
  width: number;
}

export interface NetworkShape {
  featureCount: number;
  embeddingWidth: number;
  /** The last one's width is the number of labels. */
  layers: LayerShape[];
}

export interface Network {
  shape: NetworkShape;
  embeddings: Float32Array;
  /** For each layer, a row for each place in the window and unit below, then a row of biases. */
  weights: Float32Array[];
}

/** The feature numbers at each position. */
export type FeatureSequence = ArrayLike<number>[];

const widthBelow = ({ embeddingWidth, layers }: NetworkShape, layer: number): number =>
  layer === 0 ? embeddingWidth : layers[layer - 1].width;

/** Small vectors, so that a feature never seen says next to nothing. Layers are scaled as in He et al. 2015. */
export function randomNetwork(shape: NetworkShape, random: Random): Network {
  const noise = (length: number, bound: number): Float32Array =>
    Float32Array.from({ length }, () => (2 * random() - 1) * bound);
  const weights = shape.layers.map(({ reach, width }, layer) => {
    const inputs = (2 * reach + 1) * widthBelow(shape, layer);
    return noise((inputs + 1) * width, Math.sqrt(6 / inputs));
  });
  return { shape, embeddings: noise(shape.featureCount * shape.embeddingWidth, 0.02), weights };
}

/**
 * The values of every layer, from the summed vectors to the labels' scores.
 * Only positive values pass upward, which is the rectifier; `drop` may change each hidden layer first.
 */
export function activate(
  { shape, embeddings, weights }: Network,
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
export function backpropagate(
  { shape, weights }: Network,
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

export function isNegligible(errors: Float32Array, from: number, count: number): boolean {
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
