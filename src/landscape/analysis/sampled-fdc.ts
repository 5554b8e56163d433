import type { OperatorModel } from "../../operators/model.js";
import { sameTours } from "../../permutation/tours.js";
import { isTour, type ProblemModel } from "../../problems/model.js";
import { binsFor } from "../../stats/bins.js";
import { missing } from "../../stats/estimate.js";
import { withTiesEqual } from "../../stats/rank-sum.js";
import { estimateCorrelation } from "../../stats/summary.js";
import { nearestOf } from "../fdc/moments-task.js";
import type { End } from "./descents-task.js";
import type { Correlated } from "./exact-fdc.js";
import { count, jointOf, rowOf, type Tally } from "./joint.js";
import { canonicalSolution } from "./optima-groups.js";

/** Ends times the elements of all targets: about a second's work for one operator. */
const MOST_WORK = 2.5e8;
const LONGEST_ROTATED_TOUR = 2000;

/** The distinct solutions among the best, each with every permutation that is the same tour; as many as `ends` can be measured against. */
export function targetsOf(
  problem: ProblemModel,
  best: readonly Int32Array[],
  ends: number,
): { targets: Int32Array[]; warnings: string[] } {
  if (ends === 0) return { targets: [], warnings: [] };
  const rotate = isTour(problem) && problem.n <= LONGEST_ROTATED_TOUR;
  const distinct = new Map(best.map((solution) => [canonicalSolution(problem, solution).join(), solution]));
  const kept = [...distinct.values()].slice(0, Math.ceil(MOST_WORK / ends / (rotate ? 2 * problem.n ** 2 : problem.n)));
  return {
    targets: rotate ? kept.flatMap((solution) => sameTours(solution, problem.kind === "tsp")) : kept,
    warnings:
      kept.length < distinct.size
        ? [
            `Sampled FDC is measured against only ${kept.length} of the ${distinct.size} best solutions found. With fewer --descents it takes more.`,
          ]
        : [],
  };
}

/** FDC over the ends of an operator's descents, against the nearest of `targets`. */
export function sampledFdc(
  problem: ProblemModel,
  { distance }: OperatorModel,
  ends: readonly End[],
  targets: readonly Int32Array[],
): Correlated {
  if (!distance) return { fdc: missing("sampled", "it names no distance"), joint: "it names no distance" };
  const distances = ends.map(({ solution }) => solution).map(nearestOf(distance, targets, problem.n));
  const values = withTiesEqual(
    ends.map(({ value }) => value),
    problem.tolerance,
  );
  const bins = binsFor(values, 20);
  const tally: Tally = new Map();
  for (const [i, value] of values.entries()) count(rowOf(tally, bins, distances[i]), bins, value);
  const sameDistance = "every descent ends at the same distance from the best";
  return {
    fdc: estimateCorrelation(values, distances, ["every descent ends at the same objective value", sameDistance]),
    joint: tally.size > 1 ? jointOf("sampled", bins, [tally]) : sameDistance,
  };
}
