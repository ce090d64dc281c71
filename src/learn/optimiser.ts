/** What training adds to a model: starting weights, dropout masks, and the optimisers AdaGrad and Adam. */
import { type Arena, FLOAT_BYTES, type Matrix } from "./matrix.js";
import type { Random } from "./random.js";

/** Uniform values between ±`bound`. */
export function randomise(matrix: Matrix, bound: number, random: Random): void {
  for (let row = 0; row < matrix.rows; row++) {
    for (let i = 0; i < matrix.columns; i++) matrix.arena.floats[matrix.index(row) + i] = (2 * random() - 1) * bound;
  }
}

/** Masks are windows on one long random row, which is far cheaper than drawing each afresh. */
export function dropoutNoise(arena: Arena, rate: number, random: Random): () => number {
  const [windows, widest] = [1 << 15, 1 << 10];
  const masks = arena.zeros(1, windows + widest);
  for (let i = 0; i < masks.columns; i++) arena.floats[masks.index(0) + i] = random() < rate ? 0 : 1 / (1 - rate);
  return () => masks.address(0) + Math.floor(random() * windows) * FLOAT_BYTES;
}

/** Duchi et al. 2011. The sums of squares start above 0, or a rare feature's first step would be as long as any. */
export class AdaGrad {
  private readonly squares: Float32Array | Float64Array;

  constructor(
    private readonly weights: Float32Array | Float64Array,
    firstSquare: number,
  ) {
    this.squares = weights.slice().fill(firstSquare);
  }

  /** Moves one weight against its slope. */
  step(at: number, slope: number, rate: number): void {
    this.squares[at] += slope * slope;
    this.weights[at] -= (rate * slope) / Math.sqrt(this.squares[at]);
  }

  /** Moves the weights that begin at `from`. */
  stepAll(from: number, slopes: Float32Array, rate: number): void {
    for (let i = 0; i < slopes.length; i++) if (slopes[i] !== 0) this.step(from + i, slopes[i], rate);
  }
}

/** Moves the given rows, or all, against their gradient, and shrinks them by `rate × decay`. */
export type Adam = (rate: number, decay: number, rows?: Iterable<number>) => void;

/** Adam for some matrices of weights, to each of which it gives a gradient. */
export function adam(all: Matrix[]): Adam {
  const states = all.map((weights) => {
    weights.gradient = weights.zerosLike();
    return [weights, weights.gradient, weights.zerosLike(), weights.zerosLike()];
  });
  return (rate, decay, rows) => {
    for (const [value, gradient, mean, variance] of states) {
      const bytes = rows ? value.rowBytes : value.rows * value.down;
      for (const row of rows ?? [0]) {
        const addresses = [value, gradient, mean, variance].map((matrix) => matrix.address(row));
        value.arena.kernels.adamStep(...addresses, bytes, rate, 1 - rate * decay);
      }
    }
    for (const weights of all) if (weights.transpose) weights.transposed(weights.transpose);
  };
}
