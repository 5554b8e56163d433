// Crossovers that swap some of one parent's elements into the places that they have in the other.
import { exchange, inverse } from "../permutation/permutation.js";
import { distinctSegment, fromOneChoice, oneIn } from "./choices.js";
import type { CrossoverModel } from "./model.js";
import { scratch } from "./scratch.js";

const positions = scratch();

function match(a: Int32Array, b: Int32Array, chosen: Int32Array, child: Int32Array): void {
  const positionOf = inverse(a, positions(a.length));
  child.set(a);
  for (let k = 0; k < a.length; k++) {
    if (!chosen[k]) continue;
    const displaced = child[k];
    exchange(child, k, positionOf[b[k]]);
    exchange(positionOf, displaced, b[k]);
  }
}

/**
 * Partially matched crossover (Goldberg and Lingle, 1985), as jMetal's `PMXCrossover`. Start from `a`, and for each
 * position k of a segment, swap `b[k]` into position k.
 */
export const pmx: CrossoverModel = {
  name: "pmx",
  description: "Partially matched: swaps a segment of the other parent into place",
  kernelCross: "PMX",
  python: { piece: "pmx" },
  mate: fromOneChoice(distinctSegment, match),
};

/**
 * Uniform partially matched crossover (Cicirello and Smith, 2000), as Chips-n-Salsa's
 * `UniformPartiallyMatchedCrossover`: `pmx`, over positions chosen each with chance 1/3.
 */
export const upmx: CrossoverModel = {
  name: "upmx",
  description: "Uniform partially matched: swaps about a third of the other parent's elements into place",
  kernelCross: "UPMX",
  python: { piece: "upmx" },
  mate: fromOneChoice((n, random) => oneIn(3, n, random), match),
};
