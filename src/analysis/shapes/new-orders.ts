// Counts the pairs of elements that a child has in one order, and both of its parents in the other.
import { kendallTau } from "../../distances/order-based.js";
import { inverse } from "../../permutation/permutation.js";

export interface OrderCounter {
  setParents(a: Int32Array, b: Int32Array): void;
  count(child: Int32Array): number;
}

/** Up to this length, sets of bits are the quicker. */
const LONGEST_FOR_BITS = 256;

/** A pair on which the parents differ counts against one of them, and a pair in a new order against both. O(n log n). */
export function counterByDistances(n: number): OrderCounter {
  const [placeInA, placeInB, relative, scratch] = [n, n, n, n + 1].map((length) => new Int32Array(length));
  const distance = (p: Int32Array, placeOf: Int32Array): number => {
    for (let k = 0; k < n; k++) relative[k] = placeOf[p[k]];
    return kendallTau.ofRelative(relative, scratch);
  };
  let betweenParents = 0;
  return {
    setParents(a, b) {
      inverse(b, placeInB);
      betweenParents = distance(b, inverse(a, placeInA));
    },
    count: (child) => (distance(child, placeInA) + distance(child, placeInB) - betweenParents) / 2,
  };
}

function onesIn(bits: number): number {
  const inTwos = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const inFours = (inTwos & 0x33333333) + ((inTwos >>> 2) & 0x33333333);
  return Math.imul((inFours + (inFours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Keeps, for each element, the set of those that come before it in both parents. O(n² / 32). */
export function counterByBits(n: number): OrderCounter {
  const words = Math.ceil(n / 32);
  const [earlier, met] = [new Int32Array(n * words), new Int32Array(words)];
  return {
    setParents(a, b) {
      earlier.fill(-1);
      for (const parent of [a, b]) {
        met.fill(0);
        for (let k = 0; k < n; k++) {
          const element = parent[k];
          for (let word = 0; word < words; word++) earlier[element * words + word] &= met[word];
          met[element >> 5] |= 1 << (element & 31);
        }
      }
    },
    count(child) {
      let pairs = 0;
      met.fill(0);
      for (let k = 0; k < n; k++) {
        const element = child[k];
        for (let word = 0; word < words; word++) pairs += onesIn(earlier[element * words + word] & ~met[word]);
        met[element >> 5] |= 1 << (element & 31);
      }
      return pairs;
    },
  };
}

export function orderCounter(n: number): OrderCounter {
  return n <= LONGEST_FOR_BITS ? counterByBits(n) : counterByDistances(n);
}
