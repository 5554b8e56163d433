import type { Tier } from "../engine/tier.js";
import type { Task } from "../engine/stage.js";
import { type PortableProblem, unpackProblem } from "../readers/portable.js";
import { BlockKernel, type Cost } from "../kernel/block-kernel.js";
import { type Blocks, LANES } from "../permutation/blocks.js";
import { blocksUnder, type Motions } from "../permutation/orbits.js";
import { rank } from "../permutation/rank.js";
import type { ProblemModel } from "../problems/model.js";
import { costOf, forEachCost, isPricedInBlocks } from "./cost.js";

export interface WalkInput {
  readonly problem: PortableProblem;
  readonly tier: Tier;
  /** Where there are any, one permutation of each orbit is visited. */
  readonly motions?: Motions;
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
  motions = [],
  walked,
}: WalkInput): Promise<{ blocks: Blocks; cost: Cost; kernel?: BlockKernel; model: ProblemModel }> {
  const model = await unpackProblem(problem);
  const blocks = blocksUnder(motions, model.n, walked);
  const cost = costOf(model);
  // Where it would call the objective for each lane, the kernel has nothing to add to a walk that only prices.
  return {
    model,
    blocks,
    cost,
    kernel: tier === "kernel" && isPricedInBlocks(model) ? new BlockKernel(blocks, cost) : undefined,
  };
}

/** Skips no block while the unit may be flat, since a landscape without a quadratic form shows that only by its range. */
function boundedRange(kernel: BlockKernel, unit: number, cutoff: number, problem: ProblemModel): CostRange {
  const range = Float64Array.of(Number.MAX_VALUE, -Number.MAX_VALUE);
  let mayBeFlat = !problem.quadraticForm;
  kernel.forEachBlock(unit, () => {
    range[0] = Math.min(range[0], kernel.leastCost(mayBeFlat ? Infinity : Math.min(range[0], cutoff)));
    if (!mayBeFlat) return;
    for (let lane = 0; lane < LANES; lane++) if (kernel.costs[lane] > range[1]) range[1] = kernel.costs[lane];
    mayBeFlat = range[1] <= range[0] + problem.tolerance(range[0]);
  });
  return [range[0], mayBeFlat ? range[1] : null];
}

export const costRange: Task<WalkInput & { cutoff: number }, CostRange> = {
  url: import.meta.url,
  name: "costRange",
  async prepare(input) {
    const { blocks, cost, kernel, model } = await walkerFor(input);
    const range = new Float64Array(2);
    return (unit) => {
      if (kernel) return boundedRange(kernel, unit, input.cutoff, model);
      range.set([Number.MAX_VALUE, -Number.MAX_VALUE]);
      forEachCost(blocks, unit, cost, (found) => {
        if (found < range[0]) range[0] = found;
        if (found > range[1]) range[1] = found;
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
    const { blocks, cost, kernel } = await walkerFor(input);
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
        forEachCost(blocks, unit, cost, (found, p) => found <= threshold && keep(p));
      }
      return ranks;
    };
  },
};
