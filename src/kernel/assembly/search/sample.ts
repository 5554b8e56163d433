// The samplers of random/sample.ts, which fill POSITIONS.

import { below } from "./random";
import { get, HELD, IDENTITY, POSITIONS, put } from "./state";

export function shuffle(array: usize, length: i32): void {
  for (let i = length - 1; i > 0; i--) {
    const j = below(i + 1);
    const held = get(array, i);
    put(array, i, get(array, j));
    put(array, j, held);
  }
}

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
export function smallSample(n: i32, k: i32): void {
  const laneNumbers = i16x8(0, 1, 2, 3, 4, 5, 6, 7);
  let sorted = i16x8.splat(0x7fff);
  for (let i = 0; i < k; i++) {
    const drawn = below(n - i);
    // A taken value is passed if no more than `drawn` free ones lie below it.
    const passed = i16x8.le_s(i16x8.sub(sorted, laneNumbers), i16x8.splat(i16(drawn)));
    const value = i16x8.splat(i16(drawn + popcnt(i16x8.bitmask(passed))));
    const shifted = v128.shuffle<i16>(i16x8.splat(0), sorted, 7, 8, 9, 10, 11, 12, 13, 14);
    sorted = i16x8.min_s(sorted, i16x8.max_s(shifted, value));
  }
  v128.store(POSITIONS, i32x4.extend_low_i16x8_s(sorted));
  v128.store(POSITIONS + 16, i32x4.extend_high_i16x8_s(sorted));
}

export function sample(n: i32, k: i32): void {
  if (2 * k >= n) reservoirSample(n, k);
  else if (k * k >= n) poolSample(n, k);
  else if (k <= 8) inline.always(smallSample(n, k));
  else insertionSample(n, k);
}
