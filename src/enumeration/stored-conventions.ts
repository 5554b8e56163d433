// Checkpoints and shards hold each unit's sums under its stage's name, and do not say how they were computed.
// So the stages of a job, and what its sums are taken from, are fixed here and do not follow the kernel.

import type { DistanceDefinition, DistanceFamily } from "../distances/model.js";

const FIRST_FAMILIES: ReadonlySet<DistanceFamily | undefined> = new Set(["cycle-type", "reinsertion", "cyclic-edge"]);
const MOST_UNSHIFTED = 14;

/** Whether the kernel held it when the format was fixed. The choice of a route counts only these as quick. */
export function isOfFirstFamily(definition: DistanceDefinition | undefined): boolean {
  return FIRST_FAMILIES.has(definition?.family);
}

/** Those that the kernel tier sums as they are. Every other is taken from its value at the first permutation. */
export function unshiftedAmong<T extends { definition?: DistanceDefinition }>(distances: readonly T[]): T[] {
  return distances.filter(({ definition }) => isOfFirstFamily(definition)).slice(0, MOST_UNSHIFTED);
}
