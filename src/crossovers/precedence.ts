// Crossovers that merge the parents from the left, so that an order on which they agree is kept.
import { coins, fromOneChoice, independentSegment } from "./choices.js";
import type { CrossoverModel } from "./model.js";
import { scratch } from "./scratch.js";

const usedElements = scratch();

function merge(a: Int32Array, b: Int32Array, fromB: Int32Array, child: Int32Array): void {
  const isUsed = usedElements(a.length).fill(0);
  for (let k = 0, inA = 0, inB = 0; k < a.length; k++) {
    while (isUsed[a[inA]]) inA++;
    while (isUsed[b[inB]]) inB++;
    child[k] = fromB[k] ? b[inB] : a[inA];
    isUsed[child[k]] = 1;
  }
}

/**
 * Precedence preservative crossover (Bierwirth, Mattfeld and Kopfer, 1996), as Chips-n-Salsa's
 * `PrecedencePreservativeCrossover`. Step k appends the leftmost unused element of `b` if k is in a segment, and of `a`
 * otherwise.
 */
export const ppx: CrossoverModel = {
  name: "ppx",
  description: "Precedence preservative: takes the leftmost unused element, from the other parent within a segment",
  kernelCross: "PPX",
  python: { piece: "ppx" },
  mate: fromOneChoice(independentSegment, merge),
};

/** As Chips-n-Salsa's `UniformPrecedencePreservativeCrossover`: `ppx`, with a coin at each step. */
export const uppx: CrossoverModel = {
  name: "uppx",
  description: "Uniform precedence preservative: takes the leftmost unused element of either parent, by a coin",
  kernelCross: "UPPX",
  python: { piece: "uppx" },
  mate: fromOneChoice(coins, merge),
};
