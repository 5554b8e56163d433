import { student95 } from "./distributions.js";
import { type Estimate, sampled } from "./estimate.js";
import { mean, range, standardDeviation, total } from "./summary.js";

/** Amounts that are never negative and often zero, sampled equally often in each of two clusters or more. */
export interface Clusters {
  readonly trialsEach: number;
  /** For each cluster: the sum of its amounts, and of their squares. */
  readonly sums: Float64Array;
  readonly squares: Float64Array;
}

/** What a sample may have missed. */
export interface Unseen {
  /** The size of one amount that is not zero. */
  readonly amount: number;
  /** The mean of a cluster of a kind that was not met, where those that were have nothing. */
  readonly cluster: number;
  readonly greatest?: number;
}

/** Wilson and Hilferty's approximation, for the gamma distribution with this mean and standard deviation. */
function gammaQuantile(centre: number, sd: number, score: number): number {
  if (centre === 0) return 0;
  const spread = sd / centre / 3;
  const root = Math.max(0, 1 - spread ** 2 + score * spread);
  // Node 24 rounds a cube by `**` otherwise than Node 20.
  return centre * (root * root * root);
}

/**
 * The mean amount. Its error is that between the clusters, or that within them if chance made this the larger. The
 * interval is a gamma's, since few amounts make a skewed sum, and its upper end allows for one more cluster like the
 * richest. So it does not shrink to a point where all amounts are zero.
 */
export function estimateClustered({ trialsEach, sums, squares }: Clusters, unseen: Unseen): Estimate {
  const count = sums.length;
  const means = sums.map((sum) => sum / trialsEach);
  const centre = mean(means);
  const within = total(means.map((own, i) => Math.max(0, squares[i] / trialsEach - own ** 2))) / trialsEach;
  const error = Math.max(standardDeviation(means) / Math.sqrt(count), Math.sqrt(within) / count);
  const empty = means.filter((own) => own === 0).length / count;
  const more = Math.max(range(means)[1] - centre, unseen.amount / trialsEach, empty * unseen.cluster) / count;
  const score = student95(count - 1);
  const high = Math.min(unseen.greatest ?? Infinity, gammaQuantile(centre + more, Math.hypot(error, more), score));
  return sampled(centre, count * trialsEach, high > 0 ? [gammaQuantile(centre, error, -score), high] : undefined);
}
