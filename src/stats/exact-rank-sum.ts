import { groupBy } from "../support/grouping.js";
import { total } from "./summary.js";

/** Two samples of up to this many values together are small. */
const SMALL = 50;
/** So are larger ones in which all but this many values tie, up to a size at which the count is still quick. */
const FEW_UNTIED = 24;
const LARGEST_MOSTLY_TIED = 400;

/** Samples of any size have few distinct values if their ties can be shared out in at most this many ways. */
const MOST_SHARINGS = 3e5;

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

/** The chance of a far sum, over how many of each tie fall into the sample. The largest tie must come last. */
function chanceOverTies(ties: readonly number[][], size: number, isFar: (sum: number) => boolean): number {
  const count = total(ties.map(({ length }) => length));
  const logFactorial = new Float64Array(count + 1);
  for (let i = 2; i <= count; i++) logFactorial[i] = logFactorial[i - 1] + Math.log(i);
  const logChoose = (all: number, k: number): number => logFactorial[all] - logFactorial[k] - logFactorial[all - k];
  const from = (at: number, wanted: number, left: number, sum: number, logChance: number): number => {
    if (at === ties.length) return isFar(sum) ? Math.exp(logChance) : 0;
    const { length, 0: score } = ties[at];
    let chance = 0;
    for (let k = Math.max(0, wanted - (left - length)); k <= Math.min(length, wanted); k++)
      chance += from(at + 1, wanted - k, left - length, sum + k * score, logChance + logChoose(length, k));
    return chance;
  };
  return from(0, size, count, 0, -logChoose(count, size));
}

/**
 * The share of all ways to split the ranks whose rank sum lies at least as far from its mean as that of the first
 * `size` ranks does. Undefined where the samples are neither small nor of few distinct values.
 */
export function exactRankSumP(ranks: readonly number[], size: number): number | undefined {
  const count = ranks.length;
  // Doubled, ranks are whole. The largest tie needs no counting, since all its members score the same.
  const scores = ranks.map((rank) => 2 * rank - 2);
  const ties = groupBy(scores, (score) => score).toSorted((a, b) => a.length - b.length);
  const [commonest] = ties[ties.length - 1];
  const others = scores.filter((score) => score !== commonest).toSorted((a, b) => a - b);
  const deviation = (sum: number): number => Math.abs(sum - size * (count - 1));
  const observed = deviation(total(scores.slice(0, size)));
  if (observed === 0) return 1;

  if (count > LARGEST_MOSTLY_TIED || (count > SMALL && others.length > FEW_UNTIED)) {
    const sharings = ties.slice(0, -1).reduce((product, { length }) => product * (length + 1), 1);
    if (sharings > MOST_SHARINGS) return undefined;
    return Math.min(
      1,
      chanceOverTies(ties, size, (sum) => deviation(sum) >= observed),
    );
  }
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
  return Math.min(1, p);
}
