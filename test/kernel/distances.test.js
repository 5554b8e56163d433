import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { distanceModel } from "../../src/distances/registry.js";
import { cheapestRoute, columnsFor } from "../../src/enumeration/columns.js";
import { moments, nearestInLanes, nearestOf } from "../../src/enumeration/moments-task.js";
import { createRandom, distanceNames, randomPermutation } from "../../src/index.js";
import { BlockKernel } from "../../src/kernel/block-kernel.js";
import { Blocks } from "../../src/permutation/blocks.js";
import { rank } from "../../src/permutation/rank.js";
import { sameTours } from "../../src/permutation/tours.js";
import { problemModel } from "../../src/problems/registry.js";
import { packDistance, packProblem } from "../../src/readers/portable.js";
import { instance, seeded } from "../support/instances.js";
import { range } from "../support/oracle.js";

const ALL = distanceNames.map(distanceModel);

/** Holds every lane of a unit's first block against the definitions, and gives each distance's values. */
function checkedLanes(blocks, unit, targets) {
  const definitions = ALL.map(({ definition }) => definition);
  const ranks = targets.map((p) => rank(p));
  const kernel = new BlockKernel(blocks, { of: () => 0 }, ranks, definitions);
  kernel.forEachBlock(unit, () => kernel.measure());
  const lanes = range(720).map((lane) => blocks.inLane(blocks.first(unit), lane, new Int32Array(blocks.n)));
  const found = ALL.map(({ name }, place) => [name, range(720).map((lane) => kernel.distanceIn(lane, place))]);
  const expected = ALL.map((distance) => [distance.name, lanes.map(nearestOf(distance, targets, blocks.n))]);
  expect(found.map(String)).toEqual(expected.map(String));
  return Object.fromEntries(found);
}

describe("every built-in distance in the kernel", () => {
  it("reaches its greatest values at n = 16", () => {
    const blocks = new Blocks(16, 0);
    const unit = blocks.tailSets.indexOf(0b1111110000000000);
    const greatest = (target, name) => Math.max(...checkedLanes(blocks, unit, [Int32Array.from(target)])[name]);
    const reversed = range(16).toReversed();
    expect(["squared-deviation", "kendall-tau"].map((name) => greatest(reversed, name))).toEqual([1360, 120]);
    const halfTurn = range(16).map((i) => (i + 8) % 16);
    expect(["deviation", "lee"].map((name) => greatest(halfTurn, name))).toEqual([128, 128]);
  });

  it("holds the widest row of squared deviation, after far optima and before them", () => {
    const blocks = new Blocks(16, 0);
    const unit = blocks.tailSets.indexOf(0b1111110000000000);
    const widest = Int32Array.of(10, 11, 12, ...range(10), 13, 14, 15);
    const far = Int32Array.from(range(16).toReversed());
    const alone = checkedLanes(blocks, unit, [far, widest, far])["squared-deviation"];
    expect(Math.max(...alone) - Math.min(...alone)).toBe(250);
  });

  it("finds the nearest of many optima, with repeated tours among them", () => {
    const property = fc.property(fc.integer({ min: 7, max: 16 }), fc.nat(), (n, seed) => {
      const random = createRandom(seed);
      const blocks = new Blocks(n, 0);
      const tours = sameTours(randomPermutation(n, random), true).filter(() => random.int(4) === 0);
      checkedLanes(blocks, random.int(blocks.units), [...tours, ...range(3).map(() => randomPermutation(n, random))]);
    });
    fc.assert(property, seeded(12));
  });
});

it("a kernel finds the nearest of a hundred optima, most of which it applies to a few vectors only", () => {
  const property = fc.property(fc.integer({ min: 7, max: 14 }), fc.nat(), (n, seed) => {
    const [random, blocks] = [createRandom(seed), new Blocks(n, 0)];
    checkedLanes(
      blocks,
      random.int(blocks.units),
      range(100).map(() => randomPermutation(n, random)),
    );
  });
  fc.assert(property, seeded(4));
});

it("up to n = 6, distances that are measured once for each lane are those to every optimum", () => {
  const property = fc.property(fc.integer({ min: 1, max: 6 }), fc.nat(), (n, seed) => {
    const [random, blocks] = [createRandom(seed), new Blocks(n)];
    const targets = range(1 + random.int(5)).map(() => randomPermutation(n, random));
    const all = range(blocks.lanes.count).map((lane) => blocks.inLane(blocks.first(0), lane, new Int32Array(n)));
    for (const distance of ALL)
      expect(all.map(nearestInLanes(distance.definition, targets, blocks.lanes))).toEqual(
        all.map(nearestOf(distance, targets, n)),
      );
  });
  fc.assert(property, seeded(15));
});

describe("what checkpoints and shards rely on", () => {
  const LATER = ["acyclic-edge", "cyclic-r-type", "r-type", "kendall-tau", "deviation", "squared-deviation", "lee"];

  it.each(["qap", "wide qap", "flowshop"])("sums the same distances from the same origins on %s", async (kind) => {
    const cycles = range(16).map((k) => `k-cycle:${k + 2}`);
    const names = [...LATER, "cyclic-edge", ...cycles, "block-interchange", "cyclic-edge", "lee"];
    const random = createRandom(1);
    const input = {
      problem: packProblem(problemModel(instance(kind, 8, 1))),
      optima: Float64Array.from(range(2), () => rank(randomPermutation(8, random))),
      distances: names.map((name) => packDistance(distanceModel(name))),
      shift: 0,
    };
    const [plain, fast] = await Promise.all(
      ["plain", "kernel"].map(async (tier) => (await moments.prepare({ ...input, tier }))(5)),
    );
    // Only the first 14 of the kernel's first three families are not taken from an origin.
    const differing = names.filter((_, i) => fast[2 + 3 * i] !== plain[2 + 3 * i]);
    expect(differing).toEqual(["cyclic-edge", ...cycles.slice(0, 13)]);
    for (const i of [...range(7), ...range(6).map((later) => 21 + later)]) {
      expect(fast[3 + 3 * i]).toBe(plain[3 + 3 * i]);
      expect(fast[4 + 3 * i] / plain[4 + 3 * i]).toBeCloseTo(1, 12);
    }
  });

  it.each([
    ["kendall-tau", 11, 1, "search"],
    ["kendall-tau", 12, 1, "distance"],
    ["block-interchange", 11, 4, "distance"],
    ["block-interchange", 11, 5, "search"],
    ["reinsertion", 11, 5, "distance"],
  ])("routes %s at n = %d with %d optima by %s", (name, n, optima, by) => {
    const [column] = columnsFor([], [distanceModel(name)], n, false);
    expect(cheapestRoute(column, problemModel(instance("qap", n, 1)), optima).route.by).toBe(by);
  });
});
