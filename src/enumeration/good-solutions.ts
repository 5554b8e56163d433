import { exchange } from "../permutation/permutation.js";
import { rank, unrank } from "../permutation/rank.js";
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

/**
 * All that ties with the given solutions and that swaps reach without leaving their plateau. Descents find only a few of a
 * plateau's optima, and a walk's time follows their number. It stops early, with `isWhole` false, beyond `most`.
 */
export function plateauOf(
  problem: ProblemModel,
  { cost, ranks }: ReturnType<typeof goodSolutions>,
  most: number,
): { ranks: number[]; isWhole: boolean } {
  const { n } = problem;
  const { of } = costOf(problem);
  const tolerance = problem.tolerance(cost);
  const found = new Set(ranks);
  const p = new Int32Array(n);
  for (const place of found) {
    if (found.size > most) return { ranks: [...found], isWhole: false };
    unrank(place, p);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < i; j++) {
        exchange(p, i, j);
        const trial = of(p);
        if (trial < cost - tolerance) return plateauOf(problem, { cost: trial, ranks: [rank(p)] }, most);
        if (trial <= cost + tolerance) found.add(rank(p));
        exchange(p, i, j);
      }
    }
  }
  return { ranks: [...found], isWhole: true };
}
