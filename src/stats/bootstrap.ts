import type { Random } from "../random/random.js";

/** The sum of as many blocks as there are, drawn with replacement. */
export function resampledSum(blocks: readonly Float64Array[], random: Random): Float64Array {
  const sum = new Float64Array(blocks[0].length);
  for (let drawn = 0; drawn < blocks.length; drawn++) {
    const block = blocks[random.int(blocks.length)];
    for (let i = 0; i < sum.length; i++) sum[i] += block[i];
  }
  return sum;
}

/**
 * Half the width of a 95% interval: as far as the replicates reach to either side. Percentiles alone fail where an
 * estimate cannot pass a bound, since its errors and those of its replicates then all point away from the bound.
 */
export function bootstrapReach(value: number, replicates: readonly number[]): number {
  const sorted = Float64Array.from(replicates).toSorted();
  const outside = Math.max(0, Math.floor(0.025 * (sorted.length + 1)) - 1);
  return Math.max(value - sorted[outside], sorted[sorted.length - 1 - outside] - value);
}
