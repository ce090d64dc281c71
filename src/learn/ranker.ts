/** Picks one of several candidates by a softmax over their features (McFadden's conditional logit). */
import { type Random, shuffle } from "./random.js";

export type Features = [name: string, value: number][];
export type RankerWeights = Map<string, number>;

export interface Choice {
  candidates: Features[];
  /** Any of these candidates is right. */
  right: number[];
  importance: number;
}

export interface RankerTraining {
  epochs: number;
  /** AdaGrad's step. */
  rate: number;
  /** How strongly each update pulls the weights that it touches toward zero. */
  decay: number;
  random: Random;
}

export function rank(weights: RankerWeights, candidates: Features[]): number[] {
  const scores = candidates.map((features) =>
    features.reduce((sum, [name, value]) => sum + value * (weights.get(name) ?? 0), 0),
  );
  const top = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - top));
  const total = odds.reduce((sum, value) => sum + value, 0);
  return odds.map((value) => value / total);
}

/** No weight falls below 0: a feature must speak for its candidate, which keeps a small training set from misleading. */
export function trainRanker(choices: Choice[], { epochs, rate, decay, random }: RankerTraining): RankerWeights {
  const weights: RankerWeights = new Map();
  const squares = new Map<string, number>();
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (const choice of shuffle([...choices], random)) {
      for (const [name, error] of gradientOf(weights, choice)) {
        const weight = weights.get(name) ?? 0;
        const slope = choice.importance * (error + decay * weight);
        const square = (squares.get(name) ?? 1) + slope * slope;
        squares.set(name, square);
        weights.set(name, Math.max(weight - (rate * slope) / Math.sqrt(square), 0));
      }
    }
  }
  return weights;
}

const NEGLIGIBLE_ERROR = 1e-4;

function gradientOf(weights: RankerWeights, { candidates, right }: Choice): Map<string, number> {
  const chances = rank(weights, candidates);
  const chanceOfRight = right.reduce((sum, i) => sum + chances[i], Number.MIN_VALUE);
  const gradient = new Map<string, number>();
  candidates.forEach((features, i) => {
    const error = chances[i] - (right.includes(i) ? chances[i] / chanceOfRight : 0);
    if (Math.abs(error) < NEGLIGIBLE_ERROR) return;
    for (const [name, value] of features) gradient.set(name, (gradient.get(name) ?? 0) + error * value);
  });
  return gradient;
}
