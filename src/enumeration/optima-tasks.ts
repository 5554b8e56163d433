import type { Tier } from "../engine/tier.js";
import type { Task } from "../engine/stage.js";
import { type PortableProblem, unpackProblem } from "../readers/portable.js";
import { BlockKernel } from "../kernel/block-kernel.js";
import { Blocks, LANES } from "../permutation/blocks.js";
import { rank } from "../permutation/rank.js";
import { costOf, kernelFits } from "./cost.js";

export interface WalkInput {
  readonly problem: PortableProblem;
  readonly tier: Tier;
  /** Set only by a forecast. */
  readonly walked?: number;
}

/**
 * A unit's least and greatest cost. Where a bound skipped blocks, the greatest is null, and the least
 * is only known to be right if it is within the cutoff.
 */
export type CostRange = [least: number, greatest: number | null];

async function walkerFor({
  problem,
  tier,
  walked,
}: WalkInput): Promise<{ blocks: Blocks; of: (p: Int32Array) => number; kernel?: BlockKernel }> {
  const model = await unpackProblem(problem);
  const blocks = new Blocks(model.n, walked);
  const cost = costOf(model);
  // Without a quadratic form, the kernel has nothing to add to a walk that only prices.
  return {
    blocks,
    of: cost.of,
    kernel: tier === "kernel" && cost.form && kernelFits(model.n) ? new BlockKernel(blocks, cost) : undefined,
  };
}

export const costRange: Task<WalkInput & { cutoff: number }, CostRange> = {
  url: import.meta.url,
  name: "costRange",
  async prepare(input) {
    const { blocks, of, kernel } = await walkerFor(input);
    const range = new Float64Array(2);
    return (unit) => {
      range.set([Number.MAX_VALUE, -Number.MAX_VALUE]);
      if (kernel) {
        kernel.forEachBlock(unit, () => {
          range[0] = Math.min(range[0], kernel.leastCost(Math.min(range[0], input.cutoff)));
        });
        return [range[0], null];
      }
      blocks.forEachInUnit(unit, (p) => {
        const cost = of(p);
        if (cost < range[0]) range[0] = cost;
        if (cost > range[1]) range[1] = cost;
      });
      return [range[0], range[1]];
    };
  },
};

/** The ranks of a unit's permutations that cost no more than `threshold`, up to one more than `most`. */
export const ranksWithin: Task<WalkInput & { threshold: number; most: number }, number[]> = {
  url: import.meta.url,
  name: "ranksWithin",
  async prepare(input) {
    const { blocks, of, kernel } = await walkerFor(input);
    const { threshold, most } = input;
    const scratch = new Int32Array(blocks.n);
    return (unit) => {
      const ranks: number[] = [];
      const keep = (p: Int32Array): unknown => ranks.length > most || ranks.push(rank(p));
      if (kernel) {
        kernel.forEachBlock(unit, () => {
          if (ranks.length > most || kernel.leastCost(threshold) > threshold) return;
          for (let lane = 0; lane < LANES; lane++) {
            if (kernel.costs[lane] <= threshold) keep(blocks.inLane(kernel.block, lane, scratch));
          }
        });
      } else {
        blocks.forEachInUnit(unit, (p) => of(p) <= threshold && keep(p));
      }
      return ranks;
    };
  },
};
