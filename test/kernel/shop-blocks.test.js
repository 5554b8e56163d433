import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fillCosts } from "../../src/analysis/exact/cost-atlas.js";
import { distanceModel } from "../../src/distances/registry.js";
import { costOf, costOfInverse } from "../../src/enumeration/cost.js";
import { createRandom, fdc, flowShop, randomPermutation } from "../../src/index.js";
import { BlockKernel } from "../../src/kernel/block-kernel.js";
import { MOST_MACHINES } from "../../src/kernel/shop-pricer.js";
import { AtlasLayout } from "../../src/permutation/atlas-layout.js";
import { Blocks } from "../../src/permutation/blocks.js";
import { rank, unrank } from "../../src/permutation/rank.js";
import { modelOfData } from "../../src/problems/registry.js";
import { packProblem } from "../../src/readers/portable.js";
import { matrix, seeded } from "../support/instances.js";
import { range } from "../support/oracle.js";

const numbers = (length, entry) => Float64Array.from({ length }, entry);

/** Times, given the number of them on a critical path. Those near a limit put every makespan close to it. */
const TIMES = {
  "small, with many ties": (random) => random.int(3),
  usual: (random) => 1 + random.int(99),
  "just within 15 bits": (random, path) => Math.floor((2 ** 15 - 1) / path) - random.int(3),
  "just beyond 15 bits": (random, path) => Math.ceil(2 ** 15 / path) + random.int(3),
  "just beyond 27 bits": (random, path) => Math.ceil(2 ** 27 / path) + random.int(3),
  "just within 31 bits": (random, path) => Math.floor((2 ** 31 - 1) / path) - random.int(1000),
  "just beyond 31 bits": (random, path) => Math.ceil(2 ** 31 / path) + random.int(1000),
  "tenths, whose sums round": (random) => random.int(9) / 10,
};

const tardy = (n, due, weight) => ({
  type: "tardiness",
  dueDates: numbers(n, (_, job) => due(job)),
  weights: numbers(n, (_, job) => weight(job)),
});

/** The data of each objective, besides the times. `span` is about as long as a schedule. */
const OBJECTIVES = {
  makespan: () => ({ type: "flowshop" }),
  "flow time": () => ({ type: "flow-time" }),
  tardiness: (n, span, random) =>
    tardy(
      n,
      (job) => (job === 1 ? 99_999_999 : Math.floor(span * random.float())),
      () => random.int(10),
    ),
  "tardiness with heavy weights": (n, span, random) =>
    tardy(
      n,
      () => random.int(9),
      (job) => (job === 2 ? 32_767 + random.int(2) : 7),
    ),
  "tardiness with past dates": (n, span, random) =>
    tardy(
      n,
      () => random.int(200) - 100,
      () => 1,
    ),
  "tardiness with fractions": (n, span, random) =>
    tardy(
      n,
      () => span * random.float(),
      () => random.float(),
    ),
};

function shopOf(objective, times, n, machines, random) {
  const timesByJob = numbers(n * machines, () => TIMES[times](random, n + machines - 1));
  const span = ((n + machines - 1) * timesByJob.reduce((sum, time) => sum + time)) / timesByJob.length;
  return modelOfData({ n, machines, timesByJob, ...OBJECTIVES[objective](n, span, random) }, { name: objective });
}

const sumOf = (terms) => terms.reduce((sum, term) => sum + term, 0);

/** Where a few blocks of one unit differ from the objective: every cost to the last bit, the bound and the sums. */
function faultsOf(cost, n, random) {
  const blocks = new Blocks(n, Math.min(n - 6, 2));
  const unit = random.int(blocks.units);
  const optimum = rank(randomPermutation(n, random));
  const kernel = new BlockKernel(blocks, cost, [optimum], [distanceModel("reinsertion").definition]);
  const p = new Int32Array(n);
  const shift = Math.round(cost.of(blocks.first(unit)));
  const [f, fd, faults] = [[], [], []];
  kernel.forEachBlock(unit, () => {
    const costs = range(720).map((lane) => cost.of(blocks.inLane(kernel.block, lane, p)));
    const least = Math.min(...costs);
    if (kernel.leastCost(least) !== least) faults.push("the least cost");
    if (costs.some((each, lane) => each !== kernel.costs[lane])) faults.push("a lane's cost");
    kernel.measure();
    kernel.addMoments(shift);
    f.push(...costs.map((each) => each - shift));
    fd.push(...costs.map((each, lane) => (each - shift) * kernel.nearest[lane]));
  });
  const [total, squares, , , products] = kernel.unitSums();
  const gapOf = (found, terms) => Math.abs(found - sumOf(terms)) - 1e-12 * sumOf(terms.map(Math.abs));
  const squared = f.map((each) => each * each);
  const sumsAgree = Math.max(gapOf(total, f), gapOf(squares, squared), gapOf(products, fd)) <= 0;
  return sumsAgree ? faults : [...faults, "the sums"];
}

