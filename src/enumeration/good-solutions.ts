import { exchange } from "../permutation/permutation.js";
import { rank } from "../permutation/rank.js";
import type { ProblemModel } from "../problems/model.js";
import { createRandom, randomPermutation } from "../random/random.js";
import { costOf } from "./cost.js";

/**
 * The best cost that a few swap descents reach, and the ranks that have it. No result depends on them:
 * they let the walk skip hopeless blocks, and let a forecast guess how many optima there are.
 */
export function goodSolutions(problem: ProblemModel, descents = 30): { cost: number; ranks: number[] } {
  const { n } = problem;
  const { of } = costOf(problem);
  const random = createRandom(0, "good solutions");
  const ends = Array.from({ length: descents }, () => {
    const p = randomPermutation(n, random);
    let cost = of(p);
    for (let before = Infinity; cost < before;) {
      before = cost;
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < i; j++) {
          exchange(p, i, j);
          const trial = of(p);
          if (trial < cost) cost = trial;
          else exchange(p, i, j);
        }
      }
    }
    return { cost, place: rank(p) };
  });
  const cost = Math.min(...ends.map((end) => end.cost));
  return {
    cost,
    ranks: [...new Set(ends.filter((end) => end.cost <= cost + problem.tolerance(cost)).map(({ place }) => place))],
  };
}
