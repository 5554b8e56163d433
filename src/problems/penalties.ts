import { factorial } from "../permutation/counting.js";
import { identity } from "../permutation/permutation.js";
import { createRandom, randomPermutation, withRandomSwap } from "../random/random.js";
import { lowestIsland, swampedIsland } from "../stats/islands.js";
import { withTiesEqual } from "../stats/rank-sum.js";
import { standardDeviation } from "../stats/summary.js";
import { forEachValue } from "./batches.js";
import { costSign, type ProblemModel } from "./model.js";

const MOST_PROBES = 1000;
const PROBING_NANOSECONDS = 2e8;

/** Where hardly any permutation is feasible, others that are lie next to the best. */
const SHARE_NEAR_BEST = 1 / 20;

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

/** Calls the objective at most `mostCalls` times, apart from any guess of its tolerance. */
export function probePenalties(problem: ProblemModel, mostCalls = MOST_PROBES, optimum?: Int32Array): PenaltyProbe {
  // The reader that set the penalty has given this warning.
  if (problem.missingEdges) return { warnings: [] };
  const { name, n, sense, value, tolerance, effort } = problem;
  const random = createRandom(0, "penalties");
  const worthwhile = Math.min(MOST_PROBES, 2 * factorial(n), Math.max(20, PROBING_NANOSECONDS / (effort + 15 * n)));
  const calls = Math.min(Math.ceil(worthwhile), Math.floor(mostCalls));
  if (calls < 2) return { warnings: [] };
  const nearby = Math.floor(calls * SHARE_NEAR_BEST);
  const costOf = (p: Int32Array): number => costSign(sense) * value(p);
  let best = { p: identity(n), cost: Infinity };
  const drawn: number[] = [];
  forEachValue(
    problem,
    (add) => {
      for (let i = nearby; i < calls; i++) add(randomPermutation(n, random));
    },
    (found, p) => {
      const cost = costSign(sense) * found;
      if (cost < best.cost) best = { p: p.slice(), cost };
      drawn.push(cost);
    },
  );
  const near = Array.from({ length: nearby }, () => costOf(withRandomSwap(optimum ?? best.p, random)));
  const costs = withTiesEqual(drawn, tolerance);
  const sd = standardDeviation(costs);
  const island = swampedIsland(costs) ?? lowestIsland(withTiesEqual([...drawn, ...near], tolerance), sd);
  if (!island) return { warnings: [], commonSd: sd || undefined };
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
