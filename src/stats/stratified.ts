// Rank tests over several strata at once. Values are ranked within each stratum, so the strata may differ in scale.
import { normalTail } from "./distributions.js";
import { ranksOf } from "./rank-sum.js";
import { total } from "./summary.js";

/** Two samples that are compared with each other, and with no others. */
export type Stratum = readonly [x: readonly number[], y: readonly number[]];

/** Beyond this many steps of counting, the samples are large enough for the normal approximation. */
const MOST_COUNTING = 4e7;

interface Ranked {
  /** Doubled, so that the ranks of ties are whole. */
  readonly scores: number[];
  readonly size: number;
  readonly observed: number;
  readonly expected: number;
  readonly variance: number;
}

function ranked([x, y]: Stratum): Ranked {
  const scores = ranksOf([...x, ...y]).map((rank) => 2 * rank - 2);
  const count = scores.length;
  const variance =
    (x.length * y.length * total(scores.map((score) => (score - count + 1) ** 2))) / (count * (count - 1));
  const size = x.length;
  return { scores, size, observed: total(scores.slice(0, size)), expected: size * (count - 1), variance };
}

function informative(strata: readonly Stratum[]): Ranked[] {
  return strata.map(ranked).filter(({ variance }) => variance > 0);
}

function zOf(strata: readonly Ranked[]): number {
  const excess = total(strata.map(({ observed, expected }) => observed - expected));
  return excess && excess / Math.sqrt(total(strata.map(({ variance }) => variance)));
}

/** By how many standard errors the values of x rank above those of y. */
export function standardScore(strata: readonly Stratum[]): number {
  return zOf(informative(strata));
}

const greatestSum = ({ scores, size }: Ranked): number => 2 * size * scores.length;

/** The chance of each sum, when `size` of the scores are drawn at random. */
function sumChances(stratum: Ranked): Float64Array {
  const { scores, size } = stratum;
  const ways = Array.from({ length: size + 1 }, () => new Float64Array(greatestSum(stratum) + 1));
  ways[0][0] = 1;
  for (const score of scores) {
    for (let k = size - 1; k >= 0; k--) {
      const [from, to] = [ways[k], ways[k + 1]];
      for (let sum = 2 * k * scores.length; sum >= 0; sum--) to[sum + score] += from[sum];
    }
  }
  const all = total(ways[size]);
  return ways[size].map((count) => count / all);
}

function convolved(a: Float64Array, b: Float64Array): Float64Array {
  const sums = new Float64Array(a.length + b.length - 1);
  for (let j = 0; j < b.length; j++) if (b[j] > 0) for (let i = 0; i < a.length; i++) sums[i + j] += a[i] * b[j];
  return sums;
}

/** The one-sided p of the rank-sum test that x lies above y: exact, ties included, unless the samples are large. */
export function pAbove(given: readonly Stratum[]): number {
  const strata = informative(given);
  if (strata.length === 0) return 1;
  const counting = total(strata.map((stratum) => (greatestSum(stratum) * stratum.size * stratum.scores.length) / 2));
  const convolving = strata.length > 1 ? total(strata.map(greatestSum)) ** 2 / 4 : 0;
  if (counting + convolving > MOST_COUNTING) return normalTail(zOf(strata));
  const chances = strata.map(sumChances).reduce(convolved);
  return Math.min(1, total(chances.subarray(total(strata.map(({ observed }) => observed)))));
}
