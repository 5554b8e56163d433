import type { Runner } from "../../engine/runner.js";
import { sharedArray } from "../../engine/shared-memory.js";
import type { Task } from "../../engine/stage.js";
import { packProblem, type PortableProblem, unpackProblem } from "../../readers/portable.js";
import { BlockKernel, type Cost } from "../../kernel/block-kernel.js";
import { areNarrow } from "../../kernel/neighbourhood-kernel.js";
import { LANES } from "../../permutation/blocks.js";
import { factorial } from "../../permutation/counting.js";
import type { Motions } from "../../permutation/orbits.js";
import { rank } from "../../permutation/rank.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import { forEachValue } from "../../problems/batches.js";
import { costSign, type ProblemModel } from "../../problems/model.js";
import { type Bins, binOf, binsFor, zeros } from "../../stats/bins.js";
import { costOf, costOfInverse, kernelFits } from "../../enumeration/cost.js";
import { walkStage } from "../../enumeration/optima.js";
import { motionsOfCosts } from "./symmetry.js";

/** Exact measures are the default up to here, and `exact` adds one more, at about 30 bytes a permutation, or 38 for a user's objective. */
export const LONGEST_BY_DEFAULT = 10;
export const LONGEST_COST_ATLAS = 11;
/** Up to here a look-up beats even a built-in objective. */
const LONGEST_IN_CACHE = 8;

/**
 * Every permutation's cost, by its index in the atlas layout and in memory that all threads share. Costs
 * that tie are made equal. A permutation's place is its rank by cost and then lexicographically, so that
 * "the best neighbour, ties broken" is simply the least place.
 */
export interface CostAtlas {
  readonly n: number;
  /** Turns a cost back into the objective. */
  readonly sign: number;
  readonly costs: Float64Array;
  /** The objective itself, with ties left as they are. Only where it is quicker to look up than to work out. */
  readonly values?: Float64Array;
  readonly places: Int32Array;
  /** The index at each place. */
  readonly order: Int32Array;
  /** For each index, the number of lower costs, in as few bytes as hold it. */
  readonly levels: Uint8Array | Uint16Array | Int32Array;
  /** The first place of each level, and of none. */
  readonly levelStarts: Int32Array;
  /** Whether the costs are whole numbers that lie close together. */
  readonly isNarrow: boolean;
  /** They keep every cost. */
  readonly motions: Motions;
  /** Of the objective. */
  readonly bins: Bins;
  /** Its mean, variance and histogram over all permutations. */
  readonly spread: { mean: number; variance: number; counts: number[] };
}

/** The places below this are better than the entry at `index`. */
export function tiesFrom({ levels, levelStarts }: CostAtlas, index: number): number {
  return levelStarts[levels[index]];
}

/** The places from this on are worse. */
export function tiesTo({ levels, levelStarts }: CostAtlas, index: number): number {
  return levelStarts[levels[index] + 1];
}

/** For schedules only: their blocks round as the objective does, which those of a quadratic form do not. */
function fillInKernel(
  layout: AtlasLayout,
  cost: Cost,
  costs: Float64Array,
  indexOfRank: Int32Array,
): (unit: number) => null {
  const kernel = new BlockKernel(layout, costOfInverse(cost, layout.n));
  const p = new Int32Array(layout.n);
  return (unit) => {
    kernel.forEachBlock(unit, () => {
      const start = (unit * layout.blocksPerUnit + layout.heads.laneOf(kernel.block)) * LANES;
      kernel.leastCost(Infinity);
      costs.set(kernel.costs, start);
      for (let index = start; index < start + LANES; index++) indexOfRank[rank(layout.permutationAt(index, p))] = index;
    });
    return null;
  };
}

