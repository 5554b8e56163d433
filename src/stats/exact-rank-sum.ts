import { groupBy } from "../support/grouping.js";
import { total } from "./summary.js";

/** Two samples of up to this many values together are small. */
const SMALL = 50;
/** So are larger ones in which all but this many values tie, up to a size at which the count is still quick. */
const FEW_UNTIED = 24;
const LARGEST_MOSTLY_TIED = 400;

/** `ways[k][sum]`: in how many ways k of the scores, none negative, add up to `sum`. */
function subsetSums(scores: readonly number[]): Float64Array[] {
  const ways = [0, ...scores].map(() => new Float64Array(total(scores) + 1));
  ways[0][0] = 1;
  let reach = 0;
  for (const [seen, score] of scores.entries()) {
    for (let k = seen; k >= 0; k--) for (let sum = 0; sum <= reach; sum++) ways[k + 1][sum + score] += ways[k][sum];
    reach += score;
  }
  return ways;
}

/** The chance that, of `marked` given values, just `k` given ones fall into a random sample of `size` out of `count`. */
function chanceOfSplit(k: number, marked: number, size: number, count: number): number {
  let chance = 1;
  for (let i = 0; i < marked; i++) chance *= Math.max(0, i < k ? size - i : count - size - (i - k)) / (count - i);
  return chance;
}

/**
 * The share of all ways to split the ranks whose rank sum lies at least as far from its mean as that of the first
 * `size` ranks does. Undefined where the samples are not small.
 */
export function exactRankSumP(ranks: readonly number[], size: number): number | undefined {
  const count = ranks.length;
  if (count > LARGEST_MOSTLY_TIED) return undefined;
  // Doubled, ranks are whole. The largest tie needs no counting, since all its members score the same.
  const scores = ranks.map((rank) => 2 * rank - 2);
  const [commonest] = groupBy(scores, (score) => score).reduce((most, tie) => (tie.length > most.length ? tie : most));
  const others = scores.filter((score) => score !== commonest).toSorted((a, b) => a - b);
  if (count > SMALL && others.length > FEW_UNTIED) return undefined;

  const deviation = (sum: number): number => Math.abs(sum - size * (count - 1));
  const observed = deviation(total(scores.slice(0, size)));
  const p = total(
    subsetSums(others).map(
      (ways, k) =>
        chanceOfSplit(k, others.length, size, count) *
        ways.reduce(
          (sofar, times, sum) => (deviation(sum + (size - k) * commonest) >= observed ? sofar + times : sofar),
          0,
        ),
    ),
  );
  return observed === 0 ? 1 : Math.min(1, p);
}
