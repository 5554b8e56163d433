// The instance is an n by n matrix of T, with a zero diagonal. T is i32 or f64, and doubles are added in the order of
// the twin, tour/tracker.ts.

import {
  end,
  firstEnd,
  kind,
  listSegment,
  REVERSED,
  secondStart,
  SHUFFLED,
  size,
  start,
  EXCHANGED,
  FIRST_REVERSED,
  SECOND_REVERSED,
  turns,
} from "./move";
import { get, HELD, INSTANCE, PERMUTATION, PLACED, POSITIONS, put } from "./state";

function edge<T>(from: i32, to: i32, n: i32): T {
  return load<T>(INSTANCE + sizeof<T>() * usize(from * n + to));
}

function before(position: i32, n: i32): i32 {
  return get(PERMUTATION, select<i32>(n, position, position === 0) - 1);
}

function after(position: i32, n: i32): i32 {
  return get(PERMUTATION, select<i32>(0, position + 1, position === n - 1));
}

/** Places the listed move, which is never empty, one position at a time, and sums what each step adds. */
function placeInTour<T>(length: i32, n: i32): T {
  let change = 0 as T;
  let at: usize = 0;
  do {
    const position = load<i32>(at, POSITIONS);
    const left = before(position, n);
    const right = after(position, n);
    const lost = get(PERMUTATION, position);
    const gained = load<i32>(at, PLACED);
    change += edge<T>(left, gained, n) - edge<T>(left, lost, n) + (edge<T>(gained, right, n) - edge<T>(lost, right, n));
    store<i32>(at, lost, HELD);
    put(PERMUTATION, position, gained);
  } while ((at += 4) < 4 * usize(length));
  return change;
}

/** What a shuffle that is not listed adds to the path from the city before the segment to the one after it. */
function shuffleChange(n: i32): i32 {
  let old = before(start, n);
  let now = old;
  let change = 0;
  const first: usize = 4 * usize(start);
  const bytes: usize = 4 * usize(end - start);
  let at: usize = 0;
  do {
    const lost = load<i32>(first + at, PERMUTATION);
    const gained = get(PERMUTATION, load<i32>(at, HELD));
    change += edge<i32>(now, gained, n) - edge<i32>(old, lost, n);
    old = lost;
    now = gained;
  } while ((at += 4) < bytes);
  const right = after(end - 1, n);
  return change + edge<i32>(now, right, n) - edge<i32>(old, right, n);
}

/** What it adds to travel a block backwards. */
function backwards<T>(from: i32, until: i32, n: i32): T {
  let previous = get(PERMUTATION, from);
  let change = 0 as T;
  for (let position = from + 1; position < until; position++) {
    const city = get(PERMUTATION, position);
    change += edge<T>(city, previous, n) - edge<T>(previous, city, n);
    previous = city;
  }
  return change;
}

/** The three new edges, less the one between the blocks, and what it adds to travel blocks backwards. */
function joinsOfTurned<T>(left: i32, right: i32, isSymmetric: bool, n: i32): T {
  const first = get(PERMUTATION, start);
  const endOfFirst = get(PERMUTATION, firstEnd - 1);
  const startOfSecond = get(PERMUTATION, firstEnd);
  const last = get(PERMUTATION, end - 1);
  const intoFirst = select<i32>(endOfFirst, first, turns & FIRST_REVERSED);
  const outOfFirst = first + endOfFirst - intoFirst;
  const intoSecond = select<i32>(last, startOfSecond, turns & SECOND_REVERSED);
  const outOfSecond = startOfSecond + last - intoSecond;
  const exchanged = turns & EXCHANGED;
  let change =
    edge<T>(left, select<i32>(intoSecond, intoFirst, exchanged), n) +
    edge<T>(select<i32>(outOfSecond, outOfFirst, exchanged), select<i32>(intoFirst, intoSecond, exchanged), n) +
    edge<T>(select<i32>(outOfFirst, outOfSecond, exchanged), right, n) -
    edge<T>(endOfFirst, startOfSecond, n);
  if (isSymmetric) return change;
  if (turns & FIRST_REVERSED) change += backwards<T>(start, firstEnd, n);
  if (turns & SECOND_REVERSED) change += backwards<T>(firstEnd, end, n);
  return change;
}

/** What a segment move adds, but for the inside of a plain reversal. The segment is not all of the tour. */
function changeByEnds<T>(isSymmetric: bool, n: i32): T {
  const left = before(start, n);
  const right = after(end - 1, n);
  const first = get(PERMUTATION, start);
  const last = get(PERMUTATION, end - 1);
  const lost = edge<T>(left, first, n) + edge<T>(last, right, n);
  if (kind === REVERSED) return edge<T>(left, last, n) + edge<T>(first, right, n) - lost;
  if (turns !== EXCHANGED) return joinsOfTurned<T>(left, right, isSymmetric, n) - lost;

  const endOfFirst = get(PERMUTATION, firstEnd - 1);
  const startOfSecond = get(PERMUTATION, secondStart);
  const outer = edge<T>(left, startOfSecond, n) + edge<T>(endOfFirst, right, n) - lost;
  if (firstEnd === secondStart) return outer + edge<T>(last, first, n) - edge<T>(endOfFirst, startOfSecond, n);
  const startOfGap = get(PERMUTATION, firstEnd);
  const endOfGap = get(PERMUTATION, secondStart - 1);
  return (
    outer +
    edge<T>(last, startOfGap, n) +
    edge<T>(endOfGap, first, n) -
    edge<T>(endOfFirst, startOfGap, n) -
    edge<T>(endOfGap, startOfSecond, n)
  );
}

/** What the move adds. One that is listed, or has to be, is placed. */
export function tourChange(isSymmetric: bool, n: i32): i32 {
  if (kind < SHUFFLED || end - start === n) {
    if (size === 0) listSegment();
    return inline.always(placeInTour<i32>(size, n));
  }
  if (kind === SHUFFLED) return shuffleChange(n);
  const change = inline.always(changeByEnds<i32>(isSymmetric, n));
  return isSymmetric || kind !== REVERSED ? change : change + backwards<i32>(start, end, n);
}

export function realTourChange(isSymmetric: bool, n: i32): f64 {
  if (size === 0) {
    if (end - start < n && (isSymmetric || kind !== REVERSED)) return changeByEnds<f64>(isSymmetric, n);
    listSegment();
  }
  return placeInTour<f64>(size, n);
}