export const fillCosts: Task<{ problem: PortableProblem; costs: Float64Array; indexOfRank: Int32Array }, null> = {
  url: import.meta.url,
  name: "fillCosts",
  async prepare({ problem, costs, indexOfRank }) {
    const model = await unpackProblem(problem);
    const { n, sense } = model;
    const layout = new AtlasLayout(n);
    const cost = costOf(model);
    if (cost.schedule && kernelFits(n)) return fillInKernel(layout, cost, costs, indexOfRank);
    const sign = costSign(sense);
    const p = new Int32Array(n);
    return (unit) => {
      const first = unit * layout.unitSize;
      let index = first;
      forEachValue(
        model,
        (add) => {
          for (let i = 0; i < layout.unitSize; i++) add(layout.permutationAt(first + i, p));
        },
        (value, listed) => {
          costs[index] = sign * value;
          indexOfRank[rank(listed)] = index++;
        },
      );
      return null;
    };
  },
};

/** The least cost of each group of ties, and the first place of each group and of none. */
function levelsOf(
  costs: Float64Array,
  tolerance: (value: number) => number,
): { least: Float64Array; levelStarts: Int32Array } {
  const sorted = costs.toSorted();
  const starts = new Int32Array(costs.length + 1);
  let levels = 0;
  for (let place = 0, limit = -Infinity; place < sorted.length; place++) {
    const cost = sorted[place];
    if (cost <= limit) continue;
    limit = cost + tolerance(cost);
    sorted[levels] = cost;
    starts[levels++] = place;
  }
  starts[levels] = costs.length;
  const levelStarts = sharedArray(Int32Array, levels + 1);
  levelStarts.set(starts.subarray(0, levels + 1));
  return { least: sorted.subarray(0, levels), levelStarts };
}

function lastAtMost(ascending: Float64Array, value: number): number {
  let low = 0;
  for (let span = ascending.length; span > 1; span -= span >> 1)
    low += +(ascending[low + (span >> 1)] <= value) * (span >> 1);
  return low;
}

export async function buildCostAtlas(problem: ProblemModel, runner: Runner): Promise<CostAtlas> {
  const { n } = problem;
  const size = factorial(n);
  const costs = sharedArray(Float64Array, size);
  const [places, order] = [0, 1].map(() => sharedArray(Int32Array, size));
  // `order` holds each rank's index until the places are known.
  const input = { problem: packProblem(problem), costs, indexOfRank: order };
  await runner.run(
    walkStage(problem, "evaluating every permutation", fillCosts, input, problem.data !== undefined && size < 1e4),
  );

  const sign = costSign(problem.sense);
  const values = !problem.data || n <= LONGEST_IN_CACHE ? sharedArray(Float64Array, size) : undefined;
  values?.forEach((_, index) => (values[index] = sign * costs[index]));
  const { least, levelStarts } = levelsOf(costs, problem.tolerance);
  const Levels = least.length <= 2 ** 8 ? Uint8Array : least.length <= 2 ** 16 ? Uint16Array : Int32Array;
  const levels = sharedArray<CostAtlas["levels"]>(Levels, size);
  const taken = levelStarts.slice(0, least.length);
  for (let i = 0; i < size; i++) {
    const index = order[i];
    const level = lastAtMost(least, costs[index]);
    costs[index] = least[level];
    levels[index] = level;
    places[index] = taken[level]++;
  }
  for (let index = 0; index < size; index++) order[places[index]] = index;
  const bins = binsFor(
    least.map((cost) => sign * cost),
    problem.tolerance,
  );
  const motions = motionsOfCosts(new AtlasLayout(n), costs, problem.symmetry?.motions ?? []);
  const [isNarrow, spread] = [areNarrow(least), spreadOf(costs, sign, bins)];
  return { n, sign, costs, values, places, order, levels, levelStarts, isNarrow, motions, bins, spread };
}

function spreadOf(costs: Float64Array, sign: number, bins: Bins): CostAtlas["spread"] {
  const counts = zeros(bins.count);
  let [sum, squares] = [0, 0];
  for (let i = 0; i < costs.length; i++) sum += costs[i] - costs[0];
  // Kept apart from the first cost, which may be large enough to round it away.
  const offset = sum / costs.length;
  for (let i = 0; i < costs.length; i++) {
    squares += (costs[i] - costs[0] - offset) ** 2;
    counts[binOf(bins, sign * costs[i])]++;
  }
  return { mean: sign * (costs[0] + offset), variance: squares / costs.length, counts };
}
