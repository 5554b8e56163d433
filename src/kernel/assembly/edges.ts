// The four edge distances. Beyond its own lost edges, the head matters only through which tail values
// continue its last and, round a closed tour, lead to its first.

import { LANES } from "./lanes";
import { draftRow, elementsAt, keepRow, newRecord, offerRow, slotOf } from "./rows";
import { head, n, OPTIMUM_SORTED_TAIL, OPTIMUM_TAIL_EDGES, OPTIMUM_TAIL_ORDER } from "./state";

/** A set of tail values, as a lane of -1 for each. */
function membersOf(set: i32): v128 {
  const bits = i8x16(1, 2, 4, 8, 16, 32, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  return i8x16.eq(v128.and(i8x16.splat(i8(set)), bits), bits);
}

/** `shape` holds three sets of tail values: those joined to the next, to the head's last and to its first. */
function defineShape(slot: usize, shape: i32, cyclic: bool, directed: bool): usize {
  const row = draftRow();
  const joinedTo = v128.or(i8x16(1, 2, 3, 4, 5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), v128.not(membersOf(shape)));
  for (let lane: usize = 0; lane < LANES; lane += 16) {
    let from = elementsAt(0, lane);
    let lost = i8x16.add(i8x16.splat(cyclic ? 7 : 6), i8x16.swizzle(membersOf(shape >> 6), from));
    for (let i: usize = 1; i < 6; i++) {
      const to = elementsAt(i, lane);
      lost = i8x16.add(lost, i8x16.eq(i8x16.swizzle(joinedTo, from), to));
      if (!directed) lost = i8x16.add(lost, i8x16.eq(i8x16.swizzle(joinedTo, to), from));
      from = to;
    }
    v128.store(row + lane, i8x16.add(lost, i8x16.swizzle(membersOf(shape >> 12), from)));
  }
  const record = newRecord(slot, u64(shape));
  keepRow(record, 0);
  return record;
}

/** The lanes in which the optimum has the edge between two values. `wrap` is the step of its closing edge. */
function joined(from: v128, to: v128, wrap: v128, directed: bool): i32 {
  const step = i8x16.sub(to, from);
  const forward = v128.or(i8x16.eq(step, i8x16.splat(1)), i8x16.eq(step, wrap));
  const backward = v128.or(i8x16.eq(step, i8x16.splat(-1)), i8x16.eq(i8x16.neg(step), wrap));
  return i8x16.bitmask(directed ? forward : v128.or(forward, backward));
}

export function offerEdges(column: i32, optimum: usize, relative: v128, cyclic: bool, directed: bool): void {
  const wrap = i8x16.splat(i8(cyclic ? 1 - n : 1));
  const next = i8x16.shuffle(relative, relative, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
  const lostInHead = popcnt(~joined(relative, next, wrap, directed) & ((1 << (head - 1)) - 1));
  const tail = v128.load(optimum, OPTIMUM_SORTED_TAIL);
  const afterLast = joined(i8x16.swizzle(relative, i8x16.splat(i8(head - 1))), tail, wrap, directed) & 63;
  const beforeFirst = joined(tail, i8x16.swizzle(relative, i8x16.splat(0)), wrap, directed) & 63;
  const closed = i32(load<u8>(optimum, OPTIMUM_TAIL_EDGES)) | (afterLast << 6) | (beforeFirst << 12);
  // An open path has no edge to the head's first, and none from the greatest tail value to the least.
  const shape = cyclic ? closed : closed & 0b111111_011111;
  const slot = slotOf(column, u64(shape));
  let record = load<usize>(slot);
  if (record === 0) record = defineShape(slot, shape, cyclic, directed);
  offerRow(record, 0, column, load<u16>(optimum, OPTIMUM_TAIL_ORDER), lostInHead);
}