describe.each(Object.keys(OBJECTIVES))("blocks of a schedule by %s", (objective) => {
  it.each(Object.keys(TIMES))("cost what the objective gives, with times that are %s", (times) => {
    const [lengths, machineCounts] = [fc.integer({ min: 7, max: 16 }), fc.integer({ min: 1, max: 12 })];
    const property = fc.property(lengths, machineCounts, fc.boolean(), fc.nat(), (n, machines, inverted, seed) => {
      const random = createRandom(seed);
      const cost = costOf(shopOf(objective, times, n, machines, random));
      expect(cost.schedule).toBeDefined();
      expect(faultsOf(inverted ? costOfInverse(cost, n) : cost, n, random)).toEqual([]);
    });
    const examples = [
      [16, 1, false, 0],
      [9, 5, false, 1],
      [8, 3, true, 2],
    ];
    fc.assert(property, { ...seeded(2), examples });
  });

  it.each(["usual", "tenths, whose sums round"])("fit the most machines, with times that are %s", (times) => {
    const random = createRandom(3);
    expect(faultsOf(costOf(shopOf(objective, times, 16, MOST_MACHINES, random)), 16, random)).toEqual([]);
  });

  it("are skipped where a bound shows that they hold no optimum", () => {
    const model = shopOf(objective, "usual", 9, 2, createRandom(1));
    const kernel = new BlockKernel(new Blocks(9), costOf(model));
    const found = [];
    kernel.forEachBlock(5, () => found.push(kernel.leastCost(0.5 * kernel.leastCost(Infinity))));
    expect(found).toContain(Infinity);
  });
});

describe("the cost atlas of a flow shop", () => {
  it("holds each permutation's makespan, and the index of each rank", async () => {
    const model = shopOf("makespan", "tenths, whose sums round", 8, 3, createRandom(2));
    const layout = new AtlasLayout(8);
    const [costs, indexOfRank] = [new Float64Array(layout.size), new Int32Array(layout.size)];
    const fill = await fillCosts.prepare({ problem: packProblem(model), costs, indexOfRank });
    for (let unit = 0; unit < layout.units; unit++) fill(unit);
    const p = new Int32Array(8);
    const isRight = (index, place) => index === layout.indexOf(unrank(place, p)) && costs[index] === model.value(p);
    expect(indexOfRank.every(isRight)).toBe(true);
  });
});

describe("exact FDC of a flow shop", () => {
  const options = { threads: 1, operators: ["swap", "insertion"] };

  it.each([1, 0.1])("is the plain tier's, with times in steps of %d", async (step) => {
    const random = createRandom(5);
    const problem = flowShop(matrix(7, 4, () => step * random.int(9)));
    const [fast, plain] = [await fdc(problem, options), await fdc(problem, { ...options, plain: true })];
    expect([fast.optimum, fast.optima, fast.solution]).toEqual([plain.optimum, plain.optima, plain.solution]);
    for (const name of options.operators) expect(fast.fdc[name]).toBeCloseTo(plain.fdc[name], 12);
  });

  // One machine's makespan is its total work. There are more permutations than optima may be listed.
  it.each([1, 0.1])("sees that one machine is flat, with times in steps of %d", async (step) => {
    const { optima, fdc: found } = await fdc(flowShop(matrix(11, 1, (job) => step * (job + 1))), options);
    expect([optima, found.swap]).toEqual([39_916_800, null]);
  });

  it("takes more machines than the kernel holds", async () => {
    const times = matrix(7, MOST_MACHINES + 1, (job, machine) => (machine === job ? 2 : 1));
    // A path gains the long times of a rising series of jobs, so the falling order alone gains just one.
    const { optimum, optima, solution } = await fdc(flowShop(times), options);
    expect([optimum, optima, solution]).toEqual([7 + MOST_MACHINES + 1, 1, [6, 5, 4, 3, 2, 1, 0]]);
  });
});
