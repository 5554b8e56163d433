// What becomes of a block's 32-bit costs: doubles for the host, or limbs and sums for the correlation.

import { LANES } from "../lanes";
import { LIMB_BITS, maskOf } from "../limbs";
import { addLimbMoments, addTo, totalOfDoubles } from "../moments";
import { COST_LIMBS, COSTS, SUMS } from "../state";
import { WHOLE_COSTS } from "./state";

function twoCosts(at: usize): v128 {
  return f64x2.convert_low_i32x4_s(v128.load64_zero(at, WHOLE_COSTS));
}

export function widenWholeCosts(): void {
  for (let at: usize = 0; at < LANES * 4; at += 16) {
    v128.store(at * 2, twoCosts(at), COSTS);
    v128.store(at * 2, twoCosts(at + 8), COSTS + 16);
  }
}

export function leastWholeCost(): f64 {
  let least = v128.load(WHOLE_COSTS);
  for (let at: usize = 0; at < LANES * 4; at += 32)
    least = i32x4.min_s(least, i32x4.min_s(v128.load(at, WHOLE_COSTS), v128.load(at, WHOLE_COSTS + 16)));
  least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
  return f64(min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1)));
}

function addCostSums(shift: f64): void {
  const centre = f64x2.splat(shift);
  let total = f64x2.splat(0);
  let squares = total;
  for (let at: usize = 0; at < LANES * 4; at += 32) {
    const a = f64x2.sub(twoCosts(at), centre);
    const b = f64x2.sub(twoCosts(at + 8), centre);
    const c = f64x2.sub(twoCosts(at + 16), centre);
    const d = f64x2.sub(twoCosts(at + 24), centre);
    total = f64x2.add(total, f64x2.add(f64x2.add(a, b), f64x2.add(c, d)));
    const twoSquares = f64x2.add(f64x2.mul(a, a), f64x2.mul(b, b));
    squares = f64x2.add(squares, f64x2.add(twoSquares, f64x2.add(f64x2.mul(c, c), f64x2.mul(d, d))));
  }
  addTo(SUMS, totalOfDoubles(total));
  addTo(SUMS + 8, totalOfDoubles(squares));
}

export function addWholeMoments(shift: f64, limbs: i32): void {
  for (let limb = 0; limb < limbs; limb++) {
    const mask = i32x4.splat(maskOf(limb, limbs));
    const target = COST_LIMBS + usize(limb) * LANES * 2;
    for (let at: usize = 0; at < LANES * 2; at += 16) {
      const low = v128.and(i32x4.shr_s(v128.load(at * 2, WHOLE_COSTS), limb * LIMB_BITS), mask);
      const high = v128.and(i32x4.shr_s(v128.load(at * 2, WHOLE_COSTS + 16), limb * LIMB_BITS), mask);
      v128.store(target + at, i16x8.narrow_i32x4_s(low, high));
    }
  }
  addCostSums(shift);
  addLimbMoments(-shift, limbs);
}
