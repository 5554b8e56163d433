// The GA's memory map. It begins as the search kernel's, whose moves it makes, and has working arrays before the instance.

import { INSTANCE as SHARED_END, LONGEST } from "../search/state";

/** With room for what is copied or filled beyond an array's end. */
export const ARRAY: usize = 4 * LONGEST + 320;

/** The second child of a pair. The first is made in PERMUTATION. */
export const SECOND: usize = (SHARED_END + 63) & ~63;
/** A hash is the sum of each element times its position's factor. */
export const HASH_FACTORS: usize = SECOND + ARRAY;
/** A byte for each toss. */
export const TOSSES: usize = HASH_FACTORS + ARRAY;
/** A byte for each element: 4, the size of an entry, while a child still wants it, and otherwise 0. */
export const WANTED: usize = TOSSES + ARRAY;
/** These four last for one crossing or one evaluation. */
export const IN_A: usize = WANTED + ARRAY;
export const IN_B: usize = IN_A + ARRAY;
export const CHOSEN: usize = IN_B + ARRAY;
export const QUEUE: usize = CHOSEN + ARRAY;
/** The tables of edges.ts, which take ten arrays. */
export const EDGE_TABLES: usize = QUEUE + ARRAY;
/** The search layout's parts. What costs.ts makes of them follows, and then the population. */
export const INSTANCE: usize = EDGE_TABLES + 10 * ARRAY;

/** Eight entries at a time, so it overwrites up to eight beyond. */
export function copy(target: usize, source: usize, entries: i32): void {
  const beyond = target + 4 * usize(entries);
  do {
    v128.store(target, v128.load(source));
    v128.store(target, v128.load(source, 16), 16);
    source += 32;
    target += 32;
  } while (target < beyond);
}

/** Writes where each element of a member is, and something for the n that pads it. */
export function invert(target: usize, p: usize, n: i32): void {
  for (let k = 0; k < n; k += 4, p += 16) {
    store<i32>(target + 4 * load<usize>(p), k);
    store<i32>(target + 4 * load<usize>(p, 4), k + 1);
    store<i32>(target + 4 * load<usize>(p, 8), k + 2);
    store<i32>(target + 4 * load<usize>(p, 12), k + 3);
  }
}
