// Crossovers that keep some of one parent's elements in place, and fill in the rest in the other parent's order.
import { coins, distinctSegment, fromOneChoice } from "./choices.js";
import type { CrossoverModel } from "./model.js";
import { scratch } from "./scratch.js";

const keptElements = scratch();

/** `b` is read, and the free places are filled, from position `start` and going round. */
function keepAndFill(a: Int32Array, b: Int32Array, kept: Int32Array, child: Int32Array, start = 0): void {
  const n = a.length;
  const isKept = keptElements(n);
  for (let k = 0; k < n; k++) isKept[a[k]] = kept[k];
  child.set(a);
  for (let read = start, write = start; read < start + n; read++) {
    const element = b[read % n];
    if (isKept[element]) continue;
    while (kept[write % n]) write++;
    child[write++ % n] = element;
  }
}

/**
 * Order crossover (Davis, 1985), as DEAP's `cxOrdered`. A segment of `a` stays. The other elements are listed as they
 * come in `b` from the position after it, going round, and fill the free places from there.
 */
export const ox: CrossoverModel = {
  name: "ox",
  description: "Order: keeps a segment, and fills on from its end in the other parent's order",
  kernelCross: "OX",
  python: { piece: "ox" },
  mate: fromOneChoice(distinctSegment, (a, b, kept, child) => keepAndFill(a, b, kept, child, kept.lastIndexOf(1) + 1)),
};

/** Non-wrapping order crossover (Cicirello, 2006), as pymoo's `OrderCrossover`: `ox`, listed and filled from position 0. */
export const nwox: CrossoverModel = {
  name: "nwox",
  description: "Non-wrapping order: keeps a segment, and fills from the left in the other parent's order",
  kernelCross: "NWOX",
  python: { piece: "nwox" },
  mate: fromOneChoice(distinctSegment, keepAndFill),
};

/**
 * Uniform order-based crossover (Syswerda, 1991), as Chips-n-Salsa's `UniformOrderBasedCrossover`. Each position keeps
 * the element of `a` with chance 1/2, and the rest fill the gaps from the left in the order of `b`.
 */
export const uobx: CrossoverModel = {
  name: "uobx",
  description: "Uniform order-based: keeps about half of the positions, and fills in the other parent's order",
  kernelCross: "UOBX",
  python: { piece: "uobx" },
  mate: fromOneChoice(coins, keepAndFill),
};
