import { checkedPermutation, inverse, type Permutation } from "../permutation/permutation.js";
import type { Random } from "../random/random.js";

/**
 * Cycle crossover (paper, section 2.3): the two children are the parents with the elements of one
 * permutation cycle exchanged. The cycle is the one through a uniformly random position.
 */
export function cycleCrossover(first: Permutation, second: Permutation, random: Random): [number[], number[]] {
  const positionInFirst = inverse(checkedPermutation("The first parent", first));
  checkedPermutation("The second parent", second, first.length);
  const children: [number[], number[]] = [Array.from(first), Array.from(second)];
  if (first.length === 0) return children;
  const start = random.int(first.length);
  let position = start;
  do {
    children[0][position] = second[position];
    children[1][position] = first[position];
    position = positionInFirst[second[position]];
  } while (position !== start);
  return children;
}
