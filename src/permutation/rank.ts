import { popCount } from "./counting.js";
import type { Permutation } from "./permutation.js";

/** The place of the first `length` elements of `p` among all their orderings, lexicographically. */
export function rank(p: Permutation, length = p.length): number {
  let unused = 0;
  for (let i = 0; i < length; i++) unused |= 1 << p[i];
  let place = 0;
  for (let i = 0; i < length; i++) {
    const bit = 1 << p[i];
    place = place * (length - i) + popCount(unused & (bit - 1));
    unused ^= bit;
  }
  return place;
}

/** Fills `into` with the permutation of its length at the given lexicographic place. */
export function unrank(place: number, into: Int32Array): Int32Array {
  const n = into.length;
  let rest = place;
  for (let i = n - 1; i >= 0; i--) {
    const quotient = Math.floor(rest / (n - i));
    const digit = rest - quotient * (n - i);
    rest = quotient;
    into[i] = digit;
    for (let j = i + 1; j < n; j++) into[j] += +(into[j] >= digit);
  }
  return into;
}
