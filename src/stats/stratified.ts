// Rank tests over several strata at once. Values are ranked within each stratum, so the strata may differ in scale.
import { normalTail } from "./distributions.js";
import { ranksOf } from "./rank-sum.js";
import { total } from "./summary.js";

/** Two samples that are compared with each other, and with no others. */
export type Stratum = readonly [x: readonly number[], y: readonly number[]];

/** Beyond so many pairs of an x and a y, the samples are large enough for the normal approximation. */
const MOST_PAIRS_COUNTED = 2500;

/** Mann and Whitney's U over all strata: the pairs in which x is above y, with a tie as half. */
function statisticOf(strata: readonly Stratum[]): { u: number; pairs: number; variance: number } {
  const each = strata.map(([x, y]) => {
    const [ranks, pairs] = [ranksOf([...x, ...y]), x.length * y.length];
    const count = ranks.length;
    const spread = total(ranks.map((rank) => (rank - (count + 1) / 2) ** 2));
    const u = total(ranks.slice(0, x.length)) - (x.length * (x.length + 1)) / 2;
    return { u, pairs, variance: pairs && (pairs * spread) / (count * (count - 1)) };
  });
  const [u, pairs, variance] = (["u", "pairs", "variance"] as const).map((key) => total(each.map((one) => one[key])));
  return { u, pairs, variance };
}

/** By how many standard errors the values of x rank above those of y. */
export function standardScore(strata: readonly Stratum[]): number {
  const { u, pairs, variance } = statisticOf(strata);
  return variance && (u - pairs / 2) / Math.sqrt(variance);
}

/** The chance of each U, for samples of these sizes without ties. The greatest value is an x or a y. */
function chancesOfU(xs: number, ys: number): Float64Array {
  const byYs = Array.from({ length: ys + 1 }, () => Float64Array.of(1));
  for (let m = 1; m <= xs; m++) {
    for (let n = 1; n <= ys; n++) {
      const chances = new Float64Array(m * n + 1);
      const [ifX, ifY] = [byYs[n], byYs[n - 1]];
      for (let u = 0; u < ifX.length; u++) chances[u + n] = (ifX[u] * m) / (m + n);
      for (let u = 0; u < ifY.length; u++) chances[u] += (ifY[u] * n) / (m + n);
      byYs[n] = chances;
    }
  }
  return byYs[ys];
}

/** A race tests many pairs of samples, of only a few sizes. */
const knownChances = new Map<string, Float64Array>();

function chancesFor([x, y]: Stratum): Float64Array {
  const sizes = `${x.length} ${y.length}`;
  const chances = knownChances.get(sizes) ?? chancesOfU(x.length, y.length);
  knownChances.set(sizes, chances);
  return chances;
}

function convolved(a: Float64Array, b: Float64Array): Float64Array {
  const sums = new Float64Array(a.length + b.length - 1);
  for (let j = 0; j < b.length; j++) for (let i = 0; i < a.length; i++) sums[i + j] += a[i] * b[j];
  return sums;
}

/**
 * The one-sided p of the rank-sum test that x lies above y, as SciPy's `mannwhitneyu` gives it for one stratum. Its
 * exact method takes the distribution that U has without ties. Ties narrow the true one, so they make it cautious.
 */
export function pAbove(strata: readonly Stratum[]): number {
  const { u, pairs, variance } = statisticOf(strata);
  if (pairs > MOST_PAIRS_COUNTED) return variance > 0 ? normalTail((u - pairs / 2 - 0.5) / Math.sqrt(variance)) : 1;
  const chances = strata.map(chancesFor).reduce(convolved, Float64Array.of(1));
  return Math.min(1, total(chances.subarray(Math.floor(u))));
}
