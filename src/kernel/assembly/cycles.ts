// Distances that depend on the cycle type. Following each tail position back through the head leaves
// a permutation of six with a length on each arrow; the other cycles close within the head.

import { ARRANGEMENTS, laneOf, LANES } from "./lanes";
import { draftRow, keepRow, newRecord, offerRow, slotOf } from "./rows";
import {
  cycleColumns,
  DISTANCE_OF_TYPE,
  head,
  MOST_TYPES,
  POSITIONS,
  SCRATCH,
  TYPE_WITH_CYCLE,
  WORD_IN_LANE,
} from "./state";

function withCycle(type: usize, length: usize): usize {
  return load<u16>((type * 32 + length) * 2, TYPE_WITH_CYCLE);
}

/** `shape` holds the six arrows' lengths less one, and above them the type of the closed cycles. */
function defineShape(slot: usize, shape: u64): usize {
  for (let lane: usize = 0; lane < LANES; lane++) {
    let type = usize(shape >> 48);
    for (let unseen = 63; unseen !== 0;) {
      let length: usize = 0;
      for (let i = ctz(unseen); (unseen >> i) & 1; i = load<u8>(lane * 8 + usize(i), ARRANGEMENTS)) {
        unseen ^= 1 << i;
        length += 1 + (usize(shape >> u64(8 * i)) & 255);
      }
      type = withCycle(type, length);
    }
    store<u16>(lane * 2, u16(type), WORD_IN_LANE);
  }
  const record = newRecord(slot, shape);
  for (let column = 0; column < cycleColumns; column++) {
    const row = draftRow();
    const distances = DISTANCE_OF_TYPE + usize(column) * MOST_TYPES;
    for (let lane: usize = 0; lane < LANES; lane++) {
      store<u8>(row + lane, load<u8>(distances + usize(load<u16>(lane * 2, WORD_IN_LANE))));
    }
    keepRow(record, column);
  }
  return record;
}

export function offerCycles(optimum: usize): void {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const headLength = i8x16.splat(i8(head));
  const inHead = i8x16.lt_s(lanes, headLength);
  const previous = i8x16.swizzle(v128.load(POSITIONS), v128.load(optimum));

  // Pointer doubling, with tail positions as the stops.
  let reached = v128.bitselect(previous, lanes, inHead);
  let steps = i8x16.abs(inHead);
  for (let span = 1; span < head; span *= 2) {
    steps = i8x16.add(steps, i8x16.swizzle(steps, reached));
    reached = i8x16.swizzle(reached, reached);
  }
  const beforeTail = i8x16.swizzle(previous, i8x16.add(lanes, headLength));
  const origins = i64x2.extract_lane(i8x16.sub(i8x16.swizzle(reached, beforeTail), headLength), 0);
  const lengths = i64x2.extract_lane(i8x16.swizzle(steps, beforeTail), 0) & 0xffffffffffff;

  v128.store(SCRATCH, previous);
  let closedType: usize = 0;
  for (let closed = i8x16.bitmask(i8x16.lt_s(reached, headLength)); closed !== 0;) {
    let length: usize = 0;
    for (let i = ctz(closed); (closed >> i) & 1; i = load<u8>(usize(i), SCRATCH)) {
      closed ^= 1 << i;
      length++;
    }
    closedType = withCycle(closedType, length);
  }

  const shape = u64(lengths) | (u64(closedType) << 48);
  const slot = slotOf(0, shape);
  let record = load<usize>(slot);
  if (record === 0) record = defineShape(slot, shape);
  const relabelling = usize(load<u16>(laneOf(origins) * 8 + 6, ARRANGEMENTS));
  for (let column = 0; column < cycleColumns; column++) offerRow(record, column, column, relabelling, 0);
}
