// Within a block, a distance is a row of 720 values that depends only on a small "shape" of the head,
// relabelled by one permutation of six. Rows are computed on first use and shared where equal.

import { ARRANGEMENTS, greatestByte, LANES, lower } from "./lanes";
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
  SLOTS,
} from "./state";

const GOLDEN: u64 = 0x9e3779b97f4a7c15;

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
  let index = usize((shape * GOLDEN) >> 48);
  while (true) {
    const slot = SHAPE_SLOTS + (map * SLOTS + index) * 4;
    const record = load<usize>(slot);
    if (record === 0 || load<u64>(record) === shape) return slot;
    index = (index + 1) & (SLOTS - 1);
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
  return rowsStart + rows * LANES;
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
  let index = usize(hash >> 45);
  let row = load<usize>(index * 4, ROW_SLOTS);
  while (row !== 0 && memory.compare(row, draft, LANES) !== 0) {
    index = (index + 1) & (8 * SLOTS - 1);
    row = load<usize>(index * 4, ROW_SLOTS);
  }
  if (row === 0) {
    row = draft;
    store<usize>(index * 4, row, ROW_SLOTS);
    rows++;
  }
  // Rows start on multiples of 16, which leaves five bits of their halved address free.
  store<u32>(record + usize(place) * 4, (u32(row) << 1) | least, 8);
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
  if (least >= load<i32>(usize(column) * 4, CEILINGS)) return;
  const ceiling = lower(NEAREST + usize(column) * LANES, usize(entry >> 5) << 4, relabelling, least);
  store<i32>(usize(column) * 4, ceiling, CEILINGS);
}

/**
 * The same for distances beyond a byte. The column's base is the least that any optimum has offered. That optimum's
 * row fits a byte, so any lane that saturates is farther than it, and does not count.
 */
export function offerAboveBase(record: usize, column: i32, relabelling: usize, least: i32): void {
  const at = usize(column) * 4;
  const isFirst = load<i32>(at, CEILINGS) === 255;
  const fall = load<i32>(at, BASES) - least;
  if (!isFirst && fall > 0) {
    const raised = i8x16.splat(i8(min(fall, 255)));
    const nearest = NEAREST + usize(column) * LANES;
    for (let lanes = nearest; lanes < nearest + LANES; lanes += 16) {
      v128.store(lanes, i8x16.add_sat_u(v128.load(lanes), raised));
    }
  }
  if (isFirst || fall > 0) {
    store<i32>(at, least, BASES);
    store<i32>(at, 255, CEILINGS);
  }
  offerRow(record, 0, column, relabelling, least - load<i32>(at, BASES));
}
