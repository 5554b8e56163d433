import { acyclicEdge, rType } from "../distances/edge-based.js";
import { blockInterchange as blockInterchangeDistance, kendallTau } from "../distances/order-based.js";
import { modelOfDefinition } from "../distances/registry.js";
import { binomial, forEachSubset } from "../permutation/counting.js";
import { insertionSample } from "../random/sample.js";
import { type OperatorDefinition, uniformListing } from "./model.js";
import type { Move } from "./move.js";
import { ADJACENT_SWAPS, BLOCK_INTERCHANGES, BLOCK_MOVES, PREFIX_REVERSALS } from "./patterns.js";

/** An operator whose moves match the k-element subsets of 0 to n + spare - 1, all equally likely. */
function bySubset(
  k: number,
  spare: number,
  set: (move: Move, subset: Int32Array) => void,
): Pick<OperatorDefinition, "draw" | "listing"> {
  const drawn = new Int32Array(k);
  return {
    draw: (move, p, random) => set(move, insertionSample(p.length + spare, k, random, drawn)),
    listing: uniformListing(
      (n) => binomial(n + spare, k),
      (n, move, visit) =>
        forEachSubset(n + spare, k, (subset) => {
          set(move, subset);
          visit();
        }),
    ),
  };
}

export const adjacentSwap: OperatorDefinition = {
  name: "adjacent-swap",
  description: "Exchanges two neighbouring elements",
  kernelDraw: "ADJACENT_SWAP",
  python: { piece: "adjacent_swap" },
  patterns: ADJACENT_SWAPS,
  distance: modelOfDefinition(kendallTau),
  distanceMarksMoves: true,
  editDistances: [kendallTau],
  ...bySubset(1, -1, (move, left) => move.setSwap(left[0], left[0] + 1)),
};

export const prefixReversal: OperatorDefinition = {
  name: "prefix-reversal",
  description: "Reverses a segment that starts at the first position",
  kernelDraw: "PREFIX_REVERSAL",
  python: { piece: "prefix_reversal" },
  patterns: PREFIX_REVERSALS,
  distance: modelOfDefinition(acyclicEdge),
  ...bySubset(1, -1, (move, extra) => move.setReversal(0, extra[0] + 2)),
};

export const blockMove: OperatorDefinition = {
  name: "block-move",
  description: "Exchanges two adjacent blocks",
  kernelDraw: "BLOCK_MOVE",
  python: { piece: "block_move" },
  patterns: BLOCK_MOVES,
  distance: modelOfDefinition(rType),
  ...bySubset(3, 1, (move, cuts) => move.setBlocks(cuts[0], cuts[1], cuts[1], cuts[2])),
};

export const blockInterchange: OperatorDefinition = {
  name: "block-interchange",
  description: "Exchanges two disjoint blocks, adjacent or not",
  kernelDraw: "BLOCK_INTERCHANGE",
  python: { piece: "block_interchange" },
  patterns: BLOCK_INTERCHANGES,
  distance: modelOfDefinition(blockInterchangeDistance),
  distanceMarksMoves: true,
  editDistances: [blockInterchangeDistance],
  // One spare cut point lets the gap between the blocks be empty.
  ...bySubset(4, 2, (move, cuts) => move.setBlocks(cuts[0], cuts[1], cuts[2] - 1, cuts[3] - 1)),
};
