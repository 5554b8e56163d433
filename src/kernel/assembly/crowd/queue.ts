// With many optima, rows wait here and are applied nearest first. Most then come too late to matter, and the rest
// matter only in the few vectors that still hold a farther lane.

import { composed, LANES, RELABELLINGS, relabelled, VECTORS } from "../lanes";
import { canWait } from "../offers";
import { APPLIED, BUCKETS, columns, NEAREST, OFFERS, OFFERS_END, SCRATCH } from "../state";
import { GROUP_COLUMNS, GROUP_END, GROUP_START } from "./groups";

/** An offer: the next one with the same column and least value, its group, and a note of its row. */
const OFFER: usize = 16;
const OFFER_GROUP: usize = 4;
const OFFER_ROW: usize = 8;
const OFFER_RELABELLING: usize = 12;

let offersEnd: usize = OFFERS;

/** Queues a group's rows for the columns that it bears on. `notes` has one for each column, as `offerRow` wrote them. */
export function enqueue(group: usize, notes: usize): void {
  if (offersEnd + usize(columns) * OFFER > OFFERS_END) applyOffers();
  let offer = offersEnd;
  for (let left = load<u32>(group, GROUP_COLUMNS); left !== 0; left &= left - 1, offer += OFFER) {
    const column = usize(ctz(left));
    const note = load<u64>(notes + column * 8);
    const bucket = BUCKETS + (column * 256 + usize(note >> 48)) * 4;
    store<usize>(offer, load<usize>(bucket));
    store<usize>(offer, group, OFFER_GROUP);
    store<u64>(offer, note, OFFER_ROW);
    store<usize>(bucket, offer);
  }
  offersEnd = offer;
}

/** Up to four rows, each with the steps of its relabelling, which are applied in one pass. */
const PENDING: usize = SCRATCH;

/** Applies the pending rows to the `open` set of vectors, and returns those that still hold a lane above `least`. */
function applyFour(nearest: usize, open: u64, least: i32): u64 {
  const level = i8x16.splat(i8(least));
  const rowA = load<usize>(PENDING, 0);
  const stepsA = load<usize>(PENDING, 4);
  const rowB = load<usize>(PENDING, 8);
  const stepsB = load<usize>(PENDING, 12);
  const rowC = load<usize>(PENDING, 16);
  const stepsC = load<usize>(PENDING, 20);
  const rowD = load<usize>(PENDING, 24);
  const stepsD = load<usize>(PENDING, 28);
  for (let left = open; left !== 0; left &= left - 1) {
    const vector = usize(ctz(left)) * 4;
    const nearer = i8x16.min_u(
      i8x16.min_u(relabelled(rowA, stepsA + vector), relabelled(rowB, stepsB + vector)),
      i8x16.min_u(relabelled(rowC, stepsC + vector), relabelled(rowD, stepsD + vector)),
    );
    const lanes = i8x16.min_u(v128.load(nearest + vector * 4), i8x16.add_sat_u(nearer, level));
    v128.store(nearest + vector * 4, lanes);
    open ^= u64(!v128.any_true(i8x16.sub_sat_u(lanes, level))) << ctz(left);
  }
  return open;
}

/** Applies the offers of one least value, and returns the vectors that stay open. */
function applyBucket(offer: usize, nearest: usize, open: u64, least: i32): u64 {
  let pending: usize = 0;
  for (; offer !== 0 && open > 0; offer = load<usize>(offer)) {
    const row = load<usize>(offer, OFFER_ROW);
    const ofSortedTail = usize(load<u16>(offer, OFFER_RELABELLING));
    const group = load<usize>(offer, OFFER_GROUP);
    const end = load<usize>(group, GROUP_END);
    for (let member = load<usize>(group, GROUP_START); member < end; member += 2) {
      const relabelling = composed(ofSortedTail, load<u16>(member));
      // Rows lie over 512 bytes apart, so this names the row and the relabelling.
      const key = (u32(row >> 9) << 10) | u32(relabelling);
      const slot = APPLIED + usize((key * 0x9e3779b1) >> 20) * 4;
      store<usize>(pending, row, PENDING);
      store<usize>(pending, RELABELLINGS + relabelling * VECTORS * 4, PENDING + 4);
      pending += usize(load<u32>(slot) !== key) * 8;
      store<u32>(slot, key);
      if (pending < 32) continue;
      pending = 0;
      open = applyFour(nearest, open, least);
    }
  }
  if (pending === 0) return open;
  for (; pending < 32; pending += 8) store<u64>(pending, load<u64>(PENDING), PENDING);
  return applyFour(nearest, open, least);
}

function applyColumn(column: usize): void {
  const nearest = NEAREST + column * LANES;
  const buckets = BUCKETS + column * 1024;
  memory.fill(APPLIED, 0, 4096 * 4);
  for (let least = 0, open = (u64(1) << u64(VECTORS)) - 1; least < 255 && open > 0; least++) {
    const first = load<usize>(buckets + usize(least) * 4);
    if (first !== 0) open = applyBucket(first, nearest, open, least);
  }
  memory.fill(buckets, 0, 1024);
}

/** Applies all that waits. */
export function applyOffers(): void {
  for (let column = 0; column < columns; column++) if (canWait(column)) applyColumn(usize(column));
  offersEnd = OFFERS;
}
