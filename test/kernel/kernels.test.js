import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { distanceModel } from "../../src/distances/registry.js";
import { withRunner } from "../../src/engine/runner.js";
import { createRandom, distanceNames, randomPermutation } from "../../src/index.js";
import { BlockKernel } from "../../src/kernel/block-kernel.js";
import { entriesOf } from "../../src/kernel/frontier-kernel.js";
import { buildEditAtlas } from "../../src/enumeration/edit-distance/edit-atlas.js";
import { measureAtlas, quickestAtlas } from "../../src/enumeration/edit-distance/measured-atlas.js";
import { costOf } from "../../src/enumeration/cost.js";
import { kernelSums, nearestOf, plainSums } from "../../src/enumeration/moments-task.js";
import { operatorModel } from "../../src/operators/registry.js";
import { Blocks } from "../../src/permutation/blocks.js";
import { rank } from "../../src/permutation/rank.js";
import { AtlasLayout } from "../../src/permutation/atlas-layout.js";
import { problemModel } from "../../src/problems/registry.js";
import { shuffle } from "../../src/random/random.js";
import { instance, KINDS, seeded } from "../support/instances.js";
import { range } from "../support/oracle.js";

const IN_KERNEL = distanceNames.map(distanceModel).filter(({ definition }) => definition.family);

describe("the correlation kernel", () => {
  it.each([32, 0.5, -1])("refuses a cycle-type distance of %d, which a record cannot hold", (value) => {
    const distance = { name: "misfit", family: "cycle-type", ofRelative: () => value };
    expect(() => kernelSums(new Blocks(7), { of: () => 0 }, 0, [0], [distance])).toThrow(`misfit gives ${value},`);
  });

  it("measures the example of assembly/correlation.ts as the definitions do", () => {
    const blocks = new Blocks(8);
    const optimum = [2, 0, 1, 3, 7, 4, 6, 5];
    const distances = ["interchange", "reinsertion", "cyclic-edge"].map((name) => distanceModel(name).definition);
    const kernel = new BlockKernel(blocks, { of: () => 0 }, [rank(optimum)], distances);
    kernel.forEachBlock(27, () => {
      if (kernel.block[0] === 0) kernel.measure();
    });
    const inLane = (lane) => [
      blocks.inLane(range(8), lane, []).join(""),
      ...range(3).map((column) => kernel.nearest[720 * column + lane]),
    ];
    expect([0, 1, 719].map(inLane)).toEqual([
      ["01234567", 4, 3, 6],
      ["01324567", 5, 3, 5],
      ["01346752", 7, 2, 3],
    ]);
  });

  it.each(Object.keys(KINDS))("gives the plain tier's sums on %s, at every length", (kind) => {
    const property = fc.property(
      fc.integer({ min: 7, max: 16 }),
      fc.integer({ min: 1, max: 4 }),
      fc.nat(),
      (n, count, seed) => {
        const random = createRandom(seed);
        const blocks = new Blocks(n, Math.min(n - 6, 3));
        const unit = random.int(blocks.units);
        // One target lies in the unit itself, so that small distances occur too.
        const targets = [blocks.first(unit), ...range(count).map(() => randomPermutation(n, random))].slice(seed % 2);
        const cost = costOf(problemModel(instance(kind, n, seed)));
        const shift = Math.round(cost.of(targets[0]));
        const measures = IN_KERNEL.map((distance) => nearestOf(distance, targets, n));
        const plain = plainSums(blocks, cost, shift, measures)(unit);
        const fast = kernelSums(
          blocks,
          cost,
          shift,
          targets.map((p) => rank(p)),
          IN_KERNEL.map(({ definition }) => definition),
        )(unit);
        const visited = 720 * [1, 1, 2, 6][blocks.walked];
        for (const [i, measure] of measures.entries()) {
          // The plain tier takes each distance from that of the first permutation.
          const origin = measure(blocks.first(0));
          const [d, dd, fd] = plain.slice(2 + 3 * i);
          expect(fast.slice(2 + 3 * i, 4 + 3 * i)).toEqual([
            d + visited * origin,
            dd + 2 * origin * d + visited * origin ** 2,
          ]);
          expect(Math.abs(fast[4 + 3 * i] - fd - origin * plain[0])).toBeLessThanOrEqual(
            1e-12 * n * Math.sqrt(visited * plain[1]),
          );
        }
      },
    );
    fc.assert(property, {
      ...seeded(6),
      examples: [
        [16, 2, 0],
        [7, 1, 1],
      ],
    });
  });
});

describe("the frontier kernel", () => {
  it.each(["swap", "insertion", "reversal", "prefix-reversal", "block-move"])(
    "fills the table that plain search does under %s",
    async (name) => {
      const property = fc.asyncProperty(
        fc.integer({ min: 6, max: 7 }),
        fc.array(fc.nat(719), { minLength: 1, maxLength: 3 }),
        async (n, targets) => {
          const table = (tier) =>
            withRunner({}, async (runner) =>
              Buffer.from(
                entriesOf(await buildEditAtlas(operatorModel(name), n, targets, tier, runner), new AtlasLayout(n)),
              ),
            );
          expect((await table("kernel")).equals(await table("plain"))).toBe(true);
        },
      );
      await fc.assert(property, seeded(3));
    },
  );
});

describe("an atlas that is measured", () => {
  it.each(["block-interchange", "adjacent-swap", "insertion", "swap"])(
    "is the one that a search by %s fills",
    async (name) => {
      const operator = operatorModel(name);
      const property = fc.asyncProperty(
        fc.integer({ min: 7, max: 9 }),
        fc.array(fc.nat(5039), { minLength: 1, maxLength: 6 }),
        (n, targets) =>
          withRunner({ threads: 1 }, async (runner) => {
            const measured = await measureAtlas(operator.editDistances[0], n, Float64Array.from(targets), runner);
            const searched = await buildEditAtlas(operator, n, targets, "kernel", runner);
            const [a, b] = [measured, searched].map((memory) => Buffer.from(entriesOf(memory, new AtlasLayout(n))));
            expect(a.equals(b)).toBe(true);
          }),
      );
      await fc.assert(property, seeded(3));
    },
  );

  it.each([
    ["block-interchange", 11, 8, "block-interchange"],
    ["block-interchange", 11, 100_000, undefined],
    ["block-interchange", 6, 8, undefined],
    ["reversal", 11, 8, undefined],
  ])("is chosen for %s at n = %d with %d optima: %s", (name, n, optima, distance) => {
    expect(quickestAtlas(operatorModel(name), n, optima).distance?.name).toBe(distance);
  });

  it.each([3, 7, 11, 12])("finds the index of every lane of a block at n = %d", (n) => {
    const [layout, random, p] = [new AtlasLayout(n), createRandom(n), new Int32Array(n)];
    for (let trial = 0; trial < 20; trial++) {
      const first = layout.first(random.int(layout.units));
      const block = first.slice();
      shuffle(block, random, layout.head);
      expect(Array.from(layout.blockIndexer(first)(block))).toEqual(
        range(layout.lanes.count).map((lane) => layout.indexOf(layout.inLane(block, lane, p))),
      );
    }
  });
});
