// The samplers of random/sample.ts, which fill POSITIONS.

import { below } from "./random";
import { get, HELD, IDENTITY, POSITIONS, put } from "./state";

function reservoirSample(n: i32, k: i32): void {
  for (let i = 0; i < k; i++) put(POSITIONS, i, i);
  for (let i = k; i < n; i++) put(POSITIONS, min(below(i + 1), k), i);
}

/** The pool is put back afterwards, so that no draw has to fill it. */
function poolSample(n: i32, k: i32): void {
  for (let i = 0; i < k; i++) {
    const slot = below(n - i);
    put(HELD, i, slot);
    put(POSITIONS, i, get(IDENTITY, slot));
    put(IDENTITY, slot, get(IDENTITY, n - i - 1));
  }
  for (let i = 0; i < k; i++) put(IDENTITY, get(HELD, i), get(HELD, i));
}

/** Without the early exit of its twin, because that branch cannot be predicted. */
function insertionSample(n: i32, k: i32): void {
  for (let i = 0; i < k; i++) {
    let value = below(n - i);
    let carried = 0;
    for (let j = 0; j < i; j++) {
      const taken = get(POSITIONS, j);
      const passes = i32(value >= taken);
      value += passes;
      put(POSITIONS, j, select<i32>(taken, max(value, carried), passes));
      carried = taken;
    }
    put(POSITIONS, i, max(value, carried));
  }
}

/** The same sample for k up to 8, sorted in the 16-bit lanes of one vector. */
export function smallSample(n: i32, k: i32): v128 {
  // Each lane holds how many free values lie below its own, which is also what a draw says of the new one.
  let freeBelow = i16x8.splat(0x7000);
  const last = n - k;
  do {
    const drawn = i16x8.splat(i16(inline.always(below(n))));
    const shifted = v128.shuffle<i16>(i16x8.splat(0), freeBelow, 7, 8, 9, 10, 11, 12, 13, 14);
    freeBelow = i16x8.min_s(freeBelow, i16x8.max_s(i16x8.add(shifted, i16x8.splat(-1)), drawn));
  } while (--n > last);
  return i16x8.add(freeBelow, i16x8(0, 1, 2, 3, 4, 5, 6, 7));
}

/** `shuffle`, for the first 16-bit lanes of a vector. */
export function shuffledLanes(values: v128, length: i32): v128 {
  const bytes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const lanes = i16x8(0, 1, 2, 3, 4, 5, 6, 7);
  let i = length - 1;
  if (i < 1) return values;
  do {
    const j = inline.always(below(i + 1));
    const isMoved = v128.or(i16x8.eq(lanes, i16x8.splat(i16(i))), i16x8.eq(lanes, i16x8.splat(i16(j))));
    values = i8x16.swizzle(values, v128.xor(bytes, v128.and(isMoved, i16x8.splat(i16((i ^ j) * 0x202)))));
  } while (--i > 0);
  return values;
}

export function storeLanes(array: usize, values: v128): void {
  v128.store(array, i32x4.extend_low_i16x8_s(values));
  v128.store(array, i32x4.extend_high_i16x8_s(values), 16);
}

export function isSmallSample(n: i32, k: i32): bool {
  return k <= 8 && k * k < n;
}

export function sample(n: i32, k: i32): void {
  if (2 * k >= n) reservoirSample(n, k);
  else if (k * k >= n) poolSample(n, k);
  else insertionSample(n, k);
}
