import { wholeNumber } from "../support/errors.js";
import type { Random } from "./random.js";

function checkSizes(n: number, k: number, into: Int32Array): void {
  if (k >= 0 && k <= n && k <= into.length && Number.isInteger(k) && Number.isInteger(n)) return;
  wholeNumber("k", k, 0, Math.min(wholeNumber("n", n, 0), into.length));
}

/** k distinct numbers below n by Vitter's reservoir: O(n) time and n - k random numbers. */
export function reservoirSample(
  n: number,
  k: number,
  random: Random,
  into: Int32Array = new Int32Array(k),
): Int32Array {
  checkSizes(n, k, into);
  for (let i = 0; i < k; i++) into[i] = i;
  for (let i = k; i < n; i++) {
    const slot = random.int(i + 1);
    if (slot < k) into[slot] = i;
  }
  return into;
}

let pool = new Int32Array(0);

/** k distinct numbers below n by Ernvall and Nevalainen's pool: O(n) time and k random numbers. */
export function poolSample(n: number, k: number, random: Random, into: Int32Array = new Int32Array(k)): Int32Array {
  checkSizes(n, k, into);
  if (pool.length < n) pool = new Int32Array(n);
  for (let i = 0; i < n; i++) pool[i] = i;
  for (let i = 0; i < k; i++) {
    const slot = random.int(n - i);
    into[i] = pool[slot];
    pool[slot] = pool[n - i - 1];
  }
  return into;
}

/** k distinct numbers below n, ascending, by the paper's InsertionSample: O(k^2) time and k random numbers. */
export function insertionSample(
  n: number,
  k: number,
  random: Random,
  into: Int32Array = new Int32Array(k),
): Int32Array {
  checkSizes(n, k, into);
  for (let i = 0; i < k; i++) {
    let value = random.int(n - i);
    let j = k - i;
    while (j < k && value >= into[j]) {
      value++;
      into[j - 1] = into[j];
      j++;
    }
    into[j - 1] = value;
  }
  return into;
}

/**
 * The paper's Sample(n, k): a uniform subset of k numbers below n, by whichever sampler is cheapest.
 * Their order is not random. With `into`, they fill its first k entries and nothing is allocated.
 */
export function sample(n: number, k: number, random: Random, into: Int32Array = new Int32Array(k)): Int32Array {
  if (2 * k >= n) return reservoirSample(n, k, random, into);
  if (k * k >= n) return poolSample(n, k, random, into);
  return insertionSample(n, k, random, into);
}
