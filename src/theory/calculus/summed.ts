// Mean changes as sums over the length of a move, for n far past any listing.
import type { Fraction } from "mathjs";
import type { Counted, DistanceDefinition } from "../../distances/model.js";
import type { OperatorModel, SegmentAction } from "../../operators/model.js";
import { representative } from "../../permutation/cycle-types.js";
import { ratioOfDecimal, ratioToNumber } from "../../stats/ratio.js";
import { total } from "../../stats/summary.js";
import { mathjs } from "../../support/mathjs.js";
import { BLOCK_SUMS } from "./block-sums.js";

/** A fraction, or a double where the fraction would run to thousands of digits. */
export type Amount = Fraction | number;

const SHORTEST_SUMMED = 5;
const LONGEST_SCRAMBLE_FRACTION = 40;
const MOST_FRACTION_TERMS = 200;
const MOST_MEASURED_CYCLES = 10_000;

const plus = (a: Amount, b: Amount): Amount => mathjs().add<Amount>(a, b);
const times = (a: Amount, b: Amount): Amount => mathjs().multiply(a, b) as Amount;
const over = (a: Amount, b: Amount): Amount => mathjs().divide(a, b) as Amount;

function quotient(asFraction: boolean, numerator: bigint | number, denominator: bigint | number = 1): Amount {
  return asFraction
    ? mathjs().fraction(BigInt(numerator), BigInt(denominator))
    : Number(numerator) / Number(denominator);
}

/** A fraction if all the amounts are. */
export function weightedMean(amounts: readonly Amount[], weights: readonly number[]): Amount {
  const asFraction = amounts.every((amount) => typeof amount !== "number");
  const alike = amounts.map((amount) =>
    asFraction || typeof amount === "number" ? amount : ratioToNumber({ numerator: amount.n, denominator: amount.d }),
  );
  return alike.map((amount, i) => times(amount, quotient(asFraction, weights[i], total(weights)))).reduce(plus);
}

function overSegments(n: number, change: (length: number) => number): Amount {
  let sum = 0n;
  for (let length = 2; length <= n; length++) sum += BigInt((n - length + 1) * change(length));
  return quotient(true, 2n * sum, n * (n - 1));
}

/** The mean over all shuffles of a segment, scaled up because the one that changes nothing is never drawn. */
function overScrambles(n: number, edges: boolean): Amount {
  const asFraction = n <= LONGEST_SCRAMBLE_FRACTION;
  let sum = quotient(asFraction, 0);
  let shuffles = 1n;
  for (let length = 2; length <= n; length++) {
    // Past this length the scale is 1 to the last bit of a double.
    if (length <= LONGEST_SCRAMBLE_FRACTION) shuffles *= BigInt(length);
    const change =
      edges && length >= n - 1 ? quotient(asFraction, n * (n - 3), n - 1) : quotient(asFraction, length - 1);
    sum = plus(
      sum,
      times(times(change, quotient(asFraction, n - length + 1)), quotient(asFraction, shuffles, shuffles - 1n)),
    );
  }
  return over(sum, quotient(asFraction, n * (n - 1), 2));
}

const SEGMENT_SUMS: Record<SegmentAction, Record<Counted, (n: number) => Amount>> = {
  reverse: {
    positions: (n) => overSegments(n, (length) => length - (length % 2)),
    edges: (n) => overSegments(n, (length) => (length <= n - 2 ? 2 : 0)),
  },
  rotate: {
    positions: (n) => overSegments(n, (length) => length),
    edges: (n) => overSegments(n, (length) => (length === n ? 0 : length === 2 || length === n - 1 ? 2 : 3)),
  },
  shuffle: { positions: (n) => overScrambles(n, false), edges: (n) => overScrambles(n, true) },
};

/**
 * An edge with one end moved survives with chance 1 / (n - 2). One with both ends moved survives surely
 * in a swap, and otherwise with chance 2 (k - 2) / ((k - 1) (n - 2)).
 */
function edgesLostToCycle(k: number, n: number, asFraction: boolean): Amount {
  const withBothEnds = k === 2 ? 0n : BigInt(k) * BigInt((k - 1) * (n - 2) - 2 * (k - 2));
  const lost = BigInt(2 * k * (n - k)) * BigInt(n - 3) + withBothEnds;
  return quotient(asFraction, lost, (n - 1) * (n - 2));
}

/** What a cycle of k elements changes. */
const CYCLE_CHANGES: Record<Counted, (k: number, n: number, asFraction: boolean) => Amount> = {
  positions: (k, _, asFraction) => quotient(asFraction, k),
  edges: edgesLostToCycle,
};

function overCycles(
  { kmax, alpha = 1 }: { kmax: number; alpha?: number },
  distance: DistanceDefinition,
  n: number,
): Amount | undefined {
  const asFraction = Math.min(kmax, n) <= MOST_FRACTION_TERMS;
  // In doubles, lengths whose chance is below 1e-25 add nothing.
  const longest = Math.min(kmax, n, asFraction || alpha === 1 ? n : 3 + Math.log(1e-25) / Math.log(alpha));
  const { counts, family } = distance;
  if (!counts && (family !== "cycle-type" || longest > MOST_MEASURED_CYCLES)) return undefined;
  const change = (k: number): Amount =>
    counts
      ? CYCLE_CHANGES[counts](k, n, asFraction)
      : quotient(asFraction, distance.ofRelative(representative([k]), new Int32Array(k + 1)));
  const decimal = ratioOfDecimal(alpha);
  const decay = asFraction ? quotient(true, decimal.numerator, decimal.denominator) : alpha;
  let [sum, mass, weight] = [0, 0, 1].map((start) => quotient(asFraction, start));
  for (let k = 2; k <= longest; k++)
    [sum, mass, weight] = [plus(sum, times(weight, change(k))), plus(mass, weight), times(weight, decay)];
  return over(sum, mass);
}

/** Undefined where no sum is known for the pair. */
export function summedChange(operator: OperatorModel, distance: DistanceDefinition, n: number): Amount | undefined {
  const { cycleLength, segmentAction, blockAction, distanceMarksMoves } = operator;
  if (n < SHORTEST_SUMMED) return undefined;
  if (cycleLength) return overCycles(cycleLength, distance, n);
  if (blockAction && distance.counts) {
    const { numerator, denominator } = BLOCK_SUMS[blockAction](distance.counts, n);
    return quotient(true, numerator, denominator);
  }
  if (!segmentAction) return undefined;
  if (distance.counts) return SEGMENT_SUMS[segmentAction][distance.counts](n);
  return distanceMarksMoves && operator.distance?.definition === distance ? quotient(true, 1) : undefined;
}
