import { normalTail } from "./distributions.js";
import { exactRankSumP } from "./exact-rank-sum.js";
import { total } from "./summary.js";

function ascendingOrder(values: readonly number[]): number[] {
  return values.map((_, i) => i).toSorted((a, b) => values[a] - values[b]);
}

/** Replaces each value by the least of those within the tolerance of it, so that ties compare equal. */
export function withTiesEqual(values: readonly number[], tolerance: (value: number) => number): number[] {
  const leastOf = new Map<number, number>();
  let limit = -Infinity;
  let least = 0;
  for (const value of Float64Array.from(new Set(values)).toSorted()) {
    if (value > limit) [least, limit] = [value, value + tolerance(value)];
    leastOf.set(value, least);
  }
  return values.map((value) => leastOf.get(value) ?? value);
}

/** Ranks from 1, with ties sharing their mean rank. */
export function ranksOf(values: readonly number[]): number[] {
  const order = ascendingOrder(values);
  const ranks = values.map(() => 0);
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && values[order[end]] === values[order[start]]) end++;
    for (let i = start; i < end; i++) ranks[order[i]] = (start + end + 1) / 2;
  }
  return ranks;
}

/**
 * The two-sided Wilcoxon rank-sum test: exact for small samples or few distinct values, and otherwise by the normal approximation,
 * corrected for ties and not for continuity. `effect` is Vargha and Delaney's A: the chance that a value of x is below one of y, with
 * ties counting half.
 */
export function rankSumTest(x: readonly number[], y: readonly number[]): { p: number; effect: number } {
  const ranks = ranksOf([...x, ...y]);
  const count = ranks.length;
  const pairs = x.length * y.length;
  const above = total(ranks.slice(0, x.length)) - (x.length * (x.length + 1)) / 2;
  const variance = (pairs * total(ranks.map((rank) => (rank - (count + 1) / 2) ** 2))) / (count * (count - 1));
  const p =
    variance > 0
      ? (exactRankSumP(ranks, x.length) ?? 2 * normalTail(Math.abs(above - pairs / 2) / Math.sqrt(variance)))
      : 1;
  return { p, effect: 1 - above / pairs };
}

/** Holm's step-down adjustment of a family of p-values, in the order given. The family may hold more tests than these. */
export function holmAdjusted(ps: readonly number[], family = ps.length): number[] {
  const adjusted = [...ps];
  let floor = 0;
  for (const [step, i] of ascendingOrder(ps).entries()) {
    floor = Math.max(floor, Math.min(1, (family - step) * ps[i]));
    adjusted[i] = floor;
  }
  return adjusted;
}

export interface Comparison {
  p: number;
  pHolm: number;
  effect: number;
}

/** Each sample against one of them, which itself gets undefined. */
export function compareWith(
  samples: readonly number[][],
  reference: number,
  family = samples.length - 1,
): (Comparison | undefined)[] {
  const tests = samples.toSpliced(reference, 1).map((sample) => rankSumTest(sample, samples[reference]));
  const adjusted = holmAdjusted(
    tests.map(({ p }) => p),
    family,
  );
  return tests
    .map((test, i): Comparison | undefined => ({ ...test, pHolm: adjusted[i] }))
    .toSpliced(reference, 0, undefined);
}

/** The same against a sample that was picked for looking best. Any pair could have been picked, so all count as tested. */
export function compareWithPicked(samples: readonly number[][], picked: number): (Comparison | undefined)[] {
  return compareWith(samples, picked, (samples.length * (samples.length - 1)) / 2);
}

/** Applies to all values together a function that keeps their number, and splits them into samples again. */
export function acrossSamples(samples: readonly number[][], change: (values: number[]) => number[]): number[][] {
  const changed = change(samples.flat());
  return samples.map(({ length }) => changed.splice(0, length));
}

export const SIGNIFICANCE = 0.05;
