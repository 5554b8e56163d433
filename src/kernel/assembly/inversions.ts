// Kendall's tau. The inversions that involve the head are the same in every lane, so they are the offset.
// The others are those of the tail's order, so there is just one shape.

import { ARRANGEMENTS, LANES } from "./lanes";
import { draftRow, keepRow, newRecord, offerRow, slotOf } from "./rows";
import { head, OPTIMUM_TAIL_ORDER, SCRATCH } from "./state";

function defineShape(slot: usize): usize {
  const row = draftRow();
  for (let lane: usize = 0; lane < LANES; lane++) {
    const tail = ARRANGEMENTS + lane * 8;
    let inversions = 0;
    for (let j: usize = 1; j < 6; j++) {
      for (let i: usize = 0; i < j; i++) inversions += i32(load<u8>(tail + i) > load<u8>(tail + j));
    }
    store<u8>(row + lane, inversions);
  }
  const record = newRecord(slot, 0);
  keepRow(record, 0);
  return record;
}

export function offerInversions(column: i32, optimum: usize, relative: v128): void {
  v128.store(SCRATCH, relative);
  let seen = 0;
  let fromHead = 0;
  for (let i = 0; i < head; i++) {
    const value = i32(load<u8>(usize(i), SCRATCH));
    fromHead += value - popcnt(seen & ((1 << value) - 1));
    seen |= 1 << value;
  }
  const slot = slotOf(column, 0);
  let record = load<usize>(slot);
  if (record === 0) record = defineShape(slot);
  offerRow(record, 0, column, load<u16>(optimum, OPTIMUM_TAIL_ORDER), fromHead);
}
