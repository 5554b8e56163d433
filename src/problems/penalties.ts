import { factorial } from "../permutation/counting.js";
import { createRandom, randomPermutation } from "../random/random.js";
import { swampedIsland } from "../stats/islands.js";
import { withTiesEqual } from "../stats/rank-sum.js";
import { standardDeviation } from "../stats/summary.js";
import { costSign, type ProblemModel } from "./model.js";

const MOST_PROBES = 1000;
const PROBING_NANOSECONDS = 2e8;

/** Values that were not met must make the spread this many times as wide to count as carrying it. */
const OUTLIER_FACTOR = 4;

const REMEDY =
  "as with penalties or missing edges. FDC and autocorrelation then describe feasibility, not quality. Try the smallest penalty that works.";

const roughly = (value: number): number => Number(value.toPrecision(2));

/** What a small sample of the objective shows of penalties. */
export interface PenaltyProbe {
  readonly warnings: string[];
  /** The standard deviation of common values. Absent where it says nothing more. */
  readonly commonSd?: number;
}

export function probePenalties({ name, n, sense, value, tolerance, effort }: ProblemModel): PenaltyProbe {
  const random = createRandom(0, "penalties");
  const length = Math.ceil(
    Math.min(MOST_PROBES, 2 * factorial(n), Math.max(20, PROBING_NANOSECONDS / (effort + 15 * n))),
  );
  const costs = withTiesEqual(
    Array.from({ length }, () => costSign(sense) * value(randomPermutation(n, random))),
    tolerance,
  );
  const island = swampedIsland(costs);
  if (!island) return { warnings: [], commonSd: standardDeviation(costs) || undefined };
  return {
    warnings: [
      `${name}: jumps of ${roughly(island.gap)} or more swamp differences of up to ${roughly(island.width)} in the objective, ${REMEDY}`,
    ],
  };
}

/** A penalty too rare for the probe shows in `sd`, which comes from all permutations or from many more. */
export function rarePenaltyWarnings(name: string, commonSd: number | undefined, sd: number): string[] {
  return commonSd !== undefined && sd > OUTLIER_FACTOR * commonSd
    ? [
        `${name}: rare extreme values raise the objective's standard deviation from about ${roughly(commonSd)} to ${roughly(sd)}, ${REMEDY}`,
      ]
    : [];
}
