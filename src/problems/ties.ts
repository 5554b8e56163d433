import { createRandom, randomPermutation } from "../random/random.js";
import type { Objective } from "./model.js";

/** The tie tolerance as a share of a typical value, for use where the problem itself is no longer at hand. */
export function relativeTolerance({ n, value, tolerance }: Objective): number {
  const typical = value(randomPermutation(n, createRandom(0, "typical")));
  return typical === 0 ? 0 : tolerance(typical) / Math.abs(typical);
}
