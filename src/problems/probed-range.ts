import { createRandom, randomPermutation } from "../random/random.js";
import { range } from "../stats/summary.js";
import type { ProblemModel } from "./model.js";

const PROBES = 32;

/** The least and greatest value of a few random permutations: a scale for figures whose own samples are all equal. */
export function probedRange({ n, value }: ProblemModel): [number, number] {
  const random = createRandom(0, "range");
  return range(Array.from({ length: PROBES }, () => value(randomPermutation(n, random))));
}
