// Cyclic edge distance. Beyond its own lost edges, the head matters only through which tail values
// are neighbours of its first and last.

import { ARRANGEMENTS, LANES } from "./lanes";
import { draftRow, keepRow, newRecord, offerRow, slotOf } from "./rows";
import { edgeColumn, head, n, OPTIMUM_SORTED_TAIL, OPTIMUM_TAIL_EDGES, OPTIMUM_TAIL_ORDER } from "./state";

/** `shape` holds three sets of tail values: those joined to the next, to the head's last and to its first. */
function defineShape(slot: usize, shape: i32): usize {
  const row = draftRow();
  for (let lane: usize = 0; lane < LANES; lane++) {
    let from = i32(load<u8>(lane * 8, ARRANGEMENTS));
    let kept = (shape >> (6 + from)) & 1;
    for (let i: usize = 1; i < 6; i++) {
      const to = i32(load<u8>(lane * 8 + i, ARRANGEMENTS));
      if (to === (from + 1) % 6) kept += (shape >> from) & 1;
      if (from === (to + 1) % 6) kept += (shape >> to) & 1;
      from = to;
    }
    store<u8>(row + lane, 7 - kept - ((shape >> (12 + from)) & 1));
  }
  const record = newRecord(slot, u64(shape));
  keepRow(record, edgeColumn);
  return record;
}

/** The lanes in which the two values are neighbours round the circle. */
function neighbours(a: v128, b: v128): i32 {
  const gap = i8x16.abs(i8x16.sub(a, b));
  return i8x16.bitmask(v128.or(i8x16.eq(gap, i8x16.splat(1)), i8x16.eq(gap, i8x16.splat(i8(n - 1)))));
}

export function offerEdges(optimum: usize, relative: v128): void {
  const next = i8x16.shuffle(relative, relative, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
  const lostInHead = popcnt(~neighbours(relative, next) & ((1 << (head - 1)) - 1));
  const tail = v128.load(optimum, OPTIMUM_SORTED_TAIL);
  const afterLast = neighbours(tail, i8x16.swizzle(relative, i8x16.splat(i8(head - 1)))) & 63;
  const beforeFirst = neighbours(tail, i8x16.swizzle(relative, i8x16.splat(0))) & 63;
  const shape = i32(load<u8>(optimum, OPTIMUM_TAIL_EDGES)) | (afterLast << 6) | (beforeFirst << 12);
  const slot = slotOf(2, u64(shape));
  let record = load<usize>(slot);
  if (record === 0) record = defineShape(slot, shape);
  offerRow(record, edgeColumn, load<u16>(optimum, OPTIMUM_TAIL_ORDER), lostInHead);
}
