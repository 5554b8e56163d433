import { describe, expect, it } from "vitest";
import { distanceModel } from "../../src/distances/registry.js";
import { nearestOf } from "../../src/enumeration/moments-task.js";
import { createRandom, distanceNames, randomPermutation } from "../../src/index.js";
import { BlockKernel } from "../../src/kernel/block-kernel.js";
import { Blocks } from "../../src/permutation/blocks.js";
import { exchange } from "../../src/permutation/permutation.js";
import { rank } from "../../src/permutation/rank.js";
import { range } from "../support/oracle.js";

const IN_KERNEL = distanceNames.map(distanceModel).filter(({ definition }) => definition.family);

/** Three permutations that differ only in their six greatest elements, and so are one group in the last unit. */
function withRelatives(p, random) {
  const head = p.length - 6;
  const relabelled = (order) => p.map((element) => (element < head ? element : head + order[element - head]));
  return [p, ...range(2).map(() => relabelled(randomPermutation(6, random)))];
}

/** Sets of optima: in small groups, in large ones as a plateau has them, and in whole orbits as tours do. */
const CROWDS = {
  scattered: (n, count, random) => range(count / 3).flatMap(() => withRelatives(randomPermutation(n, random), random)),
  clustered(n, count, random) {
    const p = randomPermutation(n, random);
    return range(count).map(() => (exchange(p, n - 1 - random.int(7), n - 1 - random.int(7)), p.slice()));
  },
  tours: (n, count, random) =>
    CROWDS.scattered(n, 3 * Math.ceil(count / (6 * n)), random)
      .flatMap((p) => [p, p.toReversed()])
      .flatMap((p) => range(n).map((by) => p.map((_, i) => p[(i + by) % n]))),
};

/** Where the kernel differs from the definitions, in some lanes of each block. Later units meet what earlier ones left in memory. */
function faultsOf(n, optima, distances, random) {
  const blocks = new Blocks(n, Math.min(n - 6, 2));
  const p = new Int32Array(n);
  const kernel = new BlockKernel(
    blocks,
    { of: () => 0 },
    optima.map((optimum) => rank(optimum)),
    distances.map(({ definition }) => definition),
  );
  const measures = distances.map((distance) => nearestOf(distance, optima, n));
  const faults = [];
  for (const unit of [blocks.units - 2, blocks.units - 1, 0, blocks.units - 1]) {
    kernel.forEachBlock(unit, () => {
      kernel.measure();
      for (const lane of range(3).map(() => random.int(720))) {
        blocks.inLane(kernel.block, lane, p);
        for (const [i, { name }] of distances.entries())
          if (kernel.distanceIn(lane, i) !== measures[i](p)) faults.push(`${name} of ${p.join()}`);
      }
    });
  }
  return faults;
}

describe("the correlation kernel with many optima", () => {
  it.each(Object.keys(CROWDS).flatMap((kind) => [7, 9, 12, 16].map((n) => [kind, n])))(
    "finds the nearest of %s ones at n = %d, by every distance",
    (kind, n) => {
      const random = createRandom(n, kind);
      expect(faultsOf(n, CROWDS[kind](n, 300, random), IN_KERNEL, random)).toEqual([]);
    },
  );

  it("loses none where they overflow its queue", () => {
    const blocks = new Blocks(14, 0);
    const last = blocks.units - 1;
    const [early, late] = [100, 500].map((lane) => blocks.inLane(blocks.first(last), lane, new Int32Array(14)));
    // With its head reversed, the late one is in a group of its own, which is queued last.
    late.subarray(0, 8).reverse();
    const optima = [early, ...CROWDS.scattered(14, 27_000, createRandom(1)), late];
    const distances = ["reinsertion", "interchange", "cyclic-edge", "kendall-tau"].map(distanceModel);
    const kernel = new BlockKernel(
      blocks,
      { of: () => 0 },
      optima.map((p) => rank(p)),
      distances.map(({ definition }) => definition),
    );
    const found = [];
    const measureLane = (lane) => {
      kernel.measure();
      found.push(...distances.map((_, i) => kernel.distanceIn(lane, i)));
    };
    kernel.forEachBlock(last, () => {
      measureLane(100);
      kernel.block.subarray(0, 8).reverse();
      measureLane(500);
    });
    expect(found).toEqual([0, 0, 0, 0, 0, 0, 0, 0]);
  });
});
