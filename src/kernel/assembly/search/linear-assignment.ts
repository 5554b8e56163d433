// The instance is an n by n matrix of doubles, with a row for each position. It adds in the order of the twin,
// linear-assignment/tracker.ts.

import { arrange, end, place, size, start } from "./move";
import { get, INSTANCE, PERMUTATION, PLACED, POSITIONS } from "./state";

function replacing(position: i32, gained: i32, n: i32): f64 {
  const row = INSTANCE + 8 * usize(position * n);
  return load<f64>(row + 8 * usize(gained)) - load<f64>(row + 8 * usize(get(PERMUTATION, position)));
}

/** What the move adds. A listed one is placed. */
export function linearChange(n: i32): f64 {
  let change: f64 = 0;
  if (size === 0) {
    arrange(PLACED);
    const first = start;
    for (let i = 0, length = end - first; i < length; i++) change += replacing(first + i, get(PLACED, i), n);
  } else {
    for (let i = 0; i < size; i++) change += replacing(get(POSITIONS, i), get(PLACED, i), n);
    place(size);
  }
  return change;
}
