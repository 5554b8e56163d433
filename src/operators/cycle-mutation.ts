import { distanceModel } from "../distances/registry.js";
import { binomial, factorial, fallingFactorial, forEachSubset } from "../permutation/counting.js";
import { forEachArrangement } from "../permutation/heap.js";
import { type Random, shuffle } from "../random/random.js";
import { sample } from "../random/sample.js";
import { type Ratio, ratio, ratioOfDecimal } from "../stats/ratio.js";
import type { MoveListing, OperatorModel } from "./model.js";
import type { Move } from "./move.js";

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

/** The paper's Cycle(kmax). A kmax above n counts as n. */
export function cycleKmax(kmax: number): OperatorModel {
  return {
    name: `cycle:${kmax}`,
    description: "Induces a cycle of 2 to K elements, each length equally likely",
    distance: distanceModel(`k-cycle:${kmax}`),
    distanceMarksMoves: true,
    cycleLength: { kmax },
    draw: (move, p, random) => drawCycle(move, p.length, 2 + random.int(Math.min(kmax, p.length) - 1), random),
    listing: cycleListing(kmax, (n) => ratio(1, Math.min(kmax, n) - 1)),
  };
}

/** The paper's Cycle(alpha): the chance of length k is proportional to alpha^(k - 2). */
export function cycleAlpha(alpha: number): OperatorModel {
  const logAlpha = Math.log(alpha);
  // Typed storage, because a captured variable would box every double.
  const lengthAndMass = new Float64Array(2);
  return {
    name: `cycle-alpha:${alpha}`,
    description: "Induces a cycle of any length; each further element is A times as likely",
    distance: distanceModel("cycle-edit"),
    distanceMarksMoves: true,
    cycleLength: { kmax: Infinity, alpha },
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
