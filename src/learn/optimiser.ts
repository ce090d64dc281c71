/** What training adds to a model: starting weights, dropout masks, and the optimisers AdaGrad and Adam. */
import { type Arena, FLOAT_BYTES, type Matrix } from "./matrix.js";
import type { Random } from "./random.js";
import { gradientOf, type Tensor } from "./tensor.js";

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

/** Adam for one matrix of weights, to which it gives a gradient. */
export class Adam {
  private readonly mean: Matrix;
  private readonly variance: Matrix;

  constructor(private readonly weights: Tensor) {
    weights.gradient = weights.value.zerosLike();
    this.mean = weights.value.zerosLike();
    this.variance = weights.value.zerosLike();
  }

  /** Moves the given rows against their gradient, and shrinks them by `rate × decay`. */
  step(rate: number, decay: number, rows?: Iterable<number>): void {
    const { mean, variance } = this;
    const { value, transposed } = this.weights;
    const gradient = gradientOf(this.weights);
    const { adamStep } = value.arena.kernels;
    const move = (row: number, bytes: number): void =>
      adamStep(
        value.address(row),
        gradient.address(row),
        mean.address(row),
        variance.address(row),
        bytes,
        rate,
        1 - rate * decay,
      );
    if (rows) for (const row of rows) move(row, value.rowBytes);
    else move(0, value.address(value.rows) - value.address(0));
    if (transposed) value.transposed(transposed);
  }
}
