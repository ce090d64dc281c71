/** Products of matrices: in floats, and in integers for the weights that src/learn/matrix.ts packs. */

export const VECTOR: usize = 16;
/** Products are made in strips of 16 columns: one cache line. */
export const STRIP: usize = 64;

export function plusProduct(sum: v128, first: v128, second: v128): v128 {
  return f32x4.add(sum, f32x4.mul(first, second));
}

/** c += a × b. `a` steps by `aDown` between rows and by `aAcross` between columns, so it may be a transpose. */
export function multiplyAdd(
  c: usize,
  cDown: usize,
  a: usize,
  aDown: usize,
  aAcross: usize,
  b: usize,
  bDown: usize,
  rows: usize,
  width: usize,
  inner: usize,
): void {
  for (let column: usize = 0; column < width; column += STRIP) {
    let row: usize = 0;
    for (; row + 1 < rows; row += 2) {
      inline.always(
        twoRows(c + row * cDown + column, cDown, a + row * aDown, aDown, aAcross, b + column, bDown, inner),
      );
    }
    if (row < rows) inline.always(oneRow(c + row * cDown + column, a + row * aDown, aAcross, b + column, bDown, inner));
  }
}

function oneRow(c: usize, a: usize, aAcross: usize, b: usize, bDown: usize, inner: usize): void {
  let sum0 = v128.load(c);
  let sum1 = v128.load(c, 16);
  let sum2 = v128.load(c, 32);
  let sum3 = v128.load(c, 48);
  for (const end = b + inner * bDown; b < end; b += bDown) {
    const factor = v128.load32_splat(a);
    sum0 = plusProduct(sum0, factor, v128.load(b));
    sum1 = plusProduct(sum1, factor, v128.load(b, 16));
    sum2 = plusProduct(sum2, factor, v128.load(b, 32));
    sum3 = plusProduct(sum3, factor, v128.load(b, 48));
    a += aAcross;
  }
  storeStrip(c, sum0, sum1, sum2, sum3);
}

function twoRows(
  c: usize,
  cDown: usize,
  a: usize,
  aDown: usize,
  aAcross: usize,
  b: usize,
  bDown: usize,
  inner: usize,
): void {
  let upper0 = v128.load(c);
  let upper1 = v128.load(c, 16);
  let upper2 = v128.load(c, 32);
  let upper3 = v128.load(c, 48);
  let lower0 = v128.load(c + cDown);
  let lower1 = v128.load(c + cDown, 16);
  let lower2 = v128.load(c + cDown, 32);
  let lower3 = v128.load(c + cDown, 48);
  for (const end = b + inner * bDown; b < end; b += bDown) {
    const upper = v128.load32_splat(a);
    const lower = v128.load32_splat(a + aDown);
    let values = v128.load(b);
    upper0 = plusProduct(upper0, upper, values);
    lower0 = plusProduct(lower0, lower, values);
    values = v128.load(b, 16);
    upper1 = plusProduct(upper1, upper, values);
    lower1 = plusProduct(lower1, lower, values);
    values = v128.load(b, 32);
    upper2 = plusProduct(upper2, upper, values);
    lower2 = plusProduct(lower2, lower, values);
    values = v128.load(b, 48);
    upper3 = plusProduct(upper3, upper, values);
    lower3 = plusProduct(lower3, lower, values);
    a += aAcross;
  }
  storeStrip(c, upper0, upper1, upper2, upper3);
  storeStrip(c + cDown, lower0, lower1, lower2, lower3);
}

export function storeStrip(to: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  v128.store(to, first);
  v128.store(to, second, 16);
  v128.store(to, third, 32);
  v128.store(to, fourth, 48);
}

