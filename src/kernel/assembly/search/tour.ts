// The instance is an n by n matrix of 32-bit integers, with a zero diagonal.

import { get, HELD, INSTANCE, PERMUTATION, PLACED, POSITIONS, put } from "./state";

function edge(from: i32, to: i32, n: i32): i32 {
  return get(INSTANCE, from * n + to);
}

function before(position: i32, n: i32): i32 {
  return get(PERMUTATION, select<i32>(n, position, position === 0) - 1);
}

function after(position: i32, n: i32): i32 {
  return get(PERMUTATION, select<i32>(0, position + 1, position === n - 1));
}

/** For a symmetric tour, and a segment that is not all of it. */
export function reversalChange(first: i32, last: i32, n: i32): i32 {
  const left = before(first, n);
  const right = after(last, n);
  const head = get(PERMUTATION, first);
  const tail = get(PERMUTATION, last);
  return edge(left, tail, n) + edge(head, right, n) - edge(left, head, n) - edge(tail, right, n);
}

/** For any move but that from one end to the other. */
export function insertionChange(from: i32, to: i32, n: i32): i32 {
  const city = get(PERMUTATION, from);
  const left = before(from, n);
  const right = after(from, n);
  const newLeft = select<i32>(get(PERMUTATION, to), before(to, n), from < to);
  const newRight = select<i32>(after(to, n), get(PERMUTATION, to), from < to);
  const removal = edge(left, right, n) - edge(left, city, n) - edge(city, right, n);
  return removal + edge(newLeft, city, n) + edge(city, newRight, n) - edge(newLeft, newRight, n);
}

/** Places the listed move one position at a time, and sums what each step adds. */
export function placeInTour(size: i32, n: i32): i32 {
  let change = 0;
  for (let i = 0; i < size; i++) {
    const position = get(POSITIONS, i);
    const left = before(position, n);
    const right = after(position, n);
    const lost = get(PERMUTATION, position);
    const gained = get(PLACED, i);
    change += edge(left, gained, n) + edge(gained, right, n) - edge(left, lost, n) - edge(lost, right, n);
    put(HELD, i, lost);
    put(PERMUTATION, position, gained);
  }
  return change;
}

/** The length of the path from the city before `first` to the one after `last`, which is not all of the tour. */
export function pathLength(first: i32, last: i32, n: i32): i32 {
  let previous = before(first, n);
  let length = 0;
  for (let position = first; position <= last; position++) {
    const city = get(PERMUTATION, position);
    length += edge(previous, city, n);
    previous = city;
  }
  return length + edge(previous, after(last, n), n);
}
