// Two n by n matrices of pairs of doubles, (a[i][j], a[j][i]) and then (b[x][y], b[y][x]). The diagonal of a is
// zero there, and follows apart. It adds in the order of the twin, assignment/tracker.ts.

import { get, HELD, INSTANCE, PERMUTATION, PLACED, POSITIONS, put } from "./state";

function addTerms(sum: f64, a: usize, gained: usize, lost: usize, n: i32): f64 {
  for (let j = 0; j < n; j++) {
    const other: usize = 16 * usize(get(PERMUTATION, j));
    const terms = f64x2.mul(
      v128.load(a + 16 * usize(j)),
      f64x2.sub(v128.load(gained + other), v128.load(lost + other)),
    );
    sum += f64x2.extract_lane(terms, 0) + f64x2.extract_lane(terms, 1);
  }
  return sum;
}

/** Places the listed move one position at a time, and sums what each step adds. */
export function placeInRealAssignment(size: i32, n: i32): f64 {
  const stride: usize = 16 * usize(n);
  const b = INSTANCE + usize(n) * stride;
  const diagonal = b + usize(n) * stride;
  let change: f64 = 0;
  for (let i = 0; i < size; i++) {
    const position = get(POSITIONS, i);
    const gainedElement = get(PLACED, i);
    const lostElement = get(PERMUTATION, position);
    const gained = b + usize(gainedElement) * stride;
    const lost = b + usize(lostElement) * stride;
    const ownChange = load<f64>(gained + 16 * usize(gainedElement)) - load<f64>(lost + 16 * usize(lostElement));
    const own = load<f64>(diagonal + 8 * usize(position)) * ownChange;
    change += addTerms(own, INSTANCE + usize(position) * stride, gained, lost, n);
    put(HELD, i, lostElement);
    put(PERMUTATION, position, gainedElement);
  }
  return change;
}
