// Both layouts count the matched edges that a move gains.

import {
  BYTES_AFTER,
  BYTES_BEFORE,
  get,
  HELD,
  INSTANCE,
  PERMUTATION,
  PLACED,
  POSITIONS,
  put,
  sumOfLanes,
} from "./state";

/**
 * Sparse: the larger graph's adjacency, as n + 1 rows of n + 1 bytes. Then `degree` neighbours for each position of the
 * smaller graph, padded with position n, whose element n has no edges; and that graph's edges as pairs, padded likewise
 * to a multiple of four. A position is given as its offset in a permutation, in bytes.
 */
function neighboursStart(n: i32): usize {
  return INSTANCE + usize((n + 1) * (n + 1));
}

export function placeInSparseGraph(size: i32, n: i32, degree: i32): i32 {
  const first = neighboursStart(n);
  let gain = 0;
  let at: usize = 0;
  do {
    const position = load<i32>(at, POSITIONS);
    const lostElement = get(PERMUTATION, position);
    const gainedElement = load<i32>(at, PLACED);
    const gained = usize(gainedElement * (n + 1));
    const lost = usize(lostElement * (n + 1));
    let neighbours = first + 4 * usize(position * degree);
    const end = neighbours + 4 * usize(degree);
    // Three at a time, and the degree is padded to suit.
    do {
      const x = load<usize>(load<usize>(neighbours), PERMUTATION);
      const y = load<usize>(load<usize>(neighbours, 4), PERMUTATION);
      const z = load<usize>(load<usize>(neighbours, 8), PERMUTATION);
      gain += adjacent(gained + x) + adjacent(gained + y) + adjacent(gained + z);
      gain -= adjacent(lost + x) + adjacent(lost + y) + adjacent(lost + z);
    } while ((neighbours += 12) < end);
    store<i32>(at, lostElement, HELD);
    put(PERMUTATION, position, gainedElement);
  } while ((at += 4) < 4 * usize(size));
  return gain;
}

function adjacent(cell: usize): i32 {
  return i32(load<u8>(cell, INSTANCE));
}

function isMatched(isPlaced: bool, from: usize, to: usize, width: usize): i32 {
  return isPlaced
    ? adjacent(load<usize>(from, PLACED) * width + load<usize>(to, PLACED))
    : adjacent(load<usize>(from, PERMUTATION) * width + load<usize>(to, PERMUTATION));
}

function countIn(isPlaced: bool, n: i32, degree: i32, edges: i32): i32 {
  if (edges === 0) return 0;
  const width = usize(n + 1);
  let edge = neighboursStart(n) + 4 * usize(n * degree);
  const end = edge + 8 * usize(edges);
  let matches = 0;
  do {
    matches +=
      inline.always(isMatched(isPlaced, load<usize>(edge), load<usize>(edge, 4), width)) +
      inline.always(isMatched(isPlaced, load<usize>(edge, 8), load<usize>(edge, 12), width)) +
      inline.always(isMatched(isPlaced, load<usize>(edge, 16), load<usize>(edge, 20), width)) +
      inline.always(isMatched(isPlaced, load<usize>(edge, 24), load<usize>(edge, 28), width));
  } while ((edge += 32) < end);
  return matches;
}

/** All matched edges of the sparse layout. After a long move, counting afresh is the quicker way. */
export function countMatches(n: i32, degree: i32, edges: i32): i32 {
  return inline.always(countIn(false, n, degree, edges));
}

/** The same for the mutant in PLACED. It is compiled apart, since a constant address costs nothing. */
export function countMatchesOfMutant(n: i32, degree: i32, edges: i32): i32 {
  return inline.always(countIn(true, n, degree, edges));
}

/** -1 in each lane whose element is in the 128-bit set. */
export function members(set: usize, byteOfElement: v128, bitOfElement: v128): v128 {
  return i8x16.eq(v128.and(i8x16.swizzle(v128.load(set), byteOfElement), bitOfElement), bitOfElement);
}

/**
 * Dense, up to 128 vertices: the larger graph's neighbours as one 128-bit set for each vertex, then the
 * smaller graph's adjacency as rows of 128 bytes, with -1 for an edge. The move is already placed.
 */
export function denseGraphGain(size: i32, n: i32): i32 {
  for (let i = 0; i < size; i++) store<u8>(BYTES_AFTER + usize(get(POSITIONS, i)), u8(get(PLACED, i)));
  const bitOf = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  const seven = i8x16.splat(7);
  let doubled = i32x4.splat(0);
  for (let at: usize = 0; at < usize(n); at += 16) {
    const now = v128.load(BYTES_AFTER + at);
    const old = v128.load(BYTES_BEFORE + at);
    const byteNow = i8x16.shr_u(now, 3);
    const byteOld = i8x16.shr_u(old, 3);
    const bitNow = i8x16.swizzle(bitOf, v128.and(now, seven));
    const bitOld = i8x16.swizzle(bitOf, v128.and(old, seven));
    let gains = i8x16.splat(0);
    for (let i = 0; i < size; i++) {
      const gained = members(INSTANCE + 16 * usize(get(PLACED, i)), byteNow, bitNow);
      const lost = members(INSTANCE + 16 * usize(get(HELD, i)), byteOld, bitOld);
      gains = i8x16.add(
        gains,
        v128.and(i8x16.sub(lost, gained), v128.load(INSTANCE + 2048 + 128 * usize(get(POSITIONS, i)) + at)),
      );
    }
    // An edge between two changed positions was counted from both ends, so the others count twice too.
    const weighted = i16x8.add(
      i16x8.extadd_pairwise_i8x16_s(gains),
      i16x8.extadd_pairwise_i8x16_s(v128.and(gains, i8x16.eq(now, old))),
    );
    doubled = i32x4.add(doubled, i32x4.extadd_pairwise_i16x8_s(weighted));
  }
  return sumOfLanes(doubled) >> 1;
}

export function copyBytes(target: usize, source: usize, n: i32): void {
  for (let at: usize = 0; at < usize(n); at += 16) v128.store(target + at, v128.load(source + at));
}
