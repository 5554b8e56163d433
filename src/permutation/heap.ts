import { exchange, type MutablePermutation } from "./permutation.js";

/**
 * Heap's algorithm (1963): visits every arrangement of the first `length` positions of `p`, the
 * present one first, each one exchange away from the last.
 */
export function forEachArrangement(p: MutablePermutation, length: number, visit: () => void): void {
  const counters = new Int32Array(length);
  visit();
  let level = 1;
  while (level < length) {
    if (counters[level] < level) {
      exchange(p, level % 2 === 0 ? 0 : counters[level], level);
      counters[level]++;
      level = 1;
      visit();
    } else {
      counters[level++] = 0;
    }
  }
}
