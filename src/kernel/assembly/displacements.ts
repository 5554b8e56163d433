// Deviation, squared deviation and Lee distance: sums of a cost for each position. The head's sum is the
// offset, and the shape is the set of the tail's values.

import { DEVIATION, LEE } from "./families";
import { ARRANGEMENTS, LANES } from "./lanes";
import { draftRow, keepRow, newRecord, offerAboveBase, slotOf } from "./rows";
import { head, n, OPTIMUM_SORTED_TAIL, OPTIMUM_TAIL_ORDER, OPTIMUM_TAIL_VALUES, SCRATCH, WORD_IN_LANE } from "./state";

/** A record's least value, which is too great for the five bits that other families use. */
const RECORD_LEAST: usize = 12;

function costsOf(family: i32, values: v128, positions: v128): v128 {
  const shifts = i8x16.abs(i8x16.sub(values, positions));
  if (family === DEVIATION) return shifts;
  if (family === LEE) return i8x16.min_u(shifts, i8x16.sub(i8x16.splat(i8(n)), shifts));
  return i8x16.swizzle(v128(0, 1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121, i8(144), i8(169), i8(196), i8(225)), shifts);
}

/** A row spans at most 250, which squared deviation reaches at n = 16. */
function defineShape(slot: usize, shape: u64, family: i32, tail: v128): usize {
  for (let i = 0; i < 6; i++) v128.store(usize(i) * 16, costsOf(family, tail, i8x16.splat(i8(head + i))), SCRATCH);
  let least = i32.MAX_VALUE;
  for (let lane: usize = 0; lane < LANES; lane++) {
    let sum = 0;
    for (let i: usize = 0; i < 6; i++) sum += load<u8>(i * 16 + usize(load<u8>(lane * 8 + i, ARRANGEMENTS)), SCRATCH);
    store<u16>(lane * 2, sum, WORD_IN_LANE);
    least = min(least, sum);
  }
  const row = draftRow();
  for (let lane: usize = 0; lane < LANES; lane++) store<u8>(row + lane, i32(load<u16>(lane * 2, WORD_IN_LANE)) - least);
  const record = newRecord(slot, shape);
  keepRow(record, 0);
  store<i32>(record, least, RECORD_LEAST);
  return record;
}

function totalOfBytes(bytes: v128): i32 {
  const words = i16x8.extadd_pairwise_i8x16_u(bytes);
  return i32((u64(i64x2.extract_lane(words, 0) + i64x2.extract_lane(words, 1)) * 0x0001000100010001) >> 48);
}

export function offerDisplacements(column: i32, optimum: usize, relative: v128, family: i32): void {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const inHead = i8x16.lt_s(lanes, i8x16.splat(i8(head)));
  const ofHead = totalOfBytes(v128.and(costsOf(family, relative, lanes), inHead));
  const shape = u64(load<u16>(optimum, OPTIMUM_TAIL_VALUES));
  const slot = slotOf(column, shape);
  let record = load<usize>(slot);
  if (record === 0) record = defineShape(slot, shape, family, v128.load(optimum, OPTIMUM_SORTED_TAIL));
  offerAboveBase(record, column, load<u16>(optimum, OPTIMUM_TAIL_ORDER), ofHead + load<i32>(record, RECORD_LEAST));
}
