import type { DistanceModel } from "../../distances/model.js";
import { factorial } from "../../permutation/counting.js";
import { cycleTypes, representative } from "../../permutation/cycle-types.js";
import { identity } from "../../permutation/permutation.js";
import { unrank } from "../../permutation/rank.js";

/** Three permutations for which going from p to r by way of q is shorter than going directly. */
export interface TriangleViolation {
  p: number[];
  q: number[];
  r: number[];
  pq: number;
  qr: number;
  pr: number;
}

/** Whether a distance obeys the triangle inequality. */
export interface TriangleCheck {
  holds: boolean;
  /** The length at which it failed, or the greatest at which it was checked. */
  n: number;
  violation: TriangleViolation | null;
}

/** Symmetry spares most of the triples: built-in distances ignore the elements' names, and some the positions' too. */
function longestSearch({ definition }: DistanceModel): number {
  return definition?.family === "cycle-type" ? 7 : definition ? 6 : 5;
}

function violationAt(distance: DistanceModel, n: number): TriangleViolation | null {
  const between = distance.meter(n);
  const all = Array.from({ length: factorial(n) }, (_, place) => unrank(place, new Int32Array(n)));
  const middles = distance.definition?.family === "cycle-type" ? cycleTypes(n).map(representative) : all;
  const toMiddle = middles.map((q) => all.map((r) => between(q, r)));
  for (const p of distance.definition ? [identity(n)] : all) {
    const direct = all.map((r) => between(p, r));
    for (const [middle, q] of middles.entries()) {
      const pq = between(p, q);
      // The margin keeps rounding in a user's distance from passing for a violation.
      const last = direct.findIndex((pr, i) => pr > (pq + toMiddle[middle][i]) * (1 + 1e-12));
      if (last >= 0)
        return {
          p: Array.from(p),
          q: Array.from(q),
          r: Array.from(all[last]),
          pq,
          qr: toMiddle[middle][last],
          pr: direct[last],
        };
    }
  }
  return null;
}

/** Searches all triples of each length up to n, as far as is feasible, and remembers what it found. */
export function triangleChecker(): (distance: DistanceModel, n: number) => TriangleCheck {
  const known = new Map<string, TriangleViolation | null>();
  return (distance, n) => {
    const longest = Math.min(n, longestSearch(distance));
    for (let length = 2; length <= longest; length++) {
      const key = `${length} ${distance.definition ? "built-in" : "own"} ${distance.name}`;
      if (!known.has(key)) known.set(key, violationAt(distance, length));
      const violation = known.get(key);
      if (violation) return { holds: false, n: length, violation };
    }
    return { holds: true, n: longest, violation: null };
  };
}
