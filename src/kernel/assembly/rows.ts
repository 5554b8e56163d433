// Within a block, a distance is a row of 720 values that depends only on a small "shape" of the head,
// relabelled by one permutation of six. Rows are computed on first use and shared where equal.

import { ARRANGEMENTS, greatestByte, greatestLane, LANES, lower, lowerSome, overwrite, VECTORS } from "./lanes";
import {
  BASES,
  CEILINGS,
  cycleColumns,
  ELEMENT_ROWS,
  NEAREST,
  RECORD,
  RECORDS,
  ROW_SLOTS,
  rowsStart,
  SHAPE_SLOTS,
  slotBits,
  SLOTS,
  UNCHECKED,
} from "./state";

const GOLDEN: u64 = 0x9e3779b97f4a7c15;

/** After a row's lanes come, for each of its lowest levels, the set of vectors that reach down to it; and its greatest lane. */
const LEVELS: i32 = 5;
const ROW_VECTORS: usize = LANES;
const ROW_GREATEST: usize = ROW_VECTORS + 8 * LEVELS;
const ROW: usize = ROW_GREATEST + 8;

/** Beyond so many vectors it is quicker to apply them all. After as many have been applied singly, the ceiling is found anew. */
const MOST_SINGLY: i32 = 30;

/** The ceiling of a column that no optimum has reached yet. Its lanes hold anything. */
export const UNREACHED: i32 = 256;

let records: usize = 0;
let rows: usize = 0;

export function buildElementRows(): void {
  for (let at: usize = 0; at < 6 * LANES; at++) {
    store<u8>(at, load<u8>((at % LANES) * 8 + at / LANES, ARRANGEMENTS), ELEMENT_ROWS);
  }
}

/** The elements that 16 lanes have at one position of the tail. */
export function elementsAt(position: usize, firstLane: usize): v128 {
  return v128.load(position * LANES + firstLane, ELEMENT_ROWS);
}

/** The slot that holds the record of `shape`, or the empty one where it belongs. */
export function slotOf(column: i32, shape: u64): usize {
  const map = usize(max(0, column + 1 - cycleColumns));
  let index = usize((shape * GOLDEN) >> u64(64 - slotBits));
  while (true) {
    const slot = SHAPE_SLOTS + (map * SLOTS + index) * 4;
    const record = load<usize>(slot);
    if (record === 0 || load<u64>(record) === shape) return slot;
    index = (index + 1) & ((1 << slotBits) - 1);
  }
}

export function newRecord(slot: usize, shape: u64): usize {
  const record = RECORDS + records++ * RECORD;
  store<u64>(record, shape);
  store<usize>(slot, record);
  return record;
}

/** Where the next row is to be written. */
export function draftRow(): usize {
  return rowsStart + rows * ROW;
}

function describeRow(row: usize): void {
  for (let level = 0; level < LEVELS; level++) {
    let vectors: u64 = 0;
    for (let vector: usize = 0; vector < VECTORS; vector++)
      vectors |= u64(v128.any_true(i8x16.le_u(v128.load(row + vector * 16), i8x16.splat(i8(level))))) << u64(vector);
    store<u64>(row + usize(level) * 8, vectors, ROW_VECTORS);
  }
  store<i32>(row, greatestLane(row), ROW_GREATEST);
}

/** Makes the draft row a record's row number `place`, as its least value and a shared row of what remains. */
export function keepRow(record: usize, place: i32): void {
  const draft = draftRow();
  let lowest = i8x16.splat(-1);
  for (let at = draft; at < draft + LANES; at += 16) lowest = i8x16.min_u(lowest, v128.load(at));
  const least = u32(255 - greatestByte(v128.not(lowest)));
  let hash: u64 = 0;
  for (let at = draft; at < draft + LANES; at += 8) {
    store<u64>(at, load<u64>(at) - u64(least) * 0x0101010101010101);
    hash = rotl<u64>(hash ^ load<u64>(at), 29) * GOLDEN;
  }
  let index = usize(hash >> u64(61 - slotBits));
  let row = load<usize>(index * 4, ROW_SLOTS);
  while (row !== 0 && memory.compare(row, draft, LANES) !== 0) {
    index = (index + 1) & ((8 << slotBits) - 1);
    row = load<usize>(index * 4, ROW_SLOTS);
  }
  if (row === 0) {
    row = draft;
    store<usize>(index * 4, row, ROW_SLOTS);
    describeRow(row);
    rows++;
  }
  // Rows start on multiples of 16, which leaves five bits of their halved address free.
  store<u32>(record + usize(place) * 4, (u32(row) << 1) | least, 8);
}

/** Few of a row's lanes are near its least, so once the ceiling is low, most of its vectors cannot matter. */
function applyRow(row: usize, column: usize, relabelling: usize, least: i32): void {
  const nearest = NEAREST + column * LANES;
  let ceiling = load<i32>(column * 4, CEILINGS);
  const level = ceiling - least - 1;
  const vectors = level < LEVELS ? load<u64>(row + usize(level) * 8, ROW_VECTORS) : u64.MAX_VALUE;
  const count = i32(popcnt(vectors));
  if (ceiling === UNREACHED) {
    overwrite(nearest, row, relabelling, least);
    ceiling = least + load<i32>(row, ROW_GREATEST);
  } else if (count > MOST_SINGLY) ceiling = lower(nearest, row, relabelling, least);
  else {
    lowerSome(nearest, row, relabelling, least, vectors);
    const unchecked = load<i32>(column * 4, UNCHECKED) + count;
    store<i32>(column * 4, unchecked, UNCHECKED);
    if (unchecked < MOST_SINGLY) return;
    ceiling = greatestLane(nearest);
  }
  store<i32>(column * 4, ceiling, CEILINGS);
  store<i32>(column * 4, 0, UNCHECKED);
}

let notes: usize = 0;

/** Until this is called with 0, rows are not applied but noted: for each column the row, relabelling and least value. */
export function noteRowsAt(address: usize): void {
  notes = address;
}

/** Brings one optimum to bear on a column, unless its nearest lane cannot beat the farthest so far. */
export function offerRow(record: usize, place: i32, column: i32, relabelling: usize, added: i32): void {
  const entry = load<u32>(record + usize(place) * 4, 8);
  const least = i32(entry & 31) + added;
  if (notes !== 0) {
    const note = notes + usize(column) * 8;
    store<usize>(note, usize(entry >> 5) << 4);
    store<u16>(note, relabelling, 4);
    store<u16>(note, least, 6);
    return;
  }
  if (least < load<i32>(usize(column) * 4, CEILINGS))
    applyRow(usize(entry >> 5) << 4, usize(column), relabelling, least);
}

/**
 * The same for distances beyond a byte. The column's base is the least that any optimum has offered. That optimum's
 * row fits a byte, so any lane that saturates is farther than it, and does not count.
 */
export function offerAboveBase(record: usize, column: i32, relabelling: usize, least: i32): void {
  const at = usize(column) * 4;
  const isFirst = load<i32>(at, CEILINGS) === UNREACHED;
  const fall = load<i32>(at, BASES) - least;
  if (!isFirst && fall > 0) {
    const raised = i8x16.splat(i8(min(fall, 255)));
    const nearest = NEAREST + usize(column) * LANES;
    for (let lanes = nearest; lanes < nearest + LANES; lanes += 16) {
      v128.store(lanes, i8x16.add_sat_u(v128.load(lanes), raised));
    }
    store<i32>(at, 255, CEILINGS);
  }
  if (isFirst || fall > 0) store<i32>(at, least, BASES);
  offerRow(record, 0, column, relabelling, least - load<i32>(at, BASES));
}