/** Lays bytes out strip by strip, then by pairs of rows, then by column. A last strip that is not full ends in junk. */
export function pack(to: usize, from: usize, rows: usize, columns: usize): void {
  for (let column: usize = 0; column < columns; column += 16) {
    for (let row: usize = 0; row < rows; row += 2, to += 32) {
      const upper = v128.load(from + row * columns + column);
      const lower = v128.load(from + (row + 1) * columns + column);
      v128.store(to, i8x16.shuffle(upper, lower, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
      v128.store(to, i8x16.shuffle(upper, lower, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31), 16);
    }
  }
}

/** Scales a row by `scales`, and rounds it to 16-bit integers at `to`. After them comes what one unit is worth. */
function toIntegers(to: usize, row: usize, scales: usize, size: usize): void {
  let highest = f32x4.splat(1e-20);
  for (let i: usize = 0; i < size; i += VECTOR) {
    highest = f32x4.pmax(highest, f32x4.abs(f32x4.mul(v128.load(row + i), v128.load(scales + i))));
  }
  const unit =
    max(
      max(f32x4.extract_lane(highest, 0), f32x4.extract_lane(highest, 1)),
      max(f32x4.extract_lane(highest, 2), f32x4.extract_lane(highest, 3)),
    ) / 32767;
  const perUnit = f32x4.splat(1 / unit);
  for (let i: usize = 0; i < size; i += VECTOR) {
    const scaled = f32x4.mul(f32x4.mul(v128.load(row + i), v128.load(scales + i)), perUnit);
    const rounded = i32x4.trunc_sat_f32x4_s(f32x4.nearest(scaled));
    v128.store64_lane(to + (i >> 1), i16x8.narrow_i32x4_s(rounded, rounded), 0);
  }
  store<f32>(to + (size >> 1), unit);
}

function plusPairs(sum: v128, pair: v128, weights: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(pair, weights));
}

function addIntegers(to: usize, unit: v128, first: v128, second: v128, third: v128, fourth: v128): void {
  v128.store(to, plusProduct(v128.load(to), f32x4.convert_i32x4_s(first), unit));
  v128.store(to, plusProduct(v128.load(to, 16), f32x4.convert_i32x4_s(second), unit), 16);
  v128.store(to, plusProduct(v128.load(to, 32), f32x4.convert_i32x4_s(third), unit), 32);
  v128.store(to, plusProduct(v128.load(to, 48), f32x4.convert_i32x4_s(fourth), unit), 48);
}

/** c += a × b. `b` is a scale for each of its `inner` rows, and then what `pack` made. `scratch` has room for `a`. */
export function packedMultiplyAdd(
  c: usize,
  cDown: usize,
  a: usize,
  aDown: usize,
  b: usize,
  scratch: usize,
  rows: usize,
  width: usize,
  inner: usize,
): void {
  const size = inner * 4;
  for (let row: usize = 0; row < rows; row++) toIntegers(scratch + row * size, a + row * aDown, b, size);
  b += size;
  for (const last = c + width; c < last; c += STRIP, b += 16 * inner) {
    let row: usize = 0;
    for (; row + 1 < rows; row += 2)
      inline.always(twoPackedRows(c + row * cDown, cDown, scratch + row * size, size, b));
    if (row < rows) inline.always(onePackedRow(c + row * cDown, scratch + row * size, size, b));
  }
}

function onePackedRow(c: usize, a: usize, size: usize, b: usize): void {
  let sum0 = i32x4.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  const end = a + (size >> 1);
  do {
    const first = v128.load32_splat(a);
    const second = v128.load32_splat(a, 4);
    sum0 = plusPairs(plusPairs(sum0, first, v128.load8x8_s(b)), second, v128.load8x8_s(b, 32));
    sum1 = plusPairs(plusPairs(sum1, first, v128.load8x8_s(b, 8)), second, v128.load8x8_s(b, 40));
    sum2 = plusPairs(plusPairs(sum2, first, v128.load8x8_s(b, 16)), second, v128.load8x8_s(b, 48));
    sum3 = plusPairs(plusPairs(sum3, first, v128.load8x8_s(b, 24)), second, v128.load8x8_s(b, 56));
    a += 8;
    b += 64;
  } while (a < end);
  inline.always(addIntegers(c, v128.load32_splat(end), sum0, sum1, sum2, sum3));
}

/** Eight sums are as many as V8 keeps in registers: with more rows at once, the product is slower. */
function twoPackedRows(c: usize, cDown: usize, a: usize, size: usize, b: usize): void {
  let upper0 = i32x4.splat(0);
  let upper1 = upper0;
  let upper2 = upper0;
  let upper3 = upper0;
  let lower0 = upper0;
  let lower1 = upper0;
  let lower2 = upper0;
  let lower3 = upper0;
  const end = a + (size >> 1);
  do {
    const upper = v128.load32_splat(a);
    const lower = v128.load32_splat(a + size);
    let weights = v128.load8x8_s(b);
    upper0 = plusPairs(upper0, upper, weights);
    lower0 = plusPairs(lower0, lower, weights);
    weights = v128.load8x8_s(b, 8);
    upper1 = plusPairs(upper1, upper, weights);
    lower1 = plusPairs(lower1, lower, weights);
    weights = v128.load8x8_s(b, 16);
    upper2 = plusPairs(upper2, upper, weights);
    lower2 = plusPairs(lower2, lower, weights);
    weights = v128.load8x8_s(b, 24);
    upper3 = plusPairs(upper3, upper, weights);
    lower3 = plusPairs(lower3, lower, weights);
    a += 4;
    b += 32;
  } while (a < end);
  inline.always(addIntegers(c, v128.load32_splat(end), upper0, upper1, upper2, upper3));
  inline.always(addIntegers(c + cDown, v128.load32_splat(end + size), lower0, lower1, lower2, lower3));
}
