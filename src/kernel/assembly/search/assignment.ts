// Three matrices with rows of `stride` pairs of 16-bit integers, so that one dot product serves both directions:
// A holds (a[i][j], a[j][i]) off the diagonal, B holds (b[x][y], b[y][x]) in row y, and the links hold
// (b[x][p(j)], b[p(j)][x]) in row x. The diagonal of a follows, as 32-bit integers.

import { get, HELD, INSTANCE, PERMUTATION, PLACED, POSITIONS, put, SOURCES, sumOfLanes } from "./state";

function rowBytes(n: i32): usize {
  return 4 * usize((n + 3) & ~3);
}

function matrix(number: i32, n: i32): usize {
  return INSTANCE + usize(number * n) * rowBytes(n);
}

/** Brings a position's links up to date with its element. */
export function link(position: i32, n: i32): void {
  const stride = rowBytes(n);
  const row = matrix(1, n) + usize(get(PERMUTATION, position)) * stride;
  let target = matrix(2, n) + 4 * usize(position);
  for (let x = 0; x < n; x++, target += stride) put(target, 0, get(row, x));
}

/**
 * What the placed move adds. Each changed position is priced against the old places of all others, in
 * lanes. The pairs of which both changed are then put right.
 */
export function assignmentChange(size: i32, n: i32): f64 {
  const stride = rowBytes(n);
  const b = matrix(1, n);
  const links = matrix(2, n);
  let change: i64 = 0;
  for (let i = 0; i < size; i++) {
    const position = get(POSITIONS, i);
    const gainedElement = usize(get(PLACED, i));
    const lostElement = usize(get(HELD, i));
    const a = INSTANCE + usize(position) * stride;
    const gained = links + gainedElement * stride;
    const lost = links + lostElement * stride;
    let sums = i32x4.splat(0);
    for (let at: usize = 0; at < stride; at += 16) {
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
    const ownChange = i32(load<i16>(b + gainedElement * (stride + 4))) - i32(load<i16>(b + lostElement * (stride + 4)));
    change += i64(sumOfLanes(sums)) + i64(get(matrix(3, n), position) * ownChange);
  }
  return f64(change);
}
