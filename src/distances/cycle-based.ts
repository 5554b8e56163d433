import { cycleTypeOf } from "../permutation/cycle-types.js";
import { sumOverCycles } from "../permutation/cycles.js";
import { BOTH_MOTIONS } from "../permutation/orbits.js";
import { wholeNumber } from "../support/errors.js";
import type { DistanceDefinition, DistanceSeries } from "./model.js";

function weightedCycles(weight: (length: number) => number): Pick<DistanceDefinition, "family" | "ofRelative"> {
  return { family: "cycle-type", ofRelative: (relative, scratch) => sumOverCycles(relative, scratch, weight) };
}

/** Paper, section 3.2.1. [1 0 3 2 4] is 2 from the identity. O(n). */
export const cycle: DistanceDefinition = {
  name: "cycle",
  description: "Cycles longer than one element",
  ...weightedCycles((length) => (length > 1 ? 1 : 0)),
  max: (n) => Math.floor(n / 2),
  invariantUnder: BOTH_MOTIONS,
};

/** Paper, section 3.2.2: one cycle merges all the others, and a second undoes it. O(n). */
export const cycleEdit: DistanceDefinition = {
  name: "cycle-edit",
  description: "Fewest induced cycles of any length",
  family: "cycle-type",
  ofRelative: (relative, scratch) => Math.min(2, cycle.ofRelative(relative, scratch)),
  max: (n) => Math.min(2, cycle.max(n)),
  invariantUnder: BOTH_MOTIONS,
};

/** One definition for each k, since definitions are compared by identity. */
const kCycles: Record<number, DistanceDefinition> = {};

/** Paper, section 3.2.3. A 7-cycle and a 3-cycle are 3 + 1 at k = 3. O(n). */
export function kCycle(k: number): DistanceDefinition {
  return (kCycles[k] ??= {
    name: `k-cycle:${k}`,
    description: "Induced cycles of at most K elements, each cycle undone on its own",
    ...weightedCycles((length) => Math.ceil((length - 1) / (k - 1))),
    max: (n) => Math.max(Math.floor(n / 2), Math.ceil((n - 1) / (k - 1))),
    invariantUnder: BOTH_MOTIONS,
  });
}

export const kCycleSeries: DistanceSeries = {
  prefix: "k-cycle",
  shown: [3, 4, 5, 6],
  member: (k) => kCycle(wholeNumber("K of k-cycle:K", k, 2)),
};

/** n less the number of cycles. [1 2 0] is 2 from the identity. O(n). */
export const interchange: DistanceDefinition = {
  name: "interchange",
  description: "Fewest swaps",
  ...weightedCycles((length) => length - 1),
  max: (n) => Math.max(0, n - 1),
  invariantUnder: BOTH_MOTIONS,
};

/** Ronald (1998). [1 0 2] is 2 from the identity. O(n). */
export const exactMatch: DistanceDefinition = {
  name: "exact-match",
  description: "Positions that hold different elements",
  family: "cycle-type",
  counts: "positions",
  ofRelative(relative) {
    let moved = 0;
    for (let i = 0; i < relative.length; i++) moved += +(relative[i] !== i);
    return moved;
  },
  max: (n) => (n > 1 ? n : 0),
  invariantUnder: BOTH_MOTIONS,
};

/** One scramble reaches any other permutation. O(n). */
export const scramble: DistanceDefinition = {
  name: "scramble",
  description: "0 for equal permutations, else 1",
  family: "cycle-type",
  isDiscrete: true,
  ofRelative: (relative, scratch) => Math.min(1, exactMatch.ofRelative(relative, scratch)),
  max: (n) => (n > 1 ? 1 : 0),
  invariantUnder: BOTH_MOTIONS,
};

/** A distance for each cycle type of one length, keyed by the cycle lengths joined with commas. */
export type CycleTypeAtlas = Readonly<Record<string, number>>;

export function tabulated(atlas: CycleTypeAtlas): DistanceDefinition {
  return {
    name: "edit",
    description: "The fewest moves, found by search",
    family: "cycle-type",
    ofRelative: (relative) => atlas[cycleTypeOf(relative).join()],
    max: () => Math.max(...Object.values(atlas)),
    invariantUnder: BOTH_MOTIONS,
  };
}
