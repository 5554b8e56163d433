// Mean changes as sums over the length of a move, for n far past any listing.
import type { Fraction } from "mathjs";
import type { DistanceDefinition } from "../../distances/model.js";
import type { OperatorModel } from "../../operators/model.js";
import { representative } from "../../permutation/cycle-types.js";
import { ratioOfDecimal } from "../../stats/ratio.js";
import { mathjs } from "../../support/mathjs.js";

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

/** What a move on a segment of a given length changes. */
const SEGMENT_CHANGES: Record<string, ((length: number, n: number) => number) | undefined> = {
  "reversal exact-match": (length) => length - (length % 2),
  "reversal cyclic-edge": (length, n) => (length <= n - 2 ? 2 : 0),
  "insertion exact-match": (length) => length,
  "insertion cyclic-edge": (length, n) => (length === n ? 0 : length === 2 || length === n - 1 ? 2 : 3),
  "insertion reinsertion": () => 1,
  "scramble scramble": () => 1,
};

function overSegments(n: number, change: (length: number, n: number) => number): Amount {
  let sum = 0n;
  for (let length = 2; length <= n; length++) sum += BigInt((n - length + 1) * change(length, n));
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

/**
 * An edge with one end moved survives with chance 1 / (n - 2). One with both ends moved survives surely
 * in a swap, and otherwise with chance 2 (k - 2) / ((k - 1) (n - 2)).
 */
function edgesLostToCycle(k: number, n: number, asFraction: boolean): Amount {
  const withBothEnds = k === 2 ? 0n : BigInt(k) * BigInt((k - 1) * (n - 2) - 2 * (k - 2));
  const lost = BigInt(2 * k * (n - k)) * BigInt(n - 3) + withBothEnds;
  return quotient(asFraction, lost, (n - 1) * (n - 2));
}

function overCycles(
  { kmax, alpha = 1 }: { kmax: number; alpha?: number },
  distance: DistanceDefinition,
  n: number,
): Amount | undefined {
  const asFraction = Math.min(kmax, n) <= MOST_FRACTION_TERMS;
  // In doubles, lengths whose chance is below 1e-25 add nothing.
  const longest = Math.min(kmax, n, asFraction || alpha === 1 ? n : 3 + Math.log(1e-25) / Math.log(alpha));
  const isMeasured = distance.name !== "exact-match" && distance.name !== "cyclic-edge";
  if (isMeasured && (distance.family !== "cycle-type" || longest > MOST_MEASURED_CYCLES)) return undefined;
  const change = (k: number): Amount => {
    if (distance.name === "cyclic-edge") return edgesLostToCycle(k, n, asFraction);
    return quotient(asFraction, isMeasured ? distance.ofRelative(representative([k]), new Int32Array(k + 1)) : k);
  };
  const decimal = ratioOfDecimal(alpha);
  const decay = asFraction ? quotient(true, decimal.numerator, decimal.denominator) : alpha;
  let [sum, mass, weight] = [0, 0, 1].map((start) => quotient(asFraction, start));
  for (let k = 2; k <= longest; k++)
    [sum, mass, weight] = [plus(sum, times(weight, change(k))), plus(mass, weight), times(weight, decay)];
  return over(sum, mass);
}

/** Undefined where no sum is known for the pair. */
export function summedChange(operator: OperatorModel, distance: DistanceDefinition, n: number): Amount | undefined {
  if (operator.plugin || n < SHORTEST_SUMMED) return undefined;
  if (operator.cycleLength) return overCycles(operator.cycleLength, distance, n);
  const change = SEGMENT_CHANGES[`${operator.name} ${distance.name}`];
  if (change) return overSegments(n, change);
  const edges = distance.name === "cyclic-edge";
  return operator.name === "scramble" && (edges || distance.name === "exact-match")
    ? overScrambles(n, edges)
    : undefined;
}
