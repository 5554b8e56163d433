import { createRandom, randomPermutation, withRandomSwap } from "../../random/random.js";
import { median } from "../../stats/summary.js";
import type { Objective, ProblemModel } from "../model.js";
import { sumTolerance } from "../rounding.js";

/** The calls of `evaluate` that guessing a tolerance takes, at most. */
export const TOLERANCE_PROBES = 40;

/** These are random permutations. The rest are their neighbours, which show the finer scale of an objective with two. */
const STARTS = 15;

/** How much larger than a value the terms that cancelled to give it are assumed to be, at most. */
const MOST_CANCELLATION = 1000;

/** Where doubles lie further apart than this, a difference in the last bits is more likely meant than not. */
const COARSE_BIT = 2 ** -10;

/** The tolerance stays below this share of the smallest real gap between the values that were probed. */
const SHARE_OF_GAP = 1e-3;

const FEW_BITS = 4 * Number.EPSILON;

const isCoarse = (value: number): boolean => Math.abs(value) * Number.EPSILON > COARSE_BIT;

interface Probed {
  readonly integral: boolean;
  readonly magnitude: number;
  /** Every two values, the lesser first. */
  readonly pairs: readonly (readonly [number, number])[];
  /** The smallest difference that rounding does not explain, or Infinity. */
  readonly gap: number;
  readonly spread: number;
}

/** The size of the terms behind a value, which may have cancelled. */
function hiddenBehind(at: number, magnitude: number): number {
  return Math.min(magnitude, MOST_CANCELLATION * Math.max(1, Math.abs(at)));
}

/** Rounding errors of n^2 terms add up to about n last bits. */
function likelyError(n: number, at: number, magnitude: number): number {
  return n * Number.EPSILON * Math.max(Math.abs(at), hiddenBehind(at, magnitude));
}

function probe(n: number, value: Objective["value"]): Probed {
  const random = createRandom(0, "tolerance");
  const starts = Array.from({ length: STARTS }, () => randomPermutation(n, random));
  const ofStarts = starts.map((p) => value(p));
  const nearby = Array.from({ length: TOLERANCE_PROBES - STARTS }, (_, i) =>
    value(withRandomSwap(starts[i % STARTS], random)),
  );
  const values = [...ofStarts, ...nearby].toSorted((a, b) => a - b);
  const magnitude = median(ofStarts.map(Math.abs));
  const pairs = values.flatMap((high, i) => values.slice(0, i).map((low) => [low, high] as const));
  // Cancellation may hide a magnitude of 1 or more even where all values are small.
  const noise = (at: number): number =>
    isCoarse(at) ? 0 : Math.max(likelyError(n, at, magnitude), n * Number.EPSILON * MOST_CANCELLATION);
  return {
    integral: values.every(Number.isInteger),
    magnitude,
    pairs,
    gap: Math.min(...pairs.map(([low, high]) => (high - low > noise(low) ? high - low : Infinity))),
    spread: values[values.length - 1] - values[0],
  };
}

/**
 * A function's rounding error cannot be derived, so it is taken to be that of a sum of n^2 terms. A large constant
 * in the objective would make that swallow real differences, so the gaps between its values bound it.
 */
export function guessedTolerance(
  name: string,
  n: number,
  value: Objective["value"],
): Required<Pick<ProblemModel, "tolerance" | "toleranceWarnings">> {
  let known: Probed | undefined;
  const probed = (): Probed => (known ??= probe(n, value));
  const rounding = (at: number): number => {
    const { integral, magnitude } = probed();
    if (integral && Number.isSafeInteger(at)) return 0;
    return sumTolerance(false, n * n, hiddenBehind(at, magnitude))(at);
  };
  const fewBits = (at: number): number => FEW_BITS * Math.max(Math.abs(at), hiddenBehind(at, probed().magnitude));
  const bound = (at: number): number => {
    const { gap, spread } = probed();
    if (gap < Infinity) return SHARE_OF_GAP * gap;
    // The probe saw a plateau, which says nothing of how close the values off it lie.
    return isCoarse(at) ? 0 : Math.max(fewBits(at), 2 * spread);
  };
  const tolerance = (at: number): number => Math.min(rounding(at), bound(at));
  const mergesFarApart = ([a, b]: readonly [number, number]): boolean =>
    Math.abs(b - a) > fewBits(a) && Math.abs(b - a) <= tolerance(a);
  return {
    tolerance,
    toleranceWarnings(best, rivals = []) {
      const { gap, magnitude, pairs, spread } = probed();
      const within = tolerance(best).toExponential(1);
      const isTight = bound(best) < Math.min(rounding(best), likelyError(n, best, magnitude));
      // On a plateau of ordinary size, a tight bound is no sign of a constant.
      if (isTight && (gap < Infinity || fewBits(best) > COARSE_BIT ** 2))
        return [
          `${name}: its values differ only in their last digits, where rounding cannot be told from a real difference. Only those within ${within} count as ties. Subtract any large constant, or give the problem a tolerance.`,
        ];
      const mayMerge =
        tolerance(best) > 1e-6 * Math.abs(best) ||
        (spread > 0 && spread <= tolerance(best)) ||
        pairs.some(mergesFarApart) ||
        rivals.some((rival) => mergesFarApart([best, rival]));
      return mayMerge
        ? [
            `${name}: values within ${within} of the best are taken for rounding error and count as ties. If they really differ, give the problem a tolerance.`,
          ]
        : [];
    },
  };
}
