import type { ProblemModel } from "../../problems/model.js";
import { binOf, binsFor, zeros } from "../../stats/bins.js";
import type { Values } from "../../stats/summary.js";
import type { OptimaGroup } from "../result.js";

/** The permutation that stands for all that are the same solution. */
export function canonicalSolution(problem: ProblemModel, p: Int32Array): Int32Array {
  return problem.symmetry?.canonical(p) ?? p;
}

/** Bins local optima by objective. `basins` gives the share of descents that end at each. */
export function groupOptima(
  values: Values,
  basins: ArrayLike<number>,
  tolerance?: (value: number) => number,
): OptimaGroup[] {
  const bins = binsFor(values, tolerance);
  const [counts, sums, shares] = [0, 1, 2].map(() => zeros(bins.count));
  for (let i = 0; i < values.length; i++) {
    const bin = binOf(bins, values[i]);
    counts[bin]++;
    sums[bin] += values[i] - values[0];
    shares[bin] += basins[i];
  }
  return counts.flatMap((count, bin) =>
    count === 0 ? [] : [{ value: values[0] + sums[bin] / count, count, basin: Math.min(1, shares[bin]) }],
  );
}
