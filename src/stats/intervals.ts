import { student95, Z_95 } from "./distributions.js";
import { type Estimate, missing, sampled } from "./estimate.js";
import { centred, divide, dot, mean, range, spreadOfCentred, standardDeviation, type Values } from "./summary.js";

/** What is known of a quantity apart from its sample. */
export interface Limits {
  /** A sample below it shows that it does not hold. */
  readonly least?: number;
  readonly greatest?: number;
  /** How far from the rest a value that no sample met might lie. */
  readonly scale?: number;
  /** Values within this of each other differ only by rounding. */
  readonly tolerance?: (value: number) => number;
}

export const ALL_SAMPLES_EQUAL = "all samples are equal, so they show nothing of its spread";
export const FEW_CARRY_IT = "a few extreme samples carry it";

/** The greatest Poisson mean that gives no event in 2.5% of all samples: so many may have been missed. */
const UNSEEN_EVENTS = 3.69;
const FEW_CARRIERS = 30;
const FEWEST_CARRIERS_OF_A_SLOPE = 10;

/** How many samples, in effect, carry the variance; or undefined if it is well spread. Normal data give a third of them. */
function carriersOf(deviations: Float64Array): number | undefined {
  const [least, greatest] = range(deviations);
  let squares = 0;
  let fourths = 0;
  for (let i = 0; i < deviations.length; i++) {
    const square = (deviations[i] / (greatest - least)) ** 2;
    squares += square;
    fourths += square * square;
  }
  const carriers = squares ** 2 / fourths;
  return carriers < deviations.length / 10 ? carriers : undefined;
}

/**
 * Student's interval for the mean, kept within the limits. Where a few extreme values carry the variance, it
 * reaches further to their side. Equal values allow for the share of others that they may have missed, or
 * without a scale give no interval.
 */
export function meanInterval(values: Values, limits: Limits = {}): [number, number] | undefined {
  const { least = -Infinity, greatest = Infinity, scale = 0 } = limits;
  const [lowest, highest] = range(values);
  const [centre, count] = [mean(values), values.length];
  const rounding = limits.tolerance?.(lowest) ?? 0;
  const around = (below: number, above: number): [number, number] | undefined => {
    const low = Math.max(lowest < least - rounding ? -Infinity : Math.min(least, lowest), centre - below);
    const high = Math.min(Math.max(greatest, highest), centre + above);
    return low < high ? [low, high] : undefined;
  };
  if (count < 2) return undefined;
  if (areAllEqual(values, limits)) {
    const reach = -scale * Math.expm1(-UNSEEN_EVENTS / count);
    return around(reach, reach);
  }
  const deviations = centred(values);
  const half = (student95(count - 1) * spreadOfCentred(deviations)) / Math.sqrt(count);
  const unseen = carriersOf(deviations) === undefined ? 0 : UNSEEN_EVENTS / count;
  return around(half + unseen * (centre - lowest), half + unseen * (highest - centre));
}

export function areAllEqual(values: Values, { tolerance }: Limits): boolean {
  const [lowest, highest] = range(values);
  return highest - lowest <= (tolerance?.(highest) ?? 0);
}

export function estimateMean(values: Values, limits: Limits = {}): Estimate {
  return {
    ...sampled(mean(values), values.length, meanInterval(values, limits)),
    ...(areAllEqual(values, limits) && { caveat: ALL_SAMPLES_EQUAL }),
  };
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
  const [u, v] = [centred(x), centred(y)];
  const [sdX, sdY] = [spreadOfCentred(u), spreadOfCentred(v)];
  if (!(sdX > 0 && sdY > 0)) return missing("sampled", whyConstant[sdX > 0 ? 1 : 0]);
  divide(u, sdX);
  divide(v, sdY);
  const r = Math.max(-1, Math.min(1, dot(u, v) / (count - 1)));
  const carriers = Math.min(carriersOf(u) ?? Infinity, carriersOf(v) ?? Infinity);
  const [low, high] = fisherInterval(u, v, r);
  // One more extreme pair, of a kind that was not met, would shift r by about one part in `carriers`.
  const unseen = UNSEEN_EVENTS / carriers;
  const interval: [number, number] = [Math.max(-1, Math.min(low, r - unseen)), Math.min(1, Math.max(high, r + unseen))];
  return {
    ...sampled(r, count, interval[0] < interval[1] ? interval : undefined),
    ...(carriers < FEW_CARRIERS && { caveat: FEW_CARRY_IT }),
  };
}

/**
 * The least-squares slope of y on x, for independent pairs in which x varies. Its error is MacKinnon and White's HC3,
 * which does not assume that y spreads alike at every x.
 */
export function estimateSlope(x: Values, y: Values): Estimate {
  const count = x.length;
  const [least, greatest] = range(x);
  // In these units no square overflows or vanishes.
  const [u, v] = [x, y].map((values) => divide(centred(values), greatest - least));
  const carriers = Math.min(carriersOf(u) ?? Infinity, carriersOf(v) ?? Infinity);
  if (carriers < FEWEST_CARRIERS_OF_A_SLOPE)
    return missing("sampled", `a few extreme values carry the variance of the ${count} samples`);
  const squares = dot(u, u);
  const slope = dot(u, v) / squares;
  const influence = u.map((value, i) => (value * (v[i] - slope * value)) / (squares * (1 - 1 / count) - value * value));
  const error = Math.sqrt(dot(influence, influence));
  const half = Math.max(student95(count - 2) * error, UNSEEN_EVENTS / carriers);
  return {
    ...sampled(slope, count, half > 0 ? [slope - half, slope + half] : undefined),
    ...(carriers < FEW_CARRIERS && { caveat: FEW_CARRY_IT }),
  };
}

/** For standardised values. */
function fisherInterval(u: Float64Array, v: Float64Array, r: number): [number, number] {
  if (1 - r * r < 1e-14) return [r, r];
  const count = u.length;
  const influence = u.map((value, i) => value * v[i] - (r * (value ** 2 + v[i] ** 2)) / 2);
  const robust = standardDeviation(influence) / (1 - r * r);
  // A small sample cannot show its own tails, so it gets no less than the error of normal data.
  const half = (student95(count - 2) * (count < 200 ? Math.max(1, robust) : robust)) / Math.sqrt(count - 3);
  return [Math.tanh(Math.atanh(r) - half), Math.tanh(Math.atanh(r) + half)];
}
