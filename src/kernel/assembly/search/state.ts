// The search kernel's memory map. Permutations and lists are arrays of 32-bit integers.

export const LONGEST: usize = 2048;
/** A little over the longest array, so that the arrays do not share cache sets. */
const ARRAY: usize = 4 * LONGEST + 448;

/** The four words of xoshiro128**. */
export const RANDOM_STATE: usize = 64;
/** Doubles: coldness, factor, rate, weight, floor, excess and decay; then what wandering saw. */
export const COOLING: usize = RANDOM_STATE + 16;
export const WANDERING: usize = COOLING + 56;
/** The permutation as bytes, before and after the move, for dense graphs. */
export const BYTES_BEFORE: usize = 256;
export const BYTES_AFTER: usize = BYTES_BEFORE + 128;

/** 64 swizzles, which sample.ts writes. */
export const EXCHANGES: usize = BYTES_AFTER + 128;

export const PERMUTATION: usize = EXCHANGES + 1024;
export const BEST: usize = PERMUTATION + ARRAY;
/** The listed move: each position, where its element comes from, that element, and the one it replaces. */
export const POSITIONS: usize = BEST + ARRAY;
export const SOURCES: usize = POSITIONS + ARRAY;
export const PLACED: usize = SOURCES + ARRAY;
export const HELD: usize = PLACED + ARRAY;
/** 0 to n - 1. Whoever borrows it puts it back. */
export const IDENTITY: usize = HELD + ARRAY;
/** The operator, or each part of a mix: its draw and that draw's parameter. */
export const PARTS: usize = IDENTITY + ARRAY;
/** The same for the kick of iterated local search, and that search's home. */
export const KICK_PARTS: usize = PARTS + ARRAY;
export const HOME: usize = KICK_PARTS + ARRAY;
/** Doubles: -ln(i / 512), for i from 0 to 512. */
export const LOGARITHMS: usize = HOME + ARRAY;
/**
 * For each Cycle(alpha), how many of its chances are at most i / 256, in 16 bits each. Then n doubles: the chance that
 * it takes a length of at most 2, 3 and so on.
 */
export const LENGTH_CHANCES: usize = LOGARITHMS + ARRAY;
/** The instance follows, in a layout that its pricing describes. */
export const INSTANCE: usize = LENGTH_CHANCES + 16 * ARRAY;

export function get(array: usize, index: i32): i32 {
  return load<i32>(array + 4 * usize(index));
}

export function put(array: usize, index: i32, value: i32): void {
  store<i32>(array + 4 * usize(index), value);
}

export function sumOfLanes(lanes: v128): i32 {
  const pairs = i32x4.add(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}
