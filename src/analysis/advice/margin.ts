import { costSign } from "../../problems/model.js";
import { type Estimate, sampled, transformed } from "../../stats/estimate.js";
import { estimateMean } from "../../stats/intervals.js";
import { mean } from "../../stats/summary.js";
import type { Instance } from "./candidate.js";
import type { Margin } from "./result.js";

/** The mean objective of runs that ended at these costs. */
export function meanObjective({ problem, limits }: Instance, costs: readonly number[]): Estimate {
  return estimateMean(
    costs.map((cost) => costSign(problem.sense) * cost),
    limits,
  );
}

/** Each end of the interval joins the two means' own errors on that side, as those of independent samples. */
export function differenceOn({ problem }: Instance, better: readonly number[], worse: readonly number[]): Estimate {
  const [a, b] = [better, worse].map((costs) => estimateMean(costs, { tolerance: problem.tolerance }));
  const reach = ({ value, interval }: Estimate, end: 0 | 1): number => (interval ? interval[end] - (value ?? 0) : 0);
  const value = mean(worse) - mean(better);
  const [below, above] = [Math.hypot(reach(b, 0), reach(a, 1)), Math.hypot(reach(b, 1), reach(a, 0))];
  const hasInterval = better.length > 1 && worse.length > 1 && below + above > 0;
  return sampled(value, better.length + worse.length, hasInterval ? [value - below, value + above] : undefined);
}

/** A share means little where the better objective is nearer to zero than to the worse, or they differ in sign. */
function shareOn(instance: Instance, better: readonly number[], worse: readonly number[]): Estimate | null {
  const [base, difference] = [mean(better), differenceOn(instance, better, worse)];
  const isClearOfZero = base * instance.randomCost > 0 && Math.abs(difference.value ?? 0) < Math.abs(base);
  return isClearOfZero ? transformed(difference, (value) => value / Math.abs(base)) : null;
}

/** Over several instances it is the mean of their shares, and its interval shows how they differ. */
export function marginOf(
  instances: readonly Instance[],
  costsOn: (instance: Instance) => [better: number[], worse: number[]],
): Margin {
  const shares = instances.map((instance) => shareOn(instance, ...costsOn(instance)));
  if (instances.length === 1)
    return { difference: differenceOn(instances[0], ...costsOn(instances[0])), share: shares[0] };
  const values = shares.flatMap((share) => share?.value ?? []);
  return { difference: null, share: values.length === instances.length ? estimateMean(values) : null };
}
