import { fallingFactorial } from "./counting.js";
import { sumOverCycles } from "./cycles.js";

/** The lengths of a permutation's cycles, longest first: a partition of n. */
export type CycleType = readonly number[];

/** All cycle types of length n, the identity's first. */
export function cycleTypes(n: number, longest = n): CycleType[] {
  if (n === 0) return [[]];
  const types: CycleType[] = [];
  for (let first = 1; first <= Math.min(n, longest); first++) {
    for (const rest of cycleTypes(n - first, first)) types.push([first, ...rest]);
  }
  return types;
}

export function cycleTypeOf(p: Int32Array): CycleType {
  const lengths: number[] = [];
  sumOverCycles(p, new Int32Array(p.length), (length) => lengths.push(length));
  return lengths.toSorted((a, b) => b - a);
}

/** A permutation of the given type, whose cycles are runs of consecutive positions. */
export function representative(type: CycleType): Int32Array {
  const p: number[] = [];
  for (const length of type) {
    const start = p.length;
    for (let i = 0; i < length; i++) p.push(start + ((i + 1) % length));
  }
  return Int32Array.from(p);
}

/** How many permutations have the given type. */
export function classSize(type: CycleType): bigint {
  const n = type.reduce((sum, length) => sum + length, 0);
  let symmetries = 1n;
  let repeats = 0;
  for (const [i, length] of type.entries()) {
    repeats = length === type[i - 1] ? repeats + 1 : 1;
    symmetries *= BigInt(length * repeats);
  }
  return fallingFactorial(n, n) / symmetries;
}
