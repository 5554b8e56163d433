import type { Objective } from "./objective.js";

/** A batch has so many permutations, or so many elements in all if that is fewer. */
const [MOST_ROWS, MOST_ELEMENTS] = [1024, 1 << 17];
/** A race asks for a few values many thousand times, and room for a whole batch costs more than they do. */
const FIRST_ROWS = 64;

/** Calls `add` with each of some permutations, which it may then change. */
export type Listing = (add: (p: Int32Array) => void) => void;

/**
 * Gives `take` each listed permutation and its value, in order. A program gets them in batches, so `take` may come
 * long after `add`, and the listing must not depend on it. The permutation is only lent.
 */
export function forEachValue(
  { n, value, values }: Pick<Objective, "n" | "value" | "values">,
  list: Listing,
  take: (value: number, p: Int32Array) => void,
): void {
  if (!values) return list((p) => take(value(p), p));
  const whole = n * Math.min(MOST_ROWS, Math.ceil(MOST_ELEMENTS / n));
  let rows = new Int32Array(Math.min(whole, n * FIRST_ROWS));
  const lent = new Int32Array(n);
  let filled = 0;
  const flush = (): void => {
    const found = values(rows.subarray(0, filled));
    for (let row = 0; row < found.length; row++) {
      for (let i = 0; i < n; i++) lent[i] = rows[row * n + i];
      take(found[row], lent);
    }
    filled = 0;
  };
  list((p) => {
    if (filled === rows.length) {
      const first = rows;
      (rows = new Int32Array(whole)).set(first);
    }
    rows.set(p, filled);
    if ((filled += n) === whole) flush();
  });
  if (filled > 0) flush();
}

export function valuesOf(objective: Pick<Objective, "n" | "value" | "values">, list: Listing): number[] {
  const found: number[] = [];
  forEachValue(objective, list, (value) => found.push(value));
  return found;
}
