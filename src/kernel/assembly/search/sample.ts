// The samplers of random/sample.ts, which fill POSITIONS.

import { below } from "./random";
import { EXCHANGES, get, HELD, IDENTITY, POSITIONS, put, RANDOM_STATE } from "./state";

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

/** Each lane holds how many free values lie below its own, which is also what a draw says of the new one. */
function withDrawn(freeBelow: v128, drawn: i32): v128 {
  const shifted = v128.shuffle<i16>(i16x8.splat(0), freeBelow, 7, 8, 9, 10, 11, 12, 13, 14);
  return i16x8.min_s(freeBelow, i16x8.max_s(i16x8.add(shifted, i16x8.splat(-1)), i16x8.splat(i16(drawn))));
}

/** The same sample for k up to 8, sorted in the 16-bit lanes of one vector. */
export function smallSample(n: i32, k: i32): v128 {
  let freeBelow = i16x8.splat(0x7000);
  const last = n - k;
  do freeBelow = inline.always(withDrawn(freeBelow, inline.always(below(n))));
  while (--n > last);
  return i16x8.add(freeBelow, i16x8(0, 1, 2, 3, 4, 5, 6, 7));
}

let hasExchanges = false;

/** For lanes i and j of eight, the swizzle that exchanges them. To be called before the first draw. */
export function buildExchanges(): void {
  if (hasExchanges) return;
  hasExchanges = true;
  for (let byte: usize = 0; byte < 64 * 16; byte++) {
    const i = byte >> 7;
    const j = (byte >> 4) & 7;
    const lane = (byte >> 1) & 7;
    store<u8>(byte, 2 * (lane === i ? j : lane === j ? i : lane) + (byte & 1), EXCHANGES);
  }
}

/** `smallSample`, and then `shuffle` for all its lanes but the last. The state stays in registers, as it does there. */
export function smallCycle(n: i32, k: i32): v128 {
  let a = load<u32>(RANDOM_STATE);
  let b = load<u32>(RANDOM_STATE + 4);
  let c = load<u32>(RANDOM_STATE + 8);
  let d = load<u32>(RANDOM_STATE + 12);
  let lanes = i16x8.splat(0x7000);
  // The sample's bounds fall to this, which is above all those of the shuffle.
  const last = u32(n - k);
  let bound = u32(n);
  do {
    const product = u64(rotl(b * 5, 7) * 9) * u64(bound);
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    a ^= d;
    b ^= c;
    c ^= shifted;
    d = rotl(d, 11);
    if (u32(product) < bound) if (u32(product) < -bound % bound) continue;
    const drawn = u32(product >> 32);
    if (bound > last) lanes = inline.always(withDrawn(lanes, drawn));
    else lanes = i8x16.swizzle(lanes, v128.load(usize(128 * bound + 16 * drawn), EXCHANGES - 128));
    if (--bound !== last) continue;
    lanes = i16x8.add(lanes, i16x8(0, 1, 2, 3, 4, 5, 6, 7));
    bound = k - 1;
  } while (bound > 1);
  store<u32>(RANDOM_STATE, a);
  store<u32>(RANDOM_STATE + 4, b);
  store<u32>(RANDOM_STATE + 8, c);
  store<u32>(RANDOM_STATE + 12, d);
  return lanes;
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
