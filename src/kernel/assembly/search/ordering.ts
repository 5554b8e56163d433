// The instance is an n by n matrix of T, which is i32 or f64: what it adds to the cost when the row's element, which
// came first, comes after the column's. Sum is i64 or f64. Doubles are added in the order of the twin, ordering/tracker.ts.

import {
  BLOCKS,
  enclose,
  end,
  firstEnd,
  place,
  secondStart,
  size,
  start,
  EXCHANGED,
  FIRST_REVERSED,
  SECOND_REVERSED,
  turns,
  kind,
} from "./move";
import { get, IDENTITY, INSTANCE, PERMUTATION, POSITIONS, put, SOURCES } from "./state";

function rowAt<T>(position: i32, n: i32): usize {
  return INSTANCE + sizeof<T>() * usize(get(PERMUTATION, position) * n);
}

function entry<T>(row: usize, position: i32): T {
  return load<T>(row + sizeof<T>() * usize(get(PERMUTATION, position)));
}

/** Adds the pairs of a position in [from, until) with a later one in [otherFrom, otherUntil). */
function addPairs<T, Sum>(sum: Sum, from: i32, until: i32, otherFrom: i32, otherUntil: i32, n: i32): Sum {
  for (let i = from; i < until; i++) {
    const row = rowAt<T>(i, n);
    for (let j = max(otherFrom, i + 1); j < otherUntil; j++) sum = add<Sum>(sum, entry<T>(row, j) as Sum);
  }
  return sum;
}

/** In whole numbers, the pairs between two blocks. The matrix is antisymmetric, so the shorter block gives the rows. */
function between(from: i32, until: i32, otherFrom: i32, otherUntil: i32, n: i32): i64 {
  const isShorter = until - from <= otherUntil - otherFrom;
  const lastRow = select<i32>(until, otherUntil, isShorter);
  const firstColumn = select<i32>(otherFrom, from, isShorter);
  const lastColumn = select<i32>(otherUntil, until, isShorter);
  let i = select<i32>(from, otherFrom, isShorter);
  let sum: i64 = 0;
  for (; i + 4 <= lastRow; i += 4) {
    const a = rowAt<i32>(i, n);
    const b = rowAt<i32>(i + 1, n);
    const c = rowAt<i32>(i + 2, n);
    const d = rowAt<i32>(i + 3, n);
    for (let j = firstColumn; j < lastColumn; j++) {
      const column = get(PERMUTATION, j);
      sum += i64(get(a, column) + get(b, column) + get(c, column) + get(d, column));
    }
  }
  for (; i < lastRow; i++) {
    const row = rowAt<i32>(i, n);
    for (let j = firstColumn; j < lastColumn; j++) sum += i64(entry<i32>(row, j));
  }
  return select<i64>(sum, -sum, isShorter);
}

/** In whole numbers, the pairs within a block. */
function within(from: i32, until: i32, n: i32): i64 {
  let sum: i64 = 0;
  for (; from + 4 < until; from += 4)
    sum = addPairs<i32, i64>(sum + between(from, from + 4, from + 4, until, n), from, from + 3, 0, from + 4, n);
  return addPairs<i32, i64>(sum, from, until, 0, until, n);
}

/** Prices a listed move, and places it. IDENTITY holds each position's destination meanwhile. */
function placeListed<T, Sum>(n: i32): Sum {
  enclose();
  const length = size;
  const first = start;
  const until = end;
  for (let i = 0; i < length; i++) put(IDENTITY, get(SOURCES, i), get(POSITIONS, i));
  let sum = 0 as Sum;
  for (let i = 0; i < length; i++) {
    const from = get(SOURCES, i);
    const to = get(POSITIONS, i);
    const row = rowAt<T>(from, n);
    // A pair of which both move is counted from its earlier element.
    for (let j = from + 1; j < until; j++)
      sum = add<Sum>(sum, mul<T>(i32(get(IDENTITY, j) < to) as T, entry<T>(row, j)) as Sum);
    for (let j = max(first, to + 1); j < from; j++)
      sum = sub<Sum>(sum, mul<T>(i32(get(IDENTITY, j) === j) as T, entry<T>(row, j)) as Sum);
  }
  for (let i = 0; i < length; i++) put(IDENTITY, get(SOURCES, i), get(SOURCES, i));
  place(length);
  return sum;
}

/** What the move adds. A listed one is placed. */
export function orderingChange(n: i32): i64 {
  if (size > 0) return placeListed<i32, i64>(n);
  if (kind !== BLOCKS) return within(start, end, n);
  let sum: i64 = 0;
  if (turns & EXCHANGED) sum = between(start, firstEnd, firstEnd, end, n);
  if (firstEnd < secondStart) sum += between(firstEnd, secondStart, secondStart, end, n);
  if (turns & FIRST_REVERSED) sum += within(start, firstEnd, n);
  if (turns & SECOND_REVERSED) sum += within(secondStart, end, n);
  return sum;
}

export function realOrderingChange(n: i32): f64 {
  if (size > 0) return placeListed<f64, f64>(n);
  if (kind !== BLOCKS) return addPairs<f64, f64>(0, start, end, 0, end, n);
  const from = turns & FIRST_REVERSED ? start : firstEnd;
  const sum = addPairs<f64, f64>(0, start, firstEnd, from, turns & EXCHANGED ? end : firstEnd, n);
  if (turns & SECOND_REVERSED) return addPairs<f64, f64>(sum, secondStart, end, 0, end, n);
  return addPairs<f64, f64>(sum, firstEnd, secondStart, secondStart, end, n);
}
