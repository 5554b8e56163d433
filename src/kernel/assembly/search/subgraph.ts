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
 * Sparse: `degree` neighbours for each position of the smaller graph, padded with position n, whose
 * element n has no edges. The smaller graph's edges follow as pairs, padded likewise to a multiple of four,
 * and then the larger graph's adjacency, as n + 1 rows of n + 1 bytes.
 */
export function placeInSparseGraph(size: i32, n: i32, degree: i32, edges: i32): i32 {
  const adjacency = INSTANCE + 4 * usize(n * degree + 2 * edges);
  let gain = 0;
  for (let i = 0; i < size; i++) {
    const position = get(POSITIONS, i);
    const lostElement = get(PERMUTATION, position);
    const gainedElement = get(PLACED, i);
    const gained = adjacency + usize(gainedElement * (n + 1));
    const lost = adjacency + usize(lostElement * (n + 1));
    let neighbours = INSTANCE + 4 * usize(position * degree);
    // Three at a time, and the degree is padded to suit.
    for (let left = degree; left > 0; left -= 3, neighbours += 12) {
      const x = usize(get(PERMUTATION, get(neighbours, 0)));
      const y = usize(get(PERMUTATION, get(neighbours, 1)));
      const z = usize(get(PERMUTATION, get(neighbours, 2)));
      gain += i32(load<u8>(gained + x)) + i32(load<u8>(gained + y)) + i32(load<u8>(gained + z));
      gain -= i32(load<u8>(lost + x)) + i32(load<u8>(lost + y)) + i32(load<u8>(lost + z));
    }
    put(HELD, i, lostElement);
    put(PERMUTATION, position, gainedElement);
  }
  return gain;
}

function isMatched(permutation: usize, edge: usize, adjacency: usize, n: i32): i32 {
  return i32(load<u8>(adjacency + usize(get(permutation, get(edge, 0)) * (n + 1) + get(permutation, get(edge, 1)))));
}

/** All matched edges of the sparse layout. After a long move, counting afresh is the quicker way. */
export function countMatches(permutation: usize, n: i32, degree: i32, edges: i32): i32 {
  const first = INSTANCE + 4 * usize(n * degree);
  const adjacency = first + 8 * usize(edges);
  let matches = 0;
  for (let edge = first; edge < adjacency; edge += 32) {
    matches +=
      isMatched(permutation, edge, adjacency, n) +
      isMatched(permutation, edge + 8, adjacency, n) +
      isMatched(permutation, edge + 16, adjacency, n) +
      isMatched(permutation, edge + 24, adjacency, n);
  }
  return matches;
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
