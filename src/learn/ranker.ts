/** Picks one of several candidates by a softmax over their features (McFadden's conditional logit). */
import { softmax } from "./maxent.js";
import { AdaGrad } from "./optimiser.js";
import { type Random, shuffle } from "./random.js";

export type Features = [name: string, value: number][];
export type RankerWeights = Map<string, number>;

export interface Choice {
  candidates: Features[];
  /** Any of these candidates is right. */
  right: number[];
  importance: number;
}

interface RankerTraining {
  epochs: number;
  /** AdaGrad's step. */
  rate: number;
  /** How strongly each update pulls the weights that it touches toward zero. */
  decay: number;
  random: Random;
}

export function rank(weights: Pick<RankerWeights, "get">, candidates: Features[]): number[] {
  const scoreOf = (features: Features): number =>
    features.reduce((sum, [name, value]) => sum + value * (weights.get(name) ?? 0), 0);
  return softmax(candidates.map(scoreOf));
}

const FIRST_SQUARED_GRADIENT = 1;

/** No weight falls below 0: a feature must speak for its candidate, which keeps a small training set from misleading. */
export function trainRanker(choices: Choice[], { epochs, rate, decay, random }: RankerTraining): RankerWeights {
  const names = new Set(choices.flatMap(({ candidates }) => candidates.flat().map(([name]) => name)));
  const weights = new Float64Array(names.size);
  const optimiser = new AdaGrad(weights, FIRST_SQUARED_GRADIENT);
  // A feature gets its place at its first update. Until then it reads the next free one, which is still 0.
  const places = new Map<string, number>();
  const placeOf = (name: string): number => places.get(name) ?? places.size;
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (const choice of shuffle([...choices], random)) {
      const chances = rank({ get: (name) => weights[placeOf(name)] }, choice.candidates);
      for (const [name, error] of gradientOf(choice, chances)) {
        const at = placeOf(name);
        places.set(name, at);
        optimiser.step(at, choice.importance * (error + decay * weights[at]), rate);
        weights[at] = Math.max(weights[at], 0);
      }
    }
  }
  return new Map([...places].map(([name, at]) => [name, weights[at]]));
}

const NEGLIGIBLE_ERROR = 1e-4;

function gradientOf({ candidates, right }: Choice, chances: number[]): Map<string, number> {
  const chanceOfRight = right.reduce((sum, i) => sum + chances[i], Number.MIN_VALUE);
  const gradient = new Map<string, number>();
  candidates.forEach((features, i) => {
    const error = chances[i] - (right.includes(i) ? chances[i] / chanceOfRight : 0);
    if (Math.abs(error) < NEGLIGIBLE_ERROR) return;
    for (const [name, value] of features) gradient.set(name, (gradient.get(name) ?? 0) + error * value);
  });
  return gradient;
}
