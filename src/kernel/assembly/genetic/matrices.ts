// Whole assignments and orderings. Lanes cannot gather, so the sums run over the elements in the order of a table.

import { get, put, sumOfLanes } from "../search/state";
import { IN_A, IN_B, INSTANCE } from "./state";

const LIMB_BITS = 15;

function paddedTo8(n: i32): usize {
  return usize((n + 7) & ~7);
}

/** From the pairs of search/assignment.ts: the columns of a and then the rows of b, each followed by one of zeros. */
export function tabulateAssignment(tables: usize, n: i32): void {
  const pairs: usize = 4 * usize((n + 3) & ~3);
  const step: usize = 2 * paddedTo8(n);
  const rows = usize(n);
  for (let i: usize = 0; i < rows; i++) {
    for (let j: usize = 0; j < rows; j++) {
      store<i16>(tables + i * step + 2 * j, load<i16>(INSTANCE + i * pairs + 4 * j, 2));
      store<i16>(tables + (rows + 1 + i) * step + 2 * j, load<i16>(INSTANCE + (rows + i) * pairs + 4 * j, 2));
    }
    store<i16>(tables + i * (step + 2), load<i16>(INSTANCE + 2 * rows * pairs + 4 * i));
  }
}

function low<T>(one: v128, other: v128): v128 {
  if (sizeof<T>() === 2) return v128.shuffle<i16>(one, other, 0, 8, 1, 9, 2, 10, 3, 11);
  return sizeof<T>() === 4 ? v128.shuffle<i32>(one, other, 0, 4, 1, 5) : v128.shuffle<i64>(one, other, 0, 2);
}

function high<T>(one: v128, other: v128): v128 {
  if (sizeof<T>() === 2) return v128.shuffle<i16>(one, other, 4, 12, 5, 13, 6, 14, 7, 15);
  return sizeof<T>() === 4 ? v128.shuffle<i32>(one, other, 2, 6, 3, 7) : v128.shuffle<i64>(one, other, 1, 3);
}

/** Two elements' terms at eight positions. `upper` has their entries of b at the first four, and `lower` at the rest. */
function termsOfTwo(upper: v128, lower: v128, elements: usize, positions: usize): v128 {
  return i32x4.add(
    i32x4.dot_i16x8_s(low<i64>(upper, lower), v128.load(load<usize>(elements) + positions)),
    i32x4.dot_i16x8_s(high<i64>(upper, lower), v128.load(load<usize>(elements, 4) + positions)),
  );
}

/** The sum of b[p(i)][y] times a[i][the position of y], in transposed tiles of eight positions by eight elements. */
export function assignmentCost(p: usize, tables: usize, n: i32): f64 {
  const step: usize = 2 * paddedTo8(n);
  const b = tables + usize(n + 1) * step;
  v128.store(IN_A + 4 * usize(n), i32x4.splat(i32(b - step)));
  v128.store(IN_A + 4 * usize(n), i32x4.splat(i32(b - step)), 16);
  for (let k = 0, column = tables; k < n; k++, column += step) put(IN_A, get(p, k), i32(column));
  let total = i64x2.splat(0);
  for (let positions: usize = 0; positions < step; positions += 16, p += 32) {
    const r0 = b + load<usize>(p) * step;
    const r1 = b + load<usize>(p, 4) * step;
    const r2 = b + load<usize>(p, 8) * step;
    const r3 = b + load<usize>(p, 12) * step;
    const r4 = b + load<usize>(p, 16) * step;
    const r5 = b + load<usize>(p, 20) * step;
    const r6 = b + load<usize>(p, 24) * step;
    const r7 = b + load<usize>(p, 28) * step;
    let sums = i32x4.splat(0);
    for (let at: usize = 0, elements = IN_A; at < step; at += 16, elements += 32) {
      let one = v128.load(r0 + at);
      let other = v128.load(r1 + at);
      const w0 = low<i16>(one, other);
      const w1 = high<i16>(one, other);
      one = v128.load(r2 + at);
      other = v128.load(r3 + at);
      const x0 = low<i16>(one, other);
      const x1 = high<i16>(one, other);
      one = v128.load(r4 + at);
      other = v128.load(r5 + at);
      const y0 = low<i16>(one, other);
      const y1 = high<i16>(one, other);
      one = v128.load(r6 + at);
      other = v128.load(r7 + at);
      const z0 = low<i16>(one, other);
      const z1 = high<i16>(one, other);
      sums = i32x4.add(sums, inline.always(termsOfTwo(low<i32>(w0, x0), low<i32>(y0, z0), elements, positions)));
      sums = i32x4.add(sums, inline.always(termsOfTwo(high<i32>(w0, x0), high<i32>(y0, z0), elements + 8, positions)));
      sums = i32x4.add(sums, inline.always(termsOfTwo(low<i32>(w1, x1), low<i32>(y1, z1), elements + 16, positions)));
      sums = i32x4.add(sums, inline.always(termsOfTwo(high<i32>(w1, x1), high<i32>(y1, z1), elements + 24, positions)));
    }
    total = i64x2.add(total, i64x2.add(i64x2.extend_low_i32x4_s(sums), i64x2.extend_high_i32x4_s(sums)));
  }
  return f64(i64x2.extract_lane(total, 0) + i64x2.extract_lane(total, 1));
}

