// Turns the finals into plain data: the best set-up for each length, and the curves of their runs.
import { namesOf } from "../../algorithms/set-up.js";
import { costSign } from "../../problems/model.js";
import { mean } from "../../stats/summary.js";
import { distinct } from "../../support/grouping.js";
import { finishedBy, readingsOf } from "./against.js";
import type { Instance } from "./candidate.js";
import { inOrder, standingsOf } from "./conclude.js";
import type { Final } from "./final.js";
import { type Finding, judge } from "./judge.js";
import { meanObjective } from "./margin.js";
import type { Curve, Finalist, Overall, Convergence } from "./result.js";

/** The targets close the gap to the best by a factor of ten in so many steps, so many times. */
const [TARGETS_PER_TENFOLD, TENFOLDS] = [4, 3];

export function overallOf({ evaluations, instances, finalists, isOverturned }: Final): Overall {
  const [first] = finalists;
  const fresh = finalists.map((finalist) => finalist.fresh);
  const judged = judge(first.fresh, fresh, instances);
  // One whose fresh runs could not be paid for is shown by those of its own race.
  const findings = finalists.map(({ raced, fresh: candidate }): Finding => {
    const found = judged.find((one) => one.candidate === candidate) ?? { candidate, p: null, verdict: "undecided" };
    return candidate.count(instances) > 0 ? found : { ...found, candidate: raced };
  });
  const sorted = inOrder(findings, instances);
  const each = instances.map((instance) => standingsOf(sorted, instance));
  const own = instances.length === 1 ? each[0] : [];
  const standings = sorted.map(({ candidate, p, verdict }, i): Finalist => {
    const isFresh = fresh.includes(candidate);
    return {
      ...namesOf(candidate.setUp),
      ...(own[i] && { ...own[i], fresh: isFresh, ...(isFresh && { finishedBy: finishedBy(candidate, instances[0]) }) }),
      ...(each.length > 1 && isFresh && { valuesByInstance: each.map((on) => on[i].values ?? []) }),
      p,
      verdict,
    };
  });
  const confirmed = first.fresh.count(instances) > 0 && !isOverturned;
  return { evaluations, ...namesOf(first.fresh.setUp), confirmed, standings };
}

/** `leastCost` is the least that any run reached. */
export function convergenceOf(finals: readonly Final[], instance: Instance, leastCost: number): Convergence {
  if (finals.length === 0) return { targets: [], curves: [] };
  const gap = Math.max(0, instance.randomCost - leastCost);
  const steps = Array.from({ length: TARGETS_PER_TENFOLD * TENFOLDS }, (_, i) => (i + 1) / TARGETS_PER_TENFOLD);
  const targets = distinct([...steps.map((step) => leastCost + gap * Math.exp(-step * Math.LN10)), leastCost]);
  const shareReachedBy = (cost: number): number =>
    mean(targets.map((target) => Number(cost <= target + instance.problem.tolerance(target))));
  const curves = finals.flatMap(({ evaluations, finalists, present }) =>
    [...finalists.map(({ fresh }) => fresh), present].map((candidate, i): Curve => ({
      ...namesOf(candidate.setUp),
      evaluations,
      ...(i === finalists.length && { present: true }),
      points: readingsOf(candidate, instance).map(({ costs, ...at }) => ({
        ...at,
        mean: meanObjective(instance, costs),
        reached: mean(costs.map(shareReachedBy)),
      })),
    })),
  );
  return {
    targets: targets.map((target) => costSign(instance.problem.sense) * target + 0),
    curves: curves.filter(({ points }) => points.length > 0),
  };
}
