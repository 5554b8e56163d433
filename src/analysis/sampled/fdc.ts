import { whyNoDistance } from "../../operators/mix.js";
import type { OperatorModel } from "../../operators/model.js";
import type { ProblemModel } from "../../problems/model.js";
import { binsFor } from "../../stats/bins.js";
import { missing } from "../../stats/estimate.js";
import { withTiesEqual } from "../../stats/rank-sum.js";
import { estimateCorrelation } from "../../stats/intervals.js";
import { nearestOf } from "../../enumeration/moments-task.js";
import { NO_CALLS } from "../budget.js";
import type { Descent } from "./descents-task.js";
import type { Correlated } from "../exact/fdc.js";
import { count, jointOf, rowOf, type Tally } from "../shapes/joint.js";
import { canonicalSolution } from "../shapes/optima-groups.js";

/** Ends times the elements of all targets: about a second's work for one operator. */
const MOST_WORK = 2.5e8;
const LONGEST_ROTATED_TOUR = 2000;

/** What sampled FDC measures against. */
export interface Targets {
  readonly permutations: readonly Int32Array[];
  /** Whether a solution is one of the best, even if it was left out of `permutations` to save work. */
  readonly includes: (solution: Int32Array) => boolean;
  readonly warnings: readonly string[];
}

/** The distinct solutions among the best, each with every permutation that is the same tour; as many as `ends` can be measured against. */
export function targetsOf(problem: ProblemModel, best: readonly Int32Array[], ends: number): Targets {
  if (ends === 0) return { permutations: [], includes: () => false, warnings: [] };
  const symmetry = problem.n <= LONGEST_ROTATED_TOUR ? problem.symmetry : undefined;
  const keyOf = (solution: Int32Array): string => canonicalSolution(problem, solution).join();
  const distinct = new Map(best.map((solution) => [keyOf(solution), solution]));
  const kept = [...distinct.values()].slice(
    0,
    Math.ceil(MOST_WORK / ends / ((symmetry?.mostEquivalents ?? 1) * problem.n)),
  );
  return {
    includes: (solution) => distinct.has(keyOf(solution)),
    permutations: symmetry ? kept.flatMap(symmetry.equivalents) : kept,
    warnings:
      kept.length < distinct.size
        ? [
            `Sampled FDC is measured against only ${kept.length} of the ${distinct.size} best solutions found. With fewer --descents it takes more.`,
          ]
        : [],
  };
}

const FEWEST_ENDS = 4;

/**
 * FDC over the ends of an operator's descents, against the nearest target. A descent that ended at a target, or whose
 * escapes did, is left out: it would be both good and near by construction, and give even pure noise a high FDC.
 */
export function sampledFdc(
  problem: ProblemModel,
  operator: OperatorModel,
  descents: readonly Descent[],
  targets: Targets,
): Correlated {
  const { distance } = operator;
  if (!distance) return { fdc: missing("sampled", whyNoDistance(operator)), joint: whyNoDistance(operator) };
  if (descents.length === 0) return { fdc: missing("sampled", NO_CALLS), joint: NO_CALLS };
  const ends = descents.filter(
    (descent) => ![descent, ...descent.escapes].some(({ solution }) => targets.includes(solution)),
  );
  if (ends.length < FEWEST_ENDS) {
    const reason = "fewer than four descents end elsewhere than at the best";
    return { fdc: missing("sampled", reason), joint: reason };
  }
  const distances = ends.map(({ solution }) => solution).map(nearestOf(distance, targets.permutations, problem.n));
  const values = withTiesEqual(
    ends.map(({ value }) => value),
    problem.tolerance,
  );
  const bins = binsFor(values, problem.tolerance, 20);
  const tally: Tally = new Map();
  for (const [i, value] of values.entries()) count(rowOf(tally, bins, distances[i]), bins, value);
  const sameDistance = "all descents that miss the best end at the same distance from it";
  return {
    fdc: estimateCorrelation(values, distances, [
      "all descents that miss the best end at the same objective value",
      sameDistance,
    ]),
    joint: tally.size > 1 ? jointOf("sampled", bins, [tally]) : sameDistance,
  };
}
