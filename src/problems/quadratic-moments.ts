import { fallingFactorial } from "../permutation/counting.js";
import { add, commonMultiples, exactSum, multiply, subtract } from "../stats/exact.js";
import { type Ratio, ratio } from "../stats/ratio.js";
import type { QuadraticForm } from "./objective.js";

/** For each index, the first place that has the same, as digits in base 4: (3, 5, 3, 1) gives 0103. */
function patternOf(i: number, j: number, k: number, l: number): number {
  const third = k === i ? 0 : k === j ? 1 : 2;
  return (j === i ? 0 : 16) + 4 * third + (l === i ? 0 : l === j ? 1 : l === k ? 2 : 3);
}

function distinctIndexes(pattern: number): number {
  return new Set([0, pattern >> 4, (pattern >> 2) & 3, pattern & 3]).size;
}

/** For each pattern, the sum of the products of `order` entries whose indexes coincide in that way. */
function sumsByPattern(matrix: Float64Array, n: number, order: 1 | 2): Map<number, Ratio> {
  const { multiples, denominator } = commonMultiples(matrix);
  const entries = multiples.flatMap((value, at) => (value === 0n ? [] : [{ value, i: Math.floor(at / n), j: at % n }]));
  const sums = new Map<number, bigint>();
  for (const first of entries) {
    for (const second of order === 2 ? entries : [{ ...first, value: 1n }]) {
      const pattern = patternOf(first.i, first.j, second.i, second.j);
      sums.set(pattern, (sums.get(pattern) ?? 0n) + first.value * second.value);
    }
  }
  return new Map(Array.from(sums, ([pattern, sum]) => [pattern, ratio(sum, denominator ** BigInt(order))]));
}

/** A uniform permutation sends indexes to any others of the same pattern with equal chance. */
function rawMoment({ a, b }: QuadraticForm, n: number, order: 1 | 2): Ratio {
  const sumsOfB = sumsByPattern(b, n, order);
  let moment = ratio(0);
  for (const [pattern, sumOfA] of sumsByPattern(a, n, order)) {
    const chance = ratio(1, fallingFactorial(n, distinctIndexes(pattern)));
    moment = add(moment, multiply(chance, multiply(sumOfA, sumsOfB.get(pattern) ?? ratio(0))));
  }
  return moment;
}

/** Hoeffding's variance is the sum of squares of the entries, less their rows' and columns' means, over n - 1. */
function linearMoments(linear: Float64Array, n: number): { mean: Ratio; variance: Ratio } {
  const { multiples, denominator } = commonMultiples(linear);
  const [rows, columns] = [0, 1].map(() => Array<bigint>(n).fill(0n));
  for (const [at, entry] of multiples.entries()) {
    rows[Math.floor(at / n)] += entry;
    columns[at % n] += entry;
  }
  const [size, sum] = [BigInt(n), rows.reduce((all, row) => all + row)];
  const squares = (values: bigint[]): bigint => values.reduce((all, value) => all + value * value, 0n);
  const centred = size * size * squares(multiples) - size * (squares(rows) + squares(columns)) + sum * sum;
  return {
    mean: ratio(sum, size * denominator),
    variance: ratio(centred, size * size * BigInt(Math.max(1, n - 1)) * denominator * denominator),
  };
}

/** The exact mean and variance of a quadratic objective over all n! permutations, in O(n^4). */
export function quadraticMoments(form: QuadraticForm, n: number): { mean: Ratio; variance: Ratio } {
  if (form.linear) {
    const { mean, variance } = linearMoments(form.linear, n);
    return { mean: add(mean, exactSum([form.constant])), variance };
  }
  const mean = rawMoment(form, n, 1);
  return {
    mean: add(mean, exactSum([form.constant])),
    variance: subtract(rawMoment(form, n, 2), multiply(mean, mean)),
  };
}
