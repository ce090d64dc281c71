/** Matrices in WebAssembly memory, where the SIMD loops of tools/kernels work on them: as floats, and as stored bytes. */
import { readFileSync } from "node:fs";
import { lazy, resourcePath } from "../resources.js";

type Product = "multiplyAdd" | "pack" | "packedMultiplyAdd";
type Dense = "transpose" | "addRows" | "keepActive" | "multiply" | "lstmStep" | "lstmStepBack" | "adamStep";
type Sparse = "gatherRows" | "scatterRows" | "scorePairs" | "scorePairsBack";
export type Kernel = (...addressesAndSizes: number[]) => void;
type Kernels = Record<Product | Dense | Sparse, Kernel>;

// TypeScript declares WebAssembly only along with the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

export const FLOAT_BYTES = 4;
/** The kernels work on this many columns at a time. */
const STRIP = 16;
const PAGES_PER_MEGABYTE = 16;

const compiledKernels = lazy(() => new WebAssembly.Module(readFileSync(resourcePath("models/kernels.wasm"))));

export const wholeStrips = (columns: number): number => (columns + STRIP - 1) & -STRIP;

/** A stack of matrices: to free those made since some moment, set `used` back to what it was then. */
export class Arena {
  readonly kernels: Kernels;
  readonly floats: Float32Array;
  /** The same memory. */
  readonly integers: Int32Array;
  used = 0;
  /** From here on the memory is still zero, and its pages cost nothing. */
  private untouched = 0;

  constructor(megabytes: number) {
    const pages = megabytes * PAGES_PER_MEGABYTE;
    // With no maximum, V8 takes as many addresses as it can get, which under `ulimit -v` is all that are left.
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.kernels = new WebAssembly.Instance(compiledKernels(), { env: { memory } }).exports;
    this.floats = new Float32Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
  }

  /** Where the free memory begins, of which a kernel may use `count` floats until the next matrix is made. */
  scratch(count: number): number {
    const end = this.used + count;
    if (end > this.floats.length) throw new RangeError("the network is out of memory");
    if (end > this.untouched) this.untouched = end;
    return this.used * FLOAT_BYTES;
  }

  /** The address of `count` floats, which hold what was last written there. */
  take(count: number): number {
    const address = this.scratch(wholeStrips(count));
    this.used += wholeStrips(count);
    return address;
  }

  zeros(rows: number, columns: number): Matrix {
    const { used, untouched } = this;
    // With an odd number of cache lines to a row, a column spreads over the whole cache.
    const stride = wholeStrips(columns) | STRIP;
    this.take(rows * stride);
    this.floats.fill(0, used, Math.min(this.used, untouched));
    return new Matrix(this, used, rows, columns, stride);
  }
}

export class Matrix {
  /** Bytes from one row to the next. */
  readonly down: number;
  readonly rowBytes: number;
  /** Present only in training. A view of the matrix has the same view of it. */
  gradient: Matrix | undefined = undefined;
  /** Of weights in training: a transposed copy, which the optimiser keeps up to date. */
  transpose: Matrix | undefined = undefined;
  /** Of weights that are read from a model: the address of a faster form to multiply by. */
  packed: number | undefined = undefined;

  constructor(
    readonly arena: Arena,
    private readonly start: number,
    readonly rows: number,
    readonly columns: number,
    private readonly stride: number,
  ) {
    this.down = stride * FLOAT_BYTES;
    this.rowBytes = wholeStrips(columns) * FLOAT_BYTES;
  }

  /** Where a row begins in `arena.floats`. */
  index(row: number): number {
    return this.start + row * this.stride;
  }

  /** Where a row begins, for a kernel. */
  address(row: number): number {
    return this.start * FLOAT_BYTES + row * this.down;
  }

  /** A view of `count` rows, taking every `step`th. */
  someRows(first: number, count: number, step = 1): Matrix {
    const view = new Matrix(this.arena, this.index(first), count, this.columns, this.stride * step);
    view.gradient = this.gradient?.someRows(first, count, step);
    return view;
  }

  /** A view, which must begin at a whole strip. */
  someColumns(first: number, count: number): Matrix {
    const view = new Matrix(this.arena, this.start + first, this.rows, count, this.stride);
    view.gradient = this.gradient?.someColumns(first, count);
    return view;
  }

  zerosLike(): Matrix {
    return this.arena.zeros(this.rows, this.columns);
  }

  add(other: Matrix): void {
    this.arena.kernels.addRows(this.address(0), this.down, other.address(0), other.down, this.rows, this.rowBytes);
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

/** A matrix stored as one byte for each weight and one scale for each row. */
export type Quantised = { bytes: Int8Array; scales: Float32Array };

export function quantise(matrix: Matrix): Quantised {
  const { rows, columns, arena } = matrix;
  const [bytes, scales] = [new Int8Array(rows * columns), new Float32Array(rows)];
  for (let row = 0; row < rows; row++) {
    const weights = arena.floats.subarray(matrix.index(row), matrix.index(row) + columns);
    scales[row] = Math.max(...weights.map(Math.abs)) / 127 || 1;
    bytes.set(
      weights.map((weight) => Math.round(weight / scales[row])),
      row * columns,
    );
  }
  return { bytes, scales };
}

/** Adds a stored row to a row of a matrix that is as wide. */
export function addQuantisedRow(matrix: Matrix, row: number, { bytes, scales }: Quantised, storedRow: number): void {
  const { columns, arena } = matrix;
  const { floats } = arena;
  const to = matrix.index(row);
  const from = storedRow * columns;
  const scale = scales[storedRow];
  for (let i = 0; i < columns; i++) floats[to + i] += scale * bytes[from + i];
}

/** Above this, a sum of 16-bit inputs times 8-bit weights could overflow 32 bits. */
const MOST_ROWS = 512;

/** Copies the first `rows` into the arena, as the kernel `packedMultiplyAdd` reads them. Returns their address. */
export function packWeights(arena: Arena, { bytes, scales }: Quantised, rows: number, columns: number): number {
  if (rows % STRIP !== 0 || rows > MOST_ROWS) throw new RangeError(`cannot pack weights of ${rows} rows`);
  const floats = (rows * wholeStrips(columns)) / FLOAT_BYTES;
  const packed = arena.take(rows + floats);
  const unpacked = arena.scratch(floats);
  arena.floats.set(scales.subarray(0, rows), packed / FLOAT_BYTES);
  new Int8Array(arena.floats.buffer, unpacked).set(bytes.subarray(0, rows * columns));
  arena.kernels.pack(packed + rows * FLOAT_BYTES, unpacked, rows, columns);
  return packed;
}
