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
  const neighboursEnd = INSTANCE + 4 * usize(degree);
  let gain = 0;
  let at: usize = 0;
  do {
    const position = load<i32>(at, POSITIONS);
    const lostElement = get(PERMUTATION, position);
    const gainedElement = load<i32>(at, PLACED);
    const gained = adjacency + usize(gainedElement * (n + 1));
    const lost = adjacency + usize(lostElement * (n + 1));
    const row: usize = 4 * usize(position * degree);
    let neighbours = INSTANCE + row;
    // Three at a time, and the degree is padded to suit.
    do {
      const x = usize(get(PERMUTATION, load<i32>(neighbours)));
      const y = usize(get(PERMUTATION, load<i32>(neighbours, 4)));
      const z = usize(get(PERMUTATION, load<i32>(neighbours, 8)));
      gain += i32(load<u8>(gained + x)) + i32(load<u8>(gained + y)) + i32(load<u8>(gained + z));
      gain -= i32(load<u8>(lost + x)) + i32(load<u8>(lost + y)) + i32(load<u8>(lost + z));
    } while ((neighbours += 12) < neighboursEnd + row);
    store<i32>(at, lostElement, HELD);
    put(PERMUTATION, position, gainedElement);
  } while ((at += 4) < 4 * usize(size));
  return gain;
}

function isMatched(permutation: usize, ends: u64, adjacency: usize, width: i32): i32 {
  return i32(load<u8>(adjacency + usize(get(permutation, i32(ends)) * width + get(permutation, i32(ends >> 32)))));
}

/** All matched edges of the sparse layout. After a long move, counting afresh is the quicker way. */
export function countMatches(permutation: usize, n: i32, degree: i32, edges: i32): i32 {
  let edge = INSTANCE + 4 * usize(n * degree);
  const adjacency = edge + 8 * usize(edges);
  let matches = 0;
  if (edges === 0) return 0;
  do {
    matches +=
      isMatched(permutation, load<u64>(edge), adjacency, n + 1) +
      isMatched(permutation, load<u64>(edge, 8), adjacency, n + 1) +
      isMatched(permutation, load<u64>(edge, 16), adjacency, n + 1) +
      isMatched(permutation, load<u64>(edge, 24), adjacency, n + 1);
  } while ((edge += 32) < adjacency);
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
