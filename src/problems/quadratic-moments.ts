import { fallingFactorial } from "../permutation/counting.js";
import { add, commonMultiples, exactSum, multiply, subtract } from "../stats/exact.js";
import { type Ratio, ratio } from "../stats/ratio.js";
import type { QuadraticForm } from "./objective.js";

/**
 * Sums of entries, or of products of two, by which of their indexes coincide. Each is given with its number of distinct
 * indexes. A uniform permutation sends those to any others with equal chance.
 */
type Patterns = readonly (readonly [distinct: number, sum: bigint])[];

function patternsOf(multiples: readonly bigint[], n: number): { single: Patterns; double: Patterns } {
  const [rows, columns] = [0, 1].map(() => Array<bigint>(n).fill(0n));
  let [squares, mirrored] = [0n, 0n];
  for (const [at, entry] of multiples.entries()) {
    const [i, j] = [Math.floor(at / n), at % n];
    if (i === j) continue;
    rows[i] += entry;
    columns[j] += entry;
    squares += entry * entry;
    mirrored += entry * multiples[j * n + i];
  }
  const diagonal = rows.map((_, i) => multiples[i * n + i]);
  const dot = (x: bigint[], y: bigint[]): bigint => x.reduce((sum, value, i) => sum + value * y[i], 0n);
  const [on, off] = [diagonal, rows].map((values) => values.reduce((sum, value) => sum + value, 0n));
  const [onWithRow, onWithColumn] = [dot(diagonal, rows), dot(diagonal, columns)];
  const [sameRow, sameColumn] = [dot(rows, rows) - squares, dot(columns, columns) - squares];
  const chained = dot(rows, columns) - mirrored;
  // A pattern that changes when the two entries change places is listed in both orders.
  const inBothOrders: Patterns = [
    [2, onWithRow], // ii ij
    [2, onWithColumn], // ii ji
    [3, on * off - onWithRow - onWithColumn], // ii jk
    [3, chained], // ij jk
  ];
  return {
    single: [
      [1, on],
      [2, off],
    ],
    double: [
      ...inBothOrders,
      ...inBothOrders,
      [1, dot(diagonal, diagonal)], // ii ii
      [2, on * on - dot(diagonal, diagonal)], // ii jj
      [2, squares], // ij ij
      [2, mirrored], // ij ji
      [3, sameRow], // ij ik
      [3, sameColumn], // ij kj
      [4, off * off - squares - mirrored - sameRow - sameColumn - 2n * chained], // ij kl
    ],
  };
}

function rawMoment(ofA: Patterns, ofB: Patterns, n: number, denominator: bigint): Ratio {
  return ofA
    .map(([distinct, sum], i) =>
      distinct > n ? ratio(0) : ratio(sum * ofB[i][1], denominator * fallingFactorial(n, distinct)),
    )
    .reduce(add);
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

/** The exact mean and variance of a quadratic objective over all n! permutations, in O(n^2). */
export function quadraticMoments(form: QuadraticForm, n: number): { mean: Ratio; variance: Ratio } {
  if (form.linear) {
    const { mean, variance } = linearMoments(form.linear, n);
    return { mean: add(mean, exactSum([form.constant])), variance };
  }
  const [a, b] = [commonMultiples(form.a), commonMultiples(form.b)];
  const [ofA, ofB] = [patternsOf(a.multiples, n), patternsOf(b.multiples, n)];
  const denominator = a.denominator * b.denominator;
  const mean = rawMoment(ofA.single, ofB.single, n, denominator);
  return {
    mean: add(mean, exactSum([form.constant])),
    variance: subtract(rawMoment(ofA.double, ofB.double, n, denominator ** 2n), multiply(mean, mean)),
  };
}
