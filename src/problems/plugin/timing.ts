import { createRandom, randomPermutation } from "../../random/random.js";
import type { Objective } from "../model.js";

const WINDOW_MILLISECONDS = 8;
const WINDOWS = 5;

/** The cost of a plug-in's objective is not known until it has been timed. The best window counts, since noise only slows. */
export function secondsPerEvaluation({ n, value }: Objective): number {
  const random = createRandom(0, "timing");
  const permutations = Array.from({ length: 8 }, () => randomPermutation(n, random));
  let least = Infinity;
  for (let window = 0; window < WINDOWS && !(least < Infinity && least > 0.2); window++) {
    const started = performance.now();
    let evaluations = 0;
    do value(permutations[(window + evaluations++) % permutations.length]);
    while (performance.now() - started < WINDOW_MILLISECONDS);
    least = Math.min(least, (performance.now() - started) / 1000 / evaluations);
  }
  return least;
}
