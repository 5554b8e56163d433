// Reinsertion distance: n less the longest increasing subsequence. The head matters only through its own
// longest and the longest that ends below each of the six tail values.

import { LANES } from "./lanes";
import { draftRow, elementsAt, keepRow, newRecord, offerRow, slotOf } from "./rows";
import { head, n, OPTIMUM_SORTED_TAIL, OPTIMUM_TAIL_ORDER, SCRATCH } from "./state";

/** `shape` holds those seven lengths, a byte each. */
function defineShape(slot: usize, shape: u64): usize {
  const row = draftRow();
  const lengths = i64x2.splat(shape);
  for (let lane: usize = 0; lane < LANES; lane += 16) {
    let longest = i8x16.splat(i8(shape >> 48));
    for (let j: usize = 0; j < 6; j++) {
      const values = elementsAt(j, lane);
      let below = i8x16.swizzle(lengths, values);
      for (let i: usize = 0; i < j; i++) {
        below = i8x16.max_u(below, v128.and(v128.load(i * 16, SCRATCH), i8x16.lt_s(elementsAt(i, lane), values)));
      }
      const endingHere = i8x16.add(below, i8x16.splat(1));
      v128.store(j * 16, endingHere, SCRATCH);
      longest = i8x16.max_u(longest, endingHere);
    }
    v128.store(row + lane, i8x16.sub(i8x16.splat(i8(n)), longest));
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
