// Entry point of correlation.wasm. The host walks the heads and calls in once or twice for each block.
//
// permutation/blocks.ts splits the permutations into blocks of 720, which differ only in their last six positions. A
// lane holds one figure of one of them, so no permutation is stored. A block's 720 distances to an optimum depend on its
// head only through a few numbers, its shape. So each shape's row is computed once (rows.ts), and then serves every block
// and optimum by a relabelling and an offset (lanes.ts). A column is one distance. `kernelSums` has the order of calls.
//
// For reinsertion distance from 0 1 | 2 3 4 5 6 7 to the optimum 2 0 1 3 7 4 6 5, the relative permutation is
// 1 2 | 0 3 5 7 6 4. Its tail's order, 0 1 3 5 4 2, is the relabelling. The head's longest increasing subsequence is 0
// below the least tail value, and 2 below the others and overall, so the shape is 0 2 2 2 2 2 2.
//
// A new distance of the cycle type needs only `family: "cycle-type"`. For any other, see families.ts.

import { fillCosts, leastSurcharge, lowerBound, priceHead, priceTail } from "./costs";
import { buildLinkSwizzles, fillCostLimb, splitTailCosts } from "./limbs";
import { addLimbMoments, addMoments } from "./moments";

export * from "./families";
export { ARRANGEMENTS, buildLaneMaps, END_OF_LANE_MAPS, RELABELLINGS } from "./lanes";
export { locateTail, measureBlock } from "./nearest";
export { buildElementRows } from "./rows";
export { addShopMoments, configureShop, leastShopCost, priceShopUnit } from "./shop/blocks";
export { JOBS } from "./shop/state";
export {
  BASES,
  BLOCK,
  configure,
  COSTS,
  DISTANCE_OF_TYPE,
  FAMILIES,
  MATRIX_A,
  MATRIX_B,
  MATRIX_LINEAR,
  MOST_MACHINES,
  MOST_TYPES,
  NEAREST,
  OPTIMA,
  OPTIMUM,
  OPTIMUM_POSITIONS,
  OPTIMUM_REPEATS_DIRECTED_TOUR,
  OPTIMUM_REPEATS_TOUR,
  ORIGINS,
  SUMS,
  TYPE_WITH_CYCLE,
} from "./state";
export { addMoments, buildLinkSwizzles };

/** `limbs` is 0 where costs are held as doubles. */
export function priceUnit(limbs: i32): void {
  priceTail();
  splitTailCosts(limbs);
}

/** The block's least cost, with all its costs filled; or infinity if none can be `cutoff` or less. */
export function leastCost(constant: f64, cutoff: f64): f64 {
  const headCost = constant + priceHead();
  const bound = lowerBound(headCost);
  return bound > cutoff || bound + leastSurcharge() > cutoff ? Infinity : fillCosts(headCost);
}

/** Prices the block and adds its moments. */
export function addQuadraticMoments(constant: f64, limbs: i32): void {
  const headCost = constant + priceHead();
  if (limbs === 0) {
    fillCosts(headCost);
    addMoments();
    return;
  }
  for (let limb = 0; limb < limbs; limb++) fillCostLimb(limb, limbs);
  addLimbMoments(headCost, limbs);
}
