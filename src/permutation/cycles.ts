import { checkedPermutation, inverse, type MutablePermutation, type Permutation } from "./permutation.js";

/**
 * The permutation cycles of a pair (paper, section 2.2): follow the arrows from each element of `p`
 * to the element at the same position of `q`. Fixed points are cycles of one element.
 */
export function permutationCycles(p: Permutation, q: Permutation): number[][] {
  const positionInP = inverse(checkedPermutation("p", p));
  checkedPermutation("q", q, p.length);
  const seen = new Uint8Array(p.length);
  const cycles: number[][] = [];
  for (let start = 0; start < p.length; start++) {
    const cycle: number[] = [];
    for (let element = start; !seen[element]; element = q[positionInP[element]]) {
      seen[element] = 1;
      cycle.push(element);
    }
    if (cycle.length > 0) cycles.push(cycle);
  }
  return cycles;
}

/** The paper's CreateCycle: each of the given positions takes the element of the next one. */
export function createCycle(p: MutablePermutation, indexes: ArrayLike<number>): void {
  const last = indexes.length - 1;
  if (last < 1) return;
  const first = p[indexes[0]];
  for (let i = 1; i <= last; i++) p[indexes[i - 1]] = p[indexes[i]];
  p[indexes[last]] = first;
}

/** Sums `weight(length)` over the cycles of `p`. `seen` is working space of at least p's length. */
export function sumOverCycles(p: Int32Array, seen: Int32Array, weight: (length: number) => number): number {
  for (let i = 0; i < p.length; i++) seen[i] = 0;
  let sum = 0;
  for (let start = 0; start < p.length; start++) {
    let length = 0;
    for (let i = start; seen[i] === 0; i = p[i]) {
      seen[i] = 1;
      length++;
    }
    if (length > 0) sum += weight(length);
  }
  return sum;
}
