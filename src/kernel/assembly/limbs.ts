// Whole-number costs, split into limbs of 12 bits. The seven terms of a lane then add up within 16
// bits without carries, and eight lanes multiply at once.

import { ARRANGEMENTS, LANES, VECTORS } from "./lanes";
import { COST_LIMBS, LINK_SUMS, LINK_SWIZZLES, SCRATCH, TAIL_COSTS, TAIL_LIMBS } from "./state";

export const LIMB_BITS: i32 = 12;

/** Every limb but the last is cut to its 12 bits. The last keeps the sign and all that is left. */
export function maskOf(limb: i32, limbs: i32): i32 {
  return limb + 1 === limbs ? -1 : (1 << LIMB_BITS) - 1;
}

export function splitTailCosts(limbs: i32): void {
  for (let limb = 0; limb < limbs; limb++) {
    for (let lane: usize = 0; lane < LANES; lane++) {
      const cost = i32(load<f64>(lane * 8, TAIL_COSTS));
      store<i16>((usize(limb) * LANES + lane) * 2, (cost >> (limb * LIMB_BITS)) & maskOf(limb, limbs), TAIL_LIMBS);
    }
  }
}

/** For each vector and each of the first four tail positions, picks its link in each of eight lanes. */
export function buildLinkSwizzles(): void {
  for (let entry: usize = 0; entry < VECTORS * 32; entry++) {
    const lane = (entry >> 5) * 16 + (entry & 7);
    const element = i32(load<u8>(lane * 8 + ((entry >> 3) & 3), ARRANGEMENTS));
    store<u16>(entry * 2, element * 0x202 + 0x100, LINK_SWIZZLES);
  }
}

/** Adding 1.5 * 2^52 leaves a whole number in the low 32 bits of its double. */
function lowWords(at: usize): v128 {
  return f64x2.add(v128.load(at), f64x2.splat(6755399441055744.0));
}

/** One limb of the six links of a tail position. */
function linkLimb(position: usize, shift: i32, mask: v128): v128 {
  const row = LINK_SUMS + position * 48;
  const last = lowWords(row + 32);
  const low = i32x4.shr_s(v128.shuffle<i32>(lowWords(row), lowWords(row + 16), 0, 2, 4, 6), shift);
  const high = i32x4.shr_s(v128.shuffle<i32>(last, last, 0, 2, 0, 2), shift);
  return i16x8.narrow_i32x4_s(v128.and(low, mask), v128.and(high, mask));
}

/** Fills one limb of the block's 720 costs, without the head's own cost. */
export function fillCostLimb(limb: i32, limbs: i32): void {
  const mask = i32x4.splat(maskOf(limb, limbs));
  for (let position: usize = 0; position < 6; position++) {
    v128.store(position * 16, linkLimb(position, limb * LIMB_BITS, mask), SCRATCH);
  }
  const first = v128.load(SCRATCH);
  const second = v128.load(SCRATCH, 16);
  const third = v128.load(SCRATCH, 32);
  const fourth = v128.load(SCRATCH, 48);
  let at = usize(limb) * LANES * 2;
  let swizzles: usize = 0;
  do {
    const shared = i16x8.add(
      i16x8.add(
        i8x16.swizzle(first, v128.load(swizzles, LINK_SWIZZLES)),
        i8x16.swizzle(second, v128.load(swizzles, LINK_SWIZZLES + 16)),
      ),
      i16x8.add(
        i8x16.swizzle(third, v128.load(swizzles, LINK_SWIZZLES + 32)),
        i8x16.swizzle(fourth, v128.load(swizzles, LINK_SWIZZLES + 48)),
      ),
    );
    const x = usize(load<u8>(swizzles * 2, ARRANGEMENTS + 4)) * 2;
    const y = usize(load<u8>(swizzles * 2, ARRANGEMENTS + 5)) * 2;
    const straight = i16x8.splat(load<i16>(x, SCRATCH + 64) + load<i16>(y, SCRATCH + 80));
    const crossed = i16x8.splat(load<i16>(y, SCRATCH + 64) + load<i16>(x, SCRATCH + 80));
    v128.store(at, i16x8.add(i16x8.add(shared, straight), v128.load(at, TAIL_LIMBS)), COST_LIMBS);
    v128.store(at, i16x8.add(i16x8.add(shared, crossed), v128.load(at, TAIL_LIMBS + 16)), COST_LIMBS + 16);
    at += 32;
  } while ((swizzles += 64) < VECTORS * 64);
}
