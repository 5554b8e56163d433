// Block-interchange distance, from the cycles of the breakpoint graph. Its vertices are the positions and a
// frame, and each leads to where the optimum's successor of the element before it stands. Following those
// arrows through the head leaves a permutation of seven: the six tail elements, and the "ends", which are the
// head's last element on the way in and the frame on the way out.

import { ARRANGEMENTS, laneOf, LANES } from "./lanes";
import { draftRow, keepRow, newRecord, offerRow, slotOf } from "./rows";
import { head, n, POSITIONS } from "./state";

const ENDS: i32 = 6;

function byteOf(bytes: u64, index: i32): i32 {
  return i32(bytes >> u64(8 * index)) & 255;
}

function withByte(bytes: u64, index: i32, value: i32): u64 {
  return bytes | (u64(value) << u64(8 * index));
}

/** The seven are numbered along their cycles, from the ends. `shape` is the set of those that open a new cycle. */
function defineShape(slot: usize, shape: i32): usize {
  let arrows: u64 = 0;
  let opener = ENDS;
  let last = ENDS;
  for (let label = 0; label < 6; label++) {
    const opens = (shape >> label) & 1;
    arrows = withByte(arrows, last, opens ? opener : label);
    if (opens) opener = label;
    last = label;
  }
  arrows = withByte(arrows, last, opener);

  const row = draftRow();
  for (let lane: usize = 0; lane < LANES; lane++) {
    let graph: u64 = 0;
    let before = ENDS;
    for (let i: usize = 0; i < 6; i++) {
      const label = i32(load<u8>(lane * 8 + i, ARRANGEMENTS));
      graph = withByte(graph, label, byteOf(arrows, before));
      before = label;
    }
    graph = withByte(graph, ENDS, byteOf(arrows, before));
    let cycles = 0;
    for (let unseen = 127; unseen !== 0; cycles++) {
      for (let i = ctz(unseen); (unseen >> i) & 1; i = byteOf(graph, i)) unseen ^= 1 << i;
    }
    store<u8>(row + lane, (7 - cycles) >> 1);
  }
  const record = newRecord(slot, u64(shape));
  keepRow(record, 0);
  return record;
}

/** One step from each head position. The other positions, and the frame, are stops. */
function followed(from: v128, arrows: v128, headLength: v128): v128 {
  return v128.bitselect(i8x16.swizzle(arrows, from), from, i8x16.lt_s(from, headLength));
}

export function offerBreakpoints(column: i32, optimum: usize, relative: v128): void {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const headLength = i8x16.splat(i8(head));
  const frame = i8x16.splat(i8(n));
  const positionOfValue = i8x16.swizzle(v128.load(POSITIONS), v128.load(optimum));
  const successor = i8x16.add(relative, i8x16.splat(1));
  const next = v128.bitselect(frame, i8x16.swizzle(positionOfValue, successor), i8x16.eq(successor, frame));

  // Pointer doubling. A cycle that closes within the head is counted at its least position.
  let reached = i8x16.shuffle(next, positionOfValue, 16, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14);
  let least = lanes;
  for (let span = 1; span < head; span *= 2) {
    least = i8x16.min_u(least, i8x16.swizzle(least, reached));
    reached = followed(reached, reached, headLength);
  }
  const closing = v128.and(i8x16.lt_s(reached, headLength), i8x16.eq(least, lanes));
  const closed = popcnt(i8x16.bitmask(closing) & ((1 << head) - 1));
  const entries = i8x16.add(i8x16(0, 1, 2, 3, 4, 5, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0), headLength);
  const exits = followed(i8x16.swizzle(next, entries), reached, headLength);
  const arrows = u64(i64x2.extract_lane(i8x16.sub(exits, headLength), 0));

  let shape = 0;
  let labels: u64 = 0;
  for (let label = 0, unseen = 63, at = ENDS; label < 6; label++) {
    at = byteOf(arrows, at);
    const opens = ~(unseen >> at) & 1;
    at = select(ctz(unseen), at, opens);
    shape |= opens << label;
    labels = withByte(labels, at, label);
    unseen ^= 1 << at;
  }
  const slot = slotOf(column, u64(shape));
  let record = load<usize>(slot);
  if (record === 0) record = defineShape(slot, shape);
  // Where the row's half was rounded down, this one is rounded up.
  offerRow(record, 0, column, laneOf(labels), (head - closed + 1) >> 1);
}
