import { createRandom, randomPermutation } from "../../random/random.js";
import { valuesOf } from "../batches.js";
import type { Objective } from "../model.js";

const WINDOW_MILLISECONDS = 8;
const WINDOWS = 5;
const MOST_IN_A_BATCH = 256;

/** The best window counts, since noise only slows. */
function secondsPerCall(call: (count: number) => unknown): number {
  let least = Infinity;
  for (let window = 0; window < WINDOWS && !(least < Infinity && least > 0.2); window++) {
    const started = performance.now();
    let calls = 0;
    do call(window + calls++);
    while (performance.now() - started < WINDOW_MILLISECONDS);
    least = Math.min(least, (performance.now() - started) / 1000 / calls);
  }
  return least;
}

/**
 * The cost of a plug-in's objective is not known until it has been timed. `shareAlone` is the part of the evaluations
 * that cannot go in batches, each of which costs a program a round trip.
 */
export function secondsPerEvaluation(objective: Objective, shareAlone = 0): number {
  const { n, value, values } = objective;
  const random = createRandom(0, "timing");
  const permutations = Array.from({ length: 8 }, () => randomPermutation(n, random));
  const alone = secondsPerCall((count) => value(permutations[count % permutations.length]));
  const size = Math.min(MOST_IN_A_BATCH, Math.floor(WINDOW_MILLISECONDS / 1000 / alone));
  if (!values || size < 2) return alone;
  const batch = Array.from({ length: size }, (_, i) => permutations[i % permutations.length]);
  const batched = secondsPerCall(() => valuesOf(objective, (add) => batch.forEach((p) => add(p)))) / size;
  return shareAlone * alone + (1 - shareAlone) * Math.min(alone, batched);
}
