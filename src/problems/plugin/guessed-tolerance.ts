import { createRandom, randomPermutation } from "../../random/random.js";
import { median } from "../../stats/summary.js";
import type { Objective } from "../model.js";
import { sumTolerance } from "../rounding.js";

const PROBES = 15;

/** How much larger than a value the terms that cancelled to give it are assumed to be, at most. */
const MOST_CANCELLATION = 1000;

/** Where doubles lie further apart than this, a difference in the last bits is more likely meant than not. */
const COARSE_BIT = 2 ** -10;

/** The tolerance stays below this share of the usual gap between the values that were probed. */
const SHARE_OF_GAP = 1e-3;

interface Probed {
  readonly integral: boolean;
  readonly magnitude: number;
  /** The greatest tolerance that keeps the values apart. */
  readonly bound: number;
  readonly spread: number;
}

function probe(n: number, value: Objective["value"]): Probed {
  const random = createRandom(0, "tolerance");
  const values = Array.from({ length: PROBES }, () => value(randomPermutation(n, random))).toSorted((a, b) => a - b);
  const magnitude = median(values.map(Math.abs));
  const spread = values[PROBES - 1] - values[0];
  const lastBit = magnitude * Number.EPSILON;
  // Rounding errors of n^2 terms add up to about n last bits, and cancellation may hide a magnitude of 1 or more.
  const noise = lastBit > COARSE_BIT ? 0 : n * Number.EPSILON * Math.max(magnitude, MOST_CANCELLATION);
  const gaps = values
    .slice(1)
    .map((next, i) => next - values[i])
    .filter((gap) => gap > noise);
  const usualGap = gaps.length > 0 ? median(gaps) : spread > noise || noise === 0 ? spread : Infinity;
  return { integral: values.every(Number.isInteger), magnitude, bound: SHARE_OF_GAP * usualGap, spread };
}

/**
 * A function's rounding error cannot be derived, so it is taken to be that of a sum of n^2 terms. A large constant
 * in the objective would make that swallow real differences, so the spread of the values bounds it.
 */
export function guessedTolerance(
  name: string,
  n: number,
  value: Objective["value"],
): { tolerance: Objective["tolerance"]; toleranceWarnings: (best: number) => string[] } {
  let known: Probed | undefined;
  const probed = (): Probed => (known ??= probe(n, value));
  const rounding = (at: number): number => {
    const { integral, magnitude } = probed();
    if (integral && Number.isSafeInteger(at)) return 0;
    return sumTolerance(false, n * n, Math.min(magnitude, MOST_CANCELLATION * Math.max(1, Math.abs(at))))(at);
  };
  const tolerance = (at: number): number => Math.min(rounding(at), probed().bound);
  return {
    tolerance,
    toleranceWarnings(best) {
      const { bound, spread } = probed();
      const within = tolerance(best).toExponential(1);
      if (rounding(best) > bound)
        return [
          `${name}: its values differ only in their last digits, where rounding cannot be told from a real difference. Only those within ${within} count as ties. Subtract any large constant, or give the problem a tolerance.`,
        ];
      const mayMerge = tolerance(best) > 1e-6 * Math.abs(best) || (spread > 0 && spread <= tolerance(best));
      return mayMerge
        ? [
            `${name}: values within ${within} of the best are taken for rounding error and count as ties. If they really differ, give the problem a tolerance.`,
          ]
        : [];
    },
  };
}
