// Reinsertion distance: n less the longest increasing subsequence. The head matters only through its own
// longest and the longest that ends below each of the six tail values.

import { ARRANGEMENTS, LANES } from "./lanes";
import { draftRow, keepRow, newRecord, offerRow, slotOf } from "./rows";
import { head, n, OPTIMUM_SORTED_TAIL, OPTIMUM_TAIL_ORDER, SCRATCH } from "./state";

/** `shape` holds those seven lengths, a byte each. */
function defineShape(slot: usize, shape: u64): usize {
  const row = draftRow();
  for (let lane: usize = 0; lane < LANES; lane++) {
    let longestBelow = shape;
    for (let i: usize = 0; i < 6; i++) {
      const shift = u64(load<u8>(lane * 8 + i, ARRANGEMENTS)) * 8;
      const extended = i8x16.splat(i8(longestBelow >> shift) + 1);
      const above = v128.and(extended, i64x2.splat(i64(-256) << shift));
      longestBelow = i64x2.extract_lane(i8x16.max_u(i64x2.splat(longestBelow), above), 0);
    }
    store<u8>(row + lane, n - (i32(longestBelow >> 48) & 255));
  }
  const record = newRecord(slot, shape);
  keepRow(record, 0);
  return record;
}

export function offerReinsertion(column: i32, optimum: usize, relative: v128): void {
  // Patience sorting, with the piles' top cards as a bit set.
  v128.store(SCRATCH, relative);
  let tops = 0;
  for (let i = 0; i < head; i++) {
    const element = i32(load<u8>(usize(i), SCRATCH));
    const card = 1 << element;
    const higher = tops & -card;
    tops = (tops ^ (higher & -higher)) | card;
  }
  let shape = u64(popcnt(tops));
  for (let i = 5; i >= 0; i--) {
    const element = i32(load<u8>(optimum + usize(i), OPTIMUM_SORTED_TAIL));
    const below = (1 << element) - 1;
    shape = (shape << 8) | u64(popcnt(tops & below));
  }
  const slot = slotOf(column, shape);
  let record = load<usize>(slot);
  if (record === 0) record = defineShape(slot, shape);
  offerRow(record, 0, column, load<u16>(optimum, OPTIMUM_TAIL_ORDER), 0);
}
