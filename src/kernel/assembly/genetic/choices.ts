// The draws of crossovers/choices.ts.

import { below } from "../search/random";
import { put } from "../search/state";
import { CHOSEN, TOSSES } from "./state";

/** The chosen segment is [from, until). */
export let from = 0;
export let until = 0;

function setSegment(one: i32, other: i32): void {
  from = min(one, other);
  until = max(one, other) + 1;
}

export function chooseDistinctSegment(n: i32): void {
  const one = below(n);
  const other = below(n - 1);
  setSegment(one, other + i32(other >= one));
}

export function chooseIndependentSegment(n: i32): void {
  const one = below(n);
  setSegment(one, below(n));
}

/** Fills TOSSES with 0 and 1. */
export function tossCoins(count: i32): void {
  const byteOfLane = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
  const bitOfLane = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  for (let k = 0; k < count; k += 16) {
    const bits = v128.and(i8x16.swizzle(i32x4.splat(below(1 << 16)), byteOfLane), bitOfLane);
    v128.store(usize(k), i8x16.min_u(bits, i8x16.splat(1)), TOSSES);
  }
}

/** The same, with chance 1/3 for a 1. Each half of a draw has eight digits, and a lane takes one. */
export function tossThirds(count: i32): void {
  for (let k = 0; k < count; k += 16) {
    const digits = u32(below(6561 * 6561));
    v128.store(usize(k), i8x16.narrow_i16x8_s(onesOf(digits % 6561), onesOf(digits / 6561)), TOSSES);
  }
}

function onesOf(digits: u32): v128 {
  const number = f32x4.splat(f32(digits));
  const shifted = i16x8.narrow_i32x4_s(
    i32x4.trunc_sat_f32x4_s(f32x4.div(number, f32x4(1, 3, 9, 27))),
    i32x4.trunc_sat_f32x4_s(f32x4.div(number, f32x4(81, 243, 729, 2187))),
  );
  const next = v128.shuffle<i16>(shifted, i16x8.splat(0), 1, 2, 3, 4, 5, 6, 7, 8);
  return v128.and(i16x8.sub(shifted, i16x8.mul(next, i16x8.splat(3))), i16x8.splat(1));
}

/** Lists in CHOSEN the positions with this toss, and returns their number. */
export function listTosses(toss: i32, n: i32): i32 {
  let count = 0;
  for (let k = 0; k < n; k++) {
    put(CHOSEN, count, k);
    count += i32(load<u8>(usize(k), TOSSES)) ^ toss ^ 1;
  }
  return count;
}
