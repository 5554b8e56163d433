// The paper's operators, with the same random draws as their twins in operators/.

import { below, uniform } from "./random";
import { get, HELD, LENGTH_CHANCES, PERMUTATION, PLACED, POOL, POSITIONS, put, SOURCES } from "./state";

export const SWAP = 0;
export const INSERTION = 1;
export const REVERSAL = 2;
export const SCRAMBLE = 3;
export const CYCLE_KMAX = 4;
export const CYCLE_ALPHA = 5;

/** A position other than `first`. */
export function otherThan(first: i32, n: i32): i32 {
  const other = below(n - 1);
  return other + i32(other >= first);
}

/** Adds an entry to the list, unless it leaves its position as it is, and returns the new size. */
function list(size: i32, position: i32, source: i32): i32 {
  put(POSITIONS, size, position);
  put(SOURCES, size, source);
  put(PLACED, size, get(PERMUTATION, source));
  return size + i32(position !== source);
}

export function listSwap(i: i32, j: i32): i32 {
  list(0, i, j);
  list(1, j, i);
  return 2;
}

export function listInsertion(from: i32, to: i32): i32 {
  const step = from < to ? 1 : -1;
  const shifted = (to - from) * step;
  for (let i = 0, position = from; i < shifted; i++, position += step) list(i, position, position + step);
  return list(shifted, to, from);
}

export function listReversal(first: i32, last: i32): i32 {
  let size = 0;
  for (let position = first; position <= last; position++) size = list(size, position, first + last - position);
  return size;
}

function shuffle(array: usize, length: i32): void {
  for (let i = length - 1; i > 0; i--) {
    const j = below(i + 1);
    const held = get(array, i);
    put(array, i, get(array, j));
    put(array, j, held);
  }
}

export function listScramble(first: i32, last: i32): i32 {
  const length = last - first + 1;
  for (let i = 0; i < length; i++) put(HELD, i, first + i);
  let size = 0;
  while (size === 0) {
    shuffle(HELD, length);
    for (let i = 0; i < length; i++) size = list(size, first + i, get(HELD, i));
  }
  return size;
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
    put(POSITIONS, i, get(POOL, slot));
    put(POOL, slot, get(POOL, n - i - 1));
  }
  for (let i = 0; i < k; i++) put(POOL, get(HELD, i), get(HELD, i));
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
function smallSample(n: i32, k: i32): void {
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

export function alphaLength(n: i32): i32 {
  const chance = uniform();
  let extra = 0;
  for (let passed = 8; passed === 8 && extra < n; extra += passed) {
    passed = 0;
    for (let i = 0; i < 8; i++) passed += i32(chance >= load<f64>(LENGTH_CHANCES + 8 * usize(extra + i)));
  }
  return 2 + extra;
}

export function listCycle(n: i32, k: i32): i32 {
  if (2 * k >= n) reservoirSample(n, k);
  else if (k * k >= n) poolSample(n, k);
  else if (k <= 8) smallSample(n, k);
  else insertionSample(n, k);
  shuffle(POSITIONS, k - 1);
  put(POSITIONS, k, get(POSITIONS, 0));
  for (let i = 0; i < k; i++) list(i, get(POSITIONS, i), get(POSITIONS, i + 1));
  return k;
}

/** Puts the listed elements in place, and keeps those that they replace. */
export function place(size: i32): void {
  for (let i = 0; i < size; i++) {
    const position = get(POSITIONS, i);
    put(HELD, i, get(PERMUTATION, position));
    put(PERMUTATION, position, get(PLACED, i));
  }
}

export function takeBack(permutation: usize, size: i32): void {
  for (let i = 0; i < size; i++) put(permutation, get(POSITIONS, i), get(HELD, i));
}

export function reverse(first: i32, last: i32): void {
  for (let i = first, j = last; i < j; i++, j--) {
    const held = get(PERMUTATION, i);
    put(PERMUTATION, i, get(PERMUTATION, j));
    put(PERMUTATION, j, held);
  }
}

export function insert(from: i32, to: i32): void {
  const element = get(PERMUTATION, from);
  const step = from < to ? 1 : -1;
  for (let i = from; i !== to; i += step) put(PERMUTATION, i, get(PERMUTATION, i + step));
  put(PERMUTATION, to, element);
}
