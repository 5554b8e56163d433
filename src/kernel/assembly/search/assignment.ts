// Three matrices with rows of `stride` pairs of 16-bit integers, so that one dot product serves both directions:
// A holds (a[i][j], a[j][i]) off the diagonal, B holds (b[x][y], b[y][x]) in row y, and the links hold
// (b[x][p(j)], b[p(j)][x]) in row x. Between B and the links is the diagonal of a, as a row of 32-bit integers.

import {
  arrange,
  end,
  firstEnd,
  kind,
  REVERSED,
  secondStart,
  start,
  EXCHANGED,
  FIRST_REVERSED,
  SECOND_REVERSED,
  turns,
} from "./move";
import { get, HELD, INSTANCE, PERMUTATION, PLACED, POSITIONS, put, SOURCES, sumOfLanes } from "./state";

let stride: usize = 0;
let b: usize = 0;
let diagonal: usize = 0;
let links: usize = 0;

/** Brings a position's links up to date with its element. */
export function link(position: i32, n: i32): void {
  const step = stride;
  const row = b + usize(get(PERMUTATION, position)) * step;
  let target = links + 4 * usize(position);
  for (let x = 0; x < n; x++, target += step) put(target, 0, get(row, x));
}

/** The same for a segment, in transposed tiles of four by four. What lies beyond n meets only zeros of A. */
export function linkSegment(from: i32, until: i32): void {
  const step = stride;
  for (let position = from & ~3; position < until; position += 4) {
    const first = b + usize(get(PERMUTATION, position)) * step;
    const second = b + usize(get(PERMUTATION, position + 1)) * step;
    const third = b + usize(get(PERMUTATION, position + 2)) * step;
    const fourth = b + usize(get(PERMUTATION, position + 3)) * step;
    let target = links + 4 * usize(position);
    for (let at: usize = 0; at < step; at += 16, target += 4 * step) {
      const w = v128.load(first + at);
      const x = v128.load(second + at);
      const y = v128.load(third + at);
      const z = v128.load(fourth + at);
      const lowLeft = v128.shuffle<i32>(w, x, 0, 4, 1, 5);
      const lowRight = v128.shuffle<i32>(y, z, 0, 4, 1, 5);
      const highLeft = v128.shuffle<i32>(w, x, 2, 6, 3, 7);
      const highRight = v128.shuffle<i32>(y, z, 2, 6, 3, 7);
      v128.store(target, v128.shuffle<i64>(lowLeft, lowRight, 0, 2));
      v128.store(target + step, v128.shuffle<i64>(lowLeft, lowRight, 1, 3));
      v128.store(target + 2 * step, v128.shuffle<i64>(highLeft, highRight, 0, 2));
      v128.store(target + 3 * step, v128.shuffle<i64>(highLeft, highRight, 1, 3));
    }
  }
}

export function startAssignment(n: i32): void {
  stride = 4 * usize((n + 3) & ~3);
  b = INSTANCE + usize(n) * stride;
  diagonal = b + usize(n) * stride;
  links = diagonal + stride;
  linkSegment(0, n);
}

function ownChange(position: i32, gained: usize, lost: usize): i64 {
  return i64(
    get(diagonal, position) * (i32(load<i16>(b + gained * (stride + 4))) - i32(load<i16>(b + lost * (stride + 4)))),
  );
}

/**
 * What the placed move adds. Each changed position is priced against the old places of all others, in
 * lanes. The pairs of which both changed are then put right.
 */
