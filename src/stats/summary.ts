import { student95, Z_95 } from "./distributions.js";
import { type Estimate, missing, sampled } from "./estimate.js";

type Values = ArrayLike<number> & Iterable<number>;

/** Taken from the first value, so that equal values give exactly that value. */
export function mean(values: Values): number {
  let sum = 0;
  for (const value of values) sum += value - values[0];
  return values[0] + sum / values.length;
}

/** In two steps, since a large mean would be rounded. */
function centred(values: Values): Float64Array {
  const offsets = Float64Array.from(values, (value) => value - values[0]);
  const centre = mean(offsets);
  return offsets.map((offset) => offset - centre);
}

/** The sample standard deviation, of at least two values. */
export function standardDeviation(values: Values): number {
  return Math.sqrt(total(centred(values).map((deviation) => deviation ** 2)) / (values.length - 1));
}

export function median(values: Values): number {
  const sorted = Float64Array.from(values).toSorted();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function range(values: Iterable<number>): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}

export function total(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

/** Student's interval for the mean, or undefined for a single value. */
export function meanInterval(values: Values): [number, number] | undefined {
  if (values.length < 2) return undefined;
  const half = (student95(values.length - 1) * standardDeviation(values)) / Math.sqrt(values.length);
  return [mean(values) - half, mean(values) + half];
}

export function estimateMean(values: Values): Estimate {
  return sampled(mean(values), values.length, meanInterval(values));
}

/** Wilson's interval, which stays honest at shares of 0 and 1. */
export function estimateShare(hits: number, trials: number): Estimate {
  const z2 = Z_95 ** 2;
  const centre = (hits + z2 / 2) / (trials + z2);
  const half = (Z_95 * Math.sqrt((hits * (trials - hits)) / trials + z2 / 4)) / (trials + z2);
  return sampled(hits / trials, trials, [hits === 0 ? 0 : centre - half, hits === trials ? 1 : centre + half]);
}

/**
 * Pearson's r of independent pairs. Its error comes from each pair's influence on r, because the
 * changes that moves make are far from normal, and the usual formula would then be too narrow.
 */
export function estimateCorrelation(x: Values, y: Values, whyConstant: [x: string, y: string]): Estimate {
  const count = x.length;
  if (count < 4) return missing("sampled", "there are fewer than four samples");
  const [sdX, sdY] = [standardDeviation(x), standardDeviation(y)];
  if (!(sdX > 0 && sdY > 0)) return missing("sampled", whyConstant[sdX > 0 ? 1 : 0]);
  const [u, v] = [centred(x).map((value) => value / sdX), centred(y).map((value) => value / sdY)];
  const r = Math.max(-1, Math.min(1, total(u.map((value, i) => value * v[i])) / (count - 1)));
  if (1 - r * r < 1e-14) return sampled(r, count);
  const influence = u.map((value, i) => value * v[i] - (r * (value ** 2 + v[i] ** 2)) / 2);
  const robust = standardDeviation(influence) / (1 - r * r);
  // A small sample cannot show its own tails, so it gets no less than the error of normal data.
  const half = (student95(count - 2) * (count < 200 ? Math.max(1, robust) : robust)) / Math.sqrt(count - 3);
  return sampled(r, count, [Math.tanh(Math.atanh(r) - half), Math.tanh(Math.atanh(r) + half)]);
}
