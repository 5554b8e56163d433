import { inverse, type Permutation } from "../permutation/permutation.js";
import type { Random } from "../random/random.js";
import { childrenOf } from "./children.js";
import type { CrossoverModel } from "./model.js";
import { scratch } from "./scratch.js";

const positions = scratch();

/**
 * Cycle crossover (Oliver, Smith and Holland, 1987), as `CycleCrossover` in Chips-n-Salsa and jMetal. The parents
 * exchange the cycle through one uniform position.
 */
export const cx: CrossoverModel = {
  name: "cx",
  description: "Cycle: the parents exchange one cycle, so each element has its place from one of them",
  kernelCross: "CX",
  python: { piece: "cx" },
  mate(a, b, first, second, random) {
    const positionInA = inverse(a, positions(a.length));
    first.set(a);
    second.set(b);
    const start = random.int(a.length);
    let position = start;
    do {
      first[position] = b[position];
      second[position] = a[position];
      position = positionInA[b[position]];
    } while (position !== start);
  },
};

/**
 * Cycle crossover (paper, section 2.3): the two children are the parents with the elements of one
 * permutation cycle exchanged. The cycle is the one through a uniformly random position.
 */
export function cycleCrossover(first: Permutation, second: Permutation, random: Random): [number[], number[]] {
  // Callers' seeded streams rest on its making a draw for one element too.
  return childrenOf(cx, [first, second], random, 1);
}