export function assignmentChange(size: i32): f64 {
  const step = stride;
  let change: i64 = 0;
  for (let i = 0; i < size; i++) {
    const position = get(POSITIONS, i);
    const gainedElement = usize(get(PLACED, i));
    const lostElement = usize(get(HELD, i));
    const a = INSTANCE + usize(position) * step;
    const gained = links + gainedElement * step;
    const lost = links + lostElement * step;
    let sums = i32x4.splat(0);
    for (let at: usize = 0; at < step; at += 16) {
      sums = i32x4.add(
        sums,
        i32x4.dot_i16x8_s(v128.load(a + at), i16x8.sub(v128.load(gained + at), v128.load(lost + at))),
      );
    }
    for (let j = 0; j < i; j++) {
      const to = usize(get(POSITIONS, j)) * 4;
      const from = usize(get(SOURCES, j)) * 4;
      const now = i16x8.sub(v128.load32_zero(gained + from), v128.load32_zero(lost + from));
      const assumed = i16x8.sub(v128.load32_zero(gained + to), v128.load32_zero(lost + to));
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load32_zero(a + to), i16x8.sub(now, assumed)));
    }
    change += i64(sumOfLanes(sums)) + ownChange(position, gainedElement, lostElement);
  }
  return f64(change);
}

function turned(lanes: v128): v128 {
  return v128.shuffle<i32>(lanes, lanes, 3, 2, 1, 0);
}

function widened(lanes: v128): v128 {
  return i64x2.add(i64x2.extend_low_i32x4_s(lanes), i64x2.extend_high_i32x4_s(lanes));
}

/**
 * What changes between the segment's positions and those from `to` on, which take the elements of [from, until).
 * Those elements' links lie side by side, so eight columns are priced at a time.
 */
function againstPiece(to: i32, from: i32, until: i32, isTurned: i32): i64 {
  const step = stride;
  const rows: usize = 4 * usize(end - start);
  let total = i64x2.splat(0);
  for (let done = 0; done < until - from; done += 8) {
    const column: usize = 4 * usize(to + done);
    const source: usize = 4 * usize(isTurned ? until - done - 8 : from + done);
    let a = INSTANCE + usize(start) * step + column;
    let low = i32x4.splat(0);
    let high = low;
    for (let row: usize = 0; row < rows; row += 4, a += step) {
      const gained = load<usize>(row, SOURCES) + source;
      const lost = load<usize>(row, HELD) + column;
      let lowGained = v128.load(gained);
      let highGained = v128.load(gained, 16);
      if (isTurned) {
        const held = turned(lowGained);
        lowGained = turned(highGained);
        highGained = held;
      }
      low = i32x4.add(low, i32x4.dot_i16x8_s(v128.load(a), i16x8.sub(lowGained, v128.load(lost))));
      high = i32x4.add(high, i32x4.dot_i16x8_s(v128.load(a, 16), i16x8.sub(highGained, v128.load(lost, 16))));
    }
    const left = i32x4.splat(until - from - done);
    low = v128.and(low, i32x4.gt_s(left, i32x4(0, 1, 2, 3)));
    high = v128.and(high, i32x4.gt_s(left, i32x4(4, 5, 6, 7)));
    total = i64x2.add(total, widened(i32x4.add(low, high)));
  }
  return i64x2.extract_lane(total, 0) + i64x2.extract_lane(total, 1);
}

/** What a segment move adds. SOURCES and HELD take the addresses of the links that each position gains and loses. */
export function assignmentSegmentChange(n: i32): f64 {
  arrange(PLACED);
  let change: i64 = 0;
  for (let i = 0; i < end - start; i++) {
    const gained = usize(get(PLACED, i));
    const lost = usize(get(PERMUTATION, start + i));
    put(SOURCES, i, i32(links + gained * stride));
    put(HELD, i, i32(links + lost * stride));
    change += ownChange(start + i, gained, lost);
  }
  // A pair within the segment is counted from both ends.
  let twice: i64 = 0;
  if (kind === REVERSED) twice = againstPiece(start, start, end, 1);
  else {
    const stays = !(turns & EXCHANGED);
    twice =
      againstPiece(stays ? start : end - (firstEnd - start), start, firstEnd, turns & FIRST_REVERSED) +
      againstPiece(stays ? secondStart : start, secondStart, end, turns & SECOND_REVERSED) +
      againstPiece(start + end - secondStart, firstEnd, secondStart, 0);
  }
  return f64(change + (twice >> 1) + againstPiece(0, 0, start, 0) + againstPiece(end, end, n, 0));
}