/** Whether the doubles of search/real-assignment.ts are whole numbers that add up exactly in any order. */
export function addsExactly(n: i32): bool {
  const b = INSTANCE + 16 * usize(n * n);
  const diagonal = b + 16 * usize(n * n);
  let sumOfA: f64 = 0;
  let mostOfB: f64 = 0;
  for (let at = INSTANCE; at < diagonal + 8 * usize(n); at += 8) {
    const size = abs(load<f64>(at));
    if (trunc(size) !== size) return false;
    if (at >= b && at < diagonal) mostOfB = max(mostOfB, size);
    else sumOfA += size;
  }
  return sumOfA * mostOfB < f64.MAX_SAFE_INTEGER;
}

/** Both directions of each pair at once. */
export function wideAssignmentCost(p: usize, n: i32): f64 {
  const step: usize = 16 * usize(n);
  const b = INSTANCE + usize(n) * step;
  const diagonal = b + usize(n) * step;
  let own: f64 = 0;
  let even = f64x2.splat(0);
  let odd = even;
  for (let i = 0; i < n; i++) {
    const offset = 16 * get(p, i);
    const row = b + usize(offset * n);
    put(IN_B, i, offset);
    own += load<f64>(diagonal + 8 * usize(i)) * load<f64>(row + usize(offset));
    // An odd one out is paired with the diagonal, which is zero there.
    for (let j = 0, a = INSTANCE + usize(i) * step; j < i; j += 2, a += 32) {
      even = f64x2.add(even, f64x2.mul(v128.load(a), v128.load(row + usize(get(IN_B, j)))));
      odd = f64x2.add(odd, f64x2.mul(v128.load(a, 16), v128.load(row + usize(get(IN_B, j + 1)))));
    }
  }
  even = f64x2.add(even, odd);
  return own + f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
}

/** The losses of search/ordering.ts above the diagonal, in strips of eight columns. A row is two vectors of limbs. */
export function tabulateOrdering(tables: usize, n: i32): void {
  for (let strip = 0; strip < n; strip += 8) {
    for (let x = 0; x < min(strip + 8, n); x++, tables += 32) {
      for (let y = max(strip, x + 1); y < min(strip + 8, n); y++) {
        const loss = get(INSTANCE, x * n + y);
        store<i16>(tables + 2 * usize(y - strip), i16(loss & ((1 << LIMB_BITS) - 1)));
        store<i16>(tables + 2 * usize(y - strip), i16(loss >> LIMB_BITS), 16);
      }
    }
  }
}

/** What is lost against the identity. */
export function orderingCost(p: usize, tables: usize, n: i32): f64 {
  for (let k = 0; k < n; k++) {
    const element = usize(get(p, k));
    store<i16>(2 * element, i16(k), IN_A);
    store<i32>(4 * element, k * 0x10001, IN_B);
  }
  let total: i64 = 0;
  for (let strip = 0; strip < n; strip += 8) {
    const positions = v128.load(2 * usize(strip), IN_A);
    const rows: usize = 4 * usize(min(strip + 8, n));
    let lows = i32x4.splat(0);
    let highs = lows;
    for (let row: usize = 0; row < rows; row += 4, tables += 32) {
      const isTurned = i16x8.gt_s(v128.load32_splat(row, IN_B), positions);
      lows = i32x4.sub(lows, i32x4.dot_i16x8_s(isTurned, v128.load(tables)));
      highs = i32x4.sub(highs, i32x4.dot_i16x8_s(isTurned, v128.load(tables, 16)));
    }
    total += i64(sumOfLanes(lows)) + (i64(sumOfLanes(highs)) << LIMB_BITS);
  }
  return f64(total);
}
