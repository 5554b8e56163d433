import { cycleEdit, kCycle } from "../distances/cycle-based.js";
import { modelOfDefinition } from "../distances/registry.js";
import { binomial, factorial, fallingFactorial, forEachSubset } from "../permutation/counting.js";
import type { CycleType } from "../permutation/cycle-types.js";
import { forEachArrangement } from "../permutation/heap.js";
import { type Random, shuffle } from "../random/random.js";
import { sample } from "../random/sample.js";
import { type Ratio, ratio, ratioOfDecimal } from "../stats/ratio.js";
import { InputError, wholeNumber } from "../support/errors.js";
import type { MoveListing, OperatorDefinition, OperatorSeries } from "./model.js";
import type { Move } from "./move.js";
import { SWAPS } from "./patterns.js";

/** The steps that both forms share: Sample, Shuffle and CreateCycle. */
function drawCycle(move: Move, n: number, k: number, random: Random): void {
  sample(n, k, random, move.positions);
  // Rotating the indexes gives the same cycle, so the last one can stay where it is.
  shuffle(move.positions, random, k - 1);
  move.setCycle(k);
}

/** Lists the cycles of 2 to kmax elements, grouped by their length. */
function cycleListing(kmax: number, lengthProbability: (n: number, k: number) => Ratio): MoveListing {
  return {
    count(n) {
      let count = 0;
      for (let k = 2; k <= Math.min(kmax, n) && count < Infinity; k++) count += binomial(n, k) * factorial(k - 1);
      return count;
    },
    forEach(n, move, visit) {
      for (let k = 2; k <= Math.min(kmax, n); k++) {
        const visitCycle = (): void => {
          move.setCycle(k);
          visit(k);
        };
        forEachSubset(n, k, (subset) => {
          for (let i = 0; i < k; i++) move.positions[i] = subset[i];
          forEachArrangement(move.positions, k - 1, visitCycle);
        });
      }
    },
    probability(n, k) {
      const { numerator, denominator } = lengthProbability(n, k);
      return ratio(numerator * BigInt(k), denominator * fallingFactorial(n, k));
    },
  };
}

/** Accepts the types that have one cycle of 2 to kmax elements, and leave the rest in place. */
export function cyclesUpTo(kmax: number): (type: CycleType) => boolean {
  return (type) => type[0] > 1 && type[0] <= kmax && !(type[1] > 1);
}

/** The paper's Cycle(kmax). A kmax above n counts as n. */
export function cycleKmax(kmax: number): OperatorDefinition {
  const distance = kCycle(kmax);
  return {
    name: `cycle:${kmax}`,
    description: "Induces a cycle of 2 to K elements, each length equally likely",
    distance: modelOfDefinition(distance),
    distanceMarksMoves: true,
    // For 4 it has been checked but not proven, and for 5 it fails at n = 6.
    editDistances: kmax <= 3 ? [distance] : undefined,
    cycleLength: { kmax },
    isMoveType: cyclesUpTo(kmax),
    kernelDraw: "CYCLE_KMAX",
    python: { piece: "cycle_kmax", argument: kmax },
    patterns: SWAPS,
    draw: (move, p, random) => drawCycle(move, p.length, 2 + random.int(Math.min(kmax, p.length) - 1), random),
    listing: cycleListing(kmax, (n) => ratio(1, Math.min(kmax, n) - 1)),
  };
}

/** The paper's Cycle(alpha): the chance of length k is proportional to alpha^(k - 2). */
export function cycleAlpha(alpha: number): OperatorDefinition {
  const logAlpha = Math.log(alpha);
  // Typed storage, because a captured variable would box every double.
  const lengthAndMass = new Float64Array(2);
  return {
    name: `cycle-alpha:${alpha}`,
    description: "Induces a cycle of any length; each further element is A times as likely",
    distance: modelOfDefinition(cycleEdit),
    distanceMarksMoves: true,
    editDistances: [cycleEdit],
    cycleLength: { kmax: Infinity, alpha },
    isMoveType: cyclesUpTo(Infinity),
    kernelDraw: "CYCLE_ALPHA",
    python: { piece: "cycle_alpha", argument: alpha },
    draw(move, p, random) {
      const n = p.length;
      if (lengthAndMass[0] !== n) {
        lengthAndMass[0] = n;
        lengthAndMass[1] = -Math.expm1((n - 1) * logAlpha);
      }
      const k = 2 + Math.floor(Math.log1p(-lengthAndMass[1] * random.float()) / logAlpha);
      drawCycle(move, n, Math.min(k, n) | 0, random);
    },
    listing: cycleListing(Infinity, (n, k) => {
      const { numerator: a, denominator: b } = ratioOfDecimal(alpha);
      return ratio(a ** BigInt(k - 2) * b ** BigInt(n - k) * (b - a), b ** BigInt(n - 1) - a ** BigInt(n - 1));
    }),
  };
}

export const cycleKmaxSeries: OperatorSeries = {
  prefix: "cycle",
  shown: [5, 4, 3],
  member: (parameter) => cycleKmax(wholeNumber("K of cycle:K", Number(parameter), 2)),
};

export const cycleAlphaSeries: OperatorSeries = {
  prefix: "cycle-alpha",
  shown: [0.75, 0.5, 0.25],
  member(parameter) {
    const alpha = Number(parameter);
    if (alpha > 0 && alpha < 1) return cycleAlpha(alpha);
    throw new InputError(`A of cycle-alpha:A is ${parameter}. Give a number strictly between 0 and 1.`);
  },
};
