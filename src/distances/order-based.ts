import { sumOverCycles } from "../permutation/cycles.js";
import { BOTH_MOTIONS } from "../permutation/orbits.js";
import type { DistanceDefinition } from "./model.js";

/** n less the longest common subsequence, found by patience sorting. [1 2 0] is 1. O(n log n). */
export const reinsertion: DistanceDefinition = {
  name: "reinsertion",
  description: "Fewest removals and reinsertions of one element",
  family: "reinsertion",
  ofRelative(relative, pileTops) {
    let piles = 0;
    for (let i = 0; i < relative.length; i++) {
      let low = 0;
      let high = piles;
      while (low < high) {
        const middle = (low + high) >> 1;
        if (pileTops[middle] < relative[i]) low = middle + 1;
        else high = middle;
      }
      pileTops[low] = relative[i];
      if (low === piles) piles++;
    }
    return relative.length - piles;
  },
  max: (n) => Math.max(0, n - 1),
  // Wherever p is cut, some rotation of q keeps the whole of a subsequence that their circles have in common.
  invariantUnder: BOTH_MOTIONS,
};

/** Inversions, counted with a Fenwick tree. [2 0 1] is 2 from the identity. O(n log n). */
export const kendallTau: DistanceDefinition = {
  name: "kendall-tau",
  description: "Pairs in opposite order: the fewest adjacent swaps",
  family: "kendall-tau",
  ofRelative(relative, tree) {
    const n = relative.length;
    for (let node = 0; node <= n; node++) tree[node] = 0;
    let inversions = 0;
    for (let i = n - 1; i >= 0; i--) {
      for (let node = relative[i]; node > 0; node &= node - 1) inversions += tree[node];
      for (let node = relative[i] + 1; node <= n; node += node & -node) tree[node]++;
    }
    return inversions;
  },
  max: (n) => (n * Math.max(0, n - 1)) / 2,
  invariantUnder: ["reflection"],
};

let breakpointGraph = new Int32Array(0);

/** Christie (1996): half of n + 1 less the cycles of the breakpoint graph. [2 3 0 1] is 1. O(n). */
export const blockInterchange: DistanceDefinition = {
  name: "block-interchange",
  description: "Fewest exchanges of two disjoint blocks",
  family: "block-interchange",
  ofRelative(relative, scratch) {
    const n = relative.length;
    if (breakpointGraph.length !== n + 1) breakpointGraph = new Int32Array(n + 1);
    // Vertex v leads to the element before v + 1, with the frame element 0 closing the circle.
    for (let i = 0; i <= n; i++) breakpointGraph[i < n ? relative[i] : n] = i > 0 ? relative[i - 1] + 1 : 0;
    return (n + 1 - sumOverCycles(breakpointGraph, scratch, () => 1)) / 2;
  },
  max: (n) => Math.floor(n / 2),
  // The nearest rotation of q starts as p does, and is as far from p as their two circles are from each other.
  invariantUnder: BOTH_MOTIONS,
};
