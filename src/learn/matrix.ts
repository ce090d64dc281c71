/** Matrices of 32-bit floats in WebAssembly memory, where the SIMD loops of tools/kernels/kernels.ts work on them. */
import { readFileSync } from "node:fs";
import { lazy, resourcePath } from "../resources.js";

type Kernel =
  "multiplyAdd" | "packedMultiplyAdd" | "transpose" | "add" | "multiply" | "lstmStep" | "lstmStepBack" | "adamStep";
type SparseKernel = "gatherRows" | "scatterRows" | "scorePairs" | "scorePairsBack";
type Kernels = Record<Kernel | SparseKernel, (...addressesAndSizes: number[]) => void>;

// TypeScript declares WebAssembly only along with the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

export const FLOAT_BYTES = 4;
/** The kernels work on this many columns at a time. */
export const STRIP = 16;
const PAGES_PER_MEGABYTE = 16;

const compiledKernels = lazy(() => new WebAssembly.Module(readFileSync(resourcePath("models/kernels.wasm"))));

export const wholeStrips = (columns: number): number => Math.ceil(columns / STRIP) * STRIP;

/** A stack of matrices: to free those made since some moment, set `used` back to what it was then. */
export class Arena {
  readonly kernels: Kernels;
  readonly floats: Float32Array;
  used = 0;

  constructor(megabytes: number) {
    const pages = megabytes * PAGES_PER_MEGABYTE;
    // With no maximum, V8 takes as many addresses as it can get, which under `ulimit -v` is all that are left.
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.kernels = new WebAssembly.Instance(compiledKernels(), { env: { memory } }).exports;
    this.floats = new Float32Array(memory.buffer);
  }

  zeros(rows: number, columns: number): Matrix {
    // With an odd number of cache lines to a row, a column spreads over the whole cache.
    const matrix = new Matrix(this, this.used, rows, columns, wholeStrips(columns) | STRIP);
    const end = matrix.index(rows);
    if (end > this.floats.length) throw new RangeError("the network is out of memory");
    this.floats.fill(0, this.used, end);
    this.used = end;
    return matrix;
  }
}

export class Matrix {
  constructor(
    readonly arena: Arena,
    private readonly start: number,
    readonly rows: number,
    readonly columns: number,
    private readonly stride: number,
  ) {}

  /** Where a row begins in `arena.floats`. */
  index(row: number): number {
    return this.start + row * this.stride;
  }

  /** Where a row begins, for a kernel. */
  address(row: number): number {
    return this.index(row) * FLOAT_BYTES;
  }

  get rowBytes(): number {
    return wholeStrips(this.columns) * FLOAT_BYTES;
  }

  private get down(): number {
    return this.stride * FLOAT_BYTES;
  }

  /** A view of `count` rows, taking every `step`th. */
  someRows(first: number, count: number, step = 1): Matrix {
    return new Matrix(this.arena, this.index(first), count, this.columns, this.stride * step);
  }

  /** A view, which must begin at a whole strip. */
  someColumns(first: number, count: number): Matrix {
    return new Matrix(this.arena, this.start + first, this.rows, count, this.stride);
  }

  zerosLike(): Matrix {
    return this.arena.zeros(this.rows, this.columns);
  }

  addRow(row: number, other: Matrix, otherRow: number): void {
    this.arena.kernels.add(this.address(row), other.address(otherRow), this.rowBytes);
  }

  /** this += a × b */
  addProduct(a: Matrix, b: Matrix): this {
    return this.multiplyAdd(a.address(0), a.down, FLOAT_BYTES, b);
  }

  /** this += aᵀ × b */
  addTransposedProduct(a: Matrix, b: Matrix): this {
    return this.multiplyAdd(a.address(0), FLOAT_BYTES, a.down, b);
  }

  transposed(into: Matrix = this.arena.zeros(this.columns, this.rows)): Matrix {
    this.arena.kernels.transpose(into.address(0), into.down, this.address(0), this.down, this.rows, this.columns);
    return into;
  }

  private multiplyAdd(a: number, aDown: number, aAcross: number, b: Matrix): this {
    const { multiplyAdd } = this.arena.kernels;
    multiplyAdd(this.address(0), this.down, a, aDown, aAcross, b.address(0), b.down, this.rows, this.rowBytes, b.rows);
    return this;
  }
}
