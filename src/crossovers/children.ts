import { checkedPermutation, type Permutation } from "../permutation/permutation.js";
import type { Random } from "../random/random.js";
import type { CrossoverModel } from "./model.js";

/** Two new children of a caller's parents, which are checked. Parents shorter than `shortest` are copied without a draw. */
export function childrenOf(
  crossover: CrossoverModel,
  parents: readonly [Permutation, Permutation],
  random: Random,
  shortest = 2,
): [number[], number[]] {
  const a = checkedPermutation("The first parent", parents[0]);
  const b = checkedPermutation("The second parent", parents[1], a.length);
  const [first, second] = [a.slice(), b.slice()];
  if (a.length >= shortest) crossover.mate(a, b, first, second, random);
  return [Array.from(first), Array.from(second)];
}
