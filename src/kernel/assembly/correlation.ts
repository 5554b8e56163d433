// Entry point of correlation.wasm. The host walks the heads and calls in once or twice for each block.

import { fillCosts, lowerBound, priceHead, priceTail } from "./costs";
import { buildLinkSwizzles, fillCostLimb, splitTailCosts } from "./limbs";
import { addLimbMoments, addMoments } from "./moments";

export * from "./families";
export { buildLaneMaps, RELABELLINGS } from "./lanes";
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
  return lowerBound(headCost) > cutoff ? Infinity : fillCosts(headCost);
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
