import type { DistanceDefinition, DistanceModel } from "../distances/model.js";
import type { Task } from "../engine/stage.js";
import { type PortableDistance, unpackDistance, unpackProblem } from "../readers/portable.js";
import { BlockKernel, type Cost, MOST_CYCLE_COLUMNS } from "../kernel/block-kernel.js";
import type { Blocks, Lanes } from "../permutation/blocks.js";
import { blocksUnder } from "../permutation/orbits.js";
import { inverse } from "../permutation/permutation.js";
import { unrank } from "../permutation/rank.js";
import { costOf, forEachCost, kernelFits } from "./cost.js";
import type { WalkInput } from "./optima-tasks.js";
import { isOfFirstFamily, unshiftedAmong } from "./stored-conventions.js";

export interface MomentsInput extends WalkInput {
  readonly optima: Float64Array;
  readonly distances: readonly PortableDistance[];
  /** Taken from every cost before it is squared, so that large objectives lose no accuracy. */
  readonly shift: number;
}

/** The sums of f and f^2, then of d, d^2 and f d for each distance. */
export type Sums = number[];

/** A distance of a permutation, which is in that lane of its block. */
type Measure = (p: Int32Array, lane: number) => number;

/** The distance from a permutation to the nearest of `targets`, one target at a time. */
export function nearestOf(
  distance: DistanceModel,
  targets: readonly Int32Array[],
  n: number,
): (p: Int32Array) => number {
  const { definition } = distance;
  const between = distance.meter(n);
  const positions = definition ? targets.map((target) => inverse(target)) : [];
  const relative = new Int32Array(n);
  const scratch = new Int32Array(n + 1);
  return (p) => {
    let nearest = Infinity;
    for (let target = 0; target < targets.length && nearest > 0; target++) {
      if (definition) for (let i = 0; i < n; i++) relative[i] = positions[target][p[i]];
      nearest = Math.min(nearest, definition ? definition.ofRelative(relative, scratch) : between(p, targets[target]));
    }
    return nearest;
  };
}

/** `nearestOf` where one block holds all permutations. Each relative permutation is measured once, for all targets. */
export function nearestInLanes(
  { ofRelative }: DistanceDefinition,
  targets: readonly Int32Array[],
  lanes: Lanes,
): Measure {
  const { count, length: n, arrangements } = lanes;
  const [relative, scratch] = [new Int32Array(n), new Int32Array(n + 1)];
  const distances = new Float64Array(count).map((_, lane) => {
    for (let i = 0; i < n; i++) relative[i] = arrangements[lane * n + i];
    return ofRelative(relative, scratch);
  });
  const nearest = new Float64Array(count).fill(Infinity);
  for (const target of targets) {
    const relabelled = lanes.relabelling(lanes.laneOf(inverse(target)));
    for (let lane = 0; lane < count; lane++)
      if (distances[relabelled[lane]] < nearest[lane]) nearest[lane] = distances[relabelled[lane]];
  }
  return (_, lane) => nearest[lane];
}

/** The plain twin of the kernel: any objective and any distance, one permutation at a time. */
export function plainSums(
  blocks: Blocks,
  cost: Cost,
  shift: number,
  measures: readonly Measure[],
): (unit: number) => Sums {
  // Distances are shifted too, so that one which never varies has a variance of exactly zero.
  const origins = measures.map((measure) => measure(blocks.first(0), 0));
  return (unit) => {
    const sums = new Float64Array(2 + 3 * measures.length);
    let visited = 0;
    forEachCost(blocks, unit, cost, (found, p) => {
      const lane = visited++ % blocks.lanes.count;
      const f = found - shift;
      sums[0] += f;
      sums[1] += f * f;
      for (let i = 0; i < measures.length; i++) {
        const d = measures[i](p, lane) - origins[i];
        sums[2 + 3 * i] += d;
        sums[3 + 3 * i] += d * d;
        sums[4 + 3 * i] += f * d;
      }
    });
    return Array.from(sums);
  };
}

/** `shifted` has the places of those distances that are to be summed as `plainSums` does. */
export function kernelSums(
  blocks: Blocks,
  cost: Cost,
  shift: number,
  optima: ArrayLike<number>,
  distances: readonly DistanceDefinition[],
  shifted: readonly number[] = [],
): (unit: number) => Sums {
  const kernel = new BlockKernel(blocks, cost, optima, distances);
  if (shifted.length > 0) kernel.sumFromFirst(shifted);
  return (unit) => {
    kernel.forEachBlock(unit, () => {
      if (distances.length > 0) kernel.measure();
      kernel.addMoments(shift);
    });
    return kernel.unitSums().slice(0, 2 + 3 * distances.length);
  };
}

/** The distances of each kernel. One holds them all, unless there are very many. */
function batchesOf(distances: readonly DistanceModel[], unshifted: readonly DistanceModel[]): DistanceModel[][] {
  const further = distances.filter((distance) => isOfFirstFamily(distance.definition) && !unshifted.includes(distance));
  const batches = [distances.filter((distance) => !further.includes(distance))];
  while (further.length > 0) batches.push(further.splice(0, MOST_CYCLE_COLUMNS));
  return batches.filter((batch) => batch.length > 0);
}

export const moments: Task<MomentsInput, Sums> = {
  url: import.meta.url,
  name: "moments",
  async prepare({ problem, tier, optima, distances, shift, motions = [], walked }) {
    const model = await unpackProblem(problem);
    const { n } = model;
    const blocks = blocksUnder(motions, n, walked);
    const cost = costOf(model);
    const all = await Promise.all(distances.map(unpackDistance));
    const unshifted = unshiftedAmong(all);
    const inKernel = tier === "kernel" && kernelFits(n) ? all.filter(({ definition }) => definition?.family) : [];
    const batches = batchesOf(inKernel, unshifted);
    const fast = batches.flat();
    const slow = all.filter((distance) => !fast.includes(distance));

    const parts = batches.map((batch) =>
      kernelSums(
        blocks,
        cost,
        shift,
        optima,
        batch.flatMap(({ definition }) => definition ?? []),
        batch.flatMap((distance, place) => (unshifted.includes(distance) ? [] : [place])),
      ),
    );
    if (slow.length > 0 || fast.length === 0) {
      const targets = Array.from(optima, (place) => unrank(place, new Int32Array(n)));
      const measureOf = (distance: DistanceModel): Measure =>
        tier === "kernel" && !kernelFits(n) && distance.definition
          ? nearestInLanes(distance.definition, targets, blocks.lanes)
          : nearestOf(distance, targets, n);
      parts.push(plainSums(blocks, cost, shift, slow.map(measureOf)));
    }
    const places = all.map((distance) => [...fast, ...slow].indexOf(distance));
    return (unit) => {
      const sums = parts.map((part) => part(unit));
      const columns = sums.flatMap((part) => part.slice(2));
      return [...sums[0].slice(0, 2), ...places.flatMap((place) => columns.slice(3 * place, 3 * place + 3))];
    };
  },
};
