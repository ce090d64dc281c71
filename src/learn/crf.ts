/** A linear-chain conditional random field over scores that something else computes (Lafferty et al. 2001). */

interface Chain {
  labelCount: number;
  /** The score of label y at position t is at `t * labelCount + y`. */
  scores: Float32Array;
  /** The score of y after x is at `x * labelCount + y`. */
  transitions: Float32Array;
}

/** The best labels, by Viterbi's algorithm. */
export function bestPath({ labelCount, scores, transitions }: Chain): number[] {
  const length = scores.length / labelCount;
  if (length === 0) return [];
  const cameFrom = new Uint8Array(scores.length);
  let best = Float64Array.from(scores.subarray(0, labelCount));
  let next = new Float64Array(labelCount);
  for (let t = 1; t < length; t++) {
    for (let y = 0; y < labelCount; y++) {
      let top = Number.NEGATIVE_INFINITY;
      for (let x = 0; x < labelCount; x++) {
        const score = best[x] + transitions[x * labelCount + y];
        if (score <= top) continue;
        top = score;
        cameFrom[t * labelCount + y] = x;
      }
      next[y] = top + scores[t * labelCount + y];
    }
    [best, next] = [next, best];
  }
  const path = new Array<number>(length);
  path[length - 1] = best.indexOf(Math.max(...best));
  for (let t = length - 1; t > 0; t--) path[t - 1] = cameFrom[t * labelCount + path[t]];
  return path;
}

/** In place of a label: any is accepted here. */
export const UNKNOWN_LABEL = -1;

/**
 * The gradient of the negative log-likelihood of `labels`, in the shape of the chain. `noise` is the odds that a
 * position's true label is a given other one: above 0, the loss gives way where the scores are sure of a mistake.
 */
export function lossGradient(chain: Chain, labels: number[], noise = 0): Chain {
  const { labelCount, scores, transitions } = chain;
  const gradient = {
    labelCount,
    scores: new Float32Array(scores.length),
    transitions: new Float32Array(transitions.length),
  };
  const potentials = new Float64Array(scores.length);
  for (let i = 0; i < scores.length; i++) potentials[i] = Math.exp(scores[i]);
  const steps = Float64Array.from(transitions).map(Math.exp);
  addExpectations(potentials, steps, gradient, 1);
  labels.forEach((label, t) => {
    if (label === UNKNOWN_LABEL) return;
    for (let y = 0; y < labelCount; y++) if (y !== label) potentials[t * labelCount + y] *= noise;
  });
  addExpectations(potentials, steps, gradient, -1);
  return gradient;
}

/** Forward–backward, rescaled at each position so that long chains do not underflow. */
function addExpectations(potentials: Float64Array, steps: Float64Array, into: Chain, sign: number): void {
  const size = into.labelCount;
  const length = potentials.length / size;
  const forward = new Float64Array(potentials.length);
  const scales = new Float64Array(length);
  for (let t = 0, at = 0; t < length; t++, at += size) {
    for (let y = 0; y < size; y++) {
      if (potentials[at + y] === 0) continue;
      let sum = t === 0 ? 1 : 0;
      if (t > 0) for (let x = 0; x < size; x++) sum += forward[at - size + x] * steps[x * size + y];
      forward[at + y] = sum * potentials[at + y];
      scales[t] += forward[at + y];
    }
    for (let y = 0; y < size; y++) forward[at + y] /= scales[t];
  }
  let backward = new Float64Array(size).fill(1);
  let earlier = new Float64Array(size);
  for (let t = length - 1, at = t * size; t >= 0; t--, at -= size) {
    earlier.fill(0);
    for (let y = 0; y < size; y++) {
      into.scores[at + y] += sign * forward[at + y] * backward[y];
      const rest = (potentials[at + y] * backward[y]) / scales[t];
      if (t === 0 || rest === 0) continue;
      for (let x = 0; x < size; x++) {
        const onward = steps[x * size + y] * rest;
        earlier[x] += onward;
        into.transitions[x * size + y] += sign * forward[at - size + x] * onward;
      }
    }
    [backward, earlier] = [earlier, backward];
  }
}
