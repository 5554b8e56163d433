import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createRandom, fdc, InputError, linearAssignment, operatorNames, randomPermutation } from "../../src/index.js";
import { Move } from "../../src/operators/move.js";
import { operatorModel } from "../../src/operators/registry.js";
import { quadraticMoments } from "../../src/problems/quadratic-moments.js";
import { problemModel } from "../../src/problems/registry.js";
import { ratioToNumber } from "../../src/stats/ratio.js";
import { matrix, seeded } from "../support/instances.js";
import { mean, pearson, permutations, sum } from "../support/oracle.js";

const valueOf = (costs, p) => sum(costs.map((row, worker) => row[p[worker]] ?? 0));

describe("linear assignment", () => {
  it("adds the cost of each worker's task, and nothing for what is left over", () => {
    expect(
      linearAssignment([
        [1, 2, 4],
        [8, 16, 32],
      ]).evaluate([2, 0, 1]),
    ).toBe(4 + 8);
    expect(
      linearAssignment([
        [1, 2],
        [4, 8],
        [16, 32],
      ]).evaluate([1, 2, 0]),
    ).toBe(2 + 16);
  });

  it.each([[[]], [[[]]], [[[1, 2], [3]]], [[[1, NaN]]], [undefined]])("refuses %j", (costs) => {
    expect(() => linearAssignment(costs)).toThrow(InputError);
  });

  it("prices every move of any shape as a full evaluation does", () => {
    const side = fc.integer({ min: 1, max: 12 });
    const holds = (workers, tasks, operator, seed) => {
      fc.pre(Math.max(workers, tasks) > 1);
      const random = createRandom(seed);
      const costs = matrix(workers, tasks, () => random.int(200) - 50);
      const model = problemModel(linearAssignment(costs));
      const [tracker, move] = [model.tracker(), new Move(model.n)];
      tracker.p.set(randomPermutation(model.n, random));
      let value = tracker.reset();
      for (let i = 0; i < 10; i++) {
        operatorModel(operator).draw(move, tracker.p, random);
        value += tracker.change(move);
        tracker.apply(move);
        expect(value).toBe(valueOf(costs, tracker.p));
      }
    };
    fc.assert(fc.property(side, side, fc.constantFrom(...operatorNames), fc.nat(), holds), seeded(150));
  });

  it("has the mean and variance of all its permutations", () => {
    const random = createRandom(3);
    const costs = matrix(4, 5, () => random.int(99) / 8 - 3);
    const values = permutations(5).map((p) => valueOf(costs, p));
    const moments = quadraticMoments(problemModel(linearAssignment(costs)).quadraticForm(), 5);
    expect(ratioToNumber(moments.mean)).toBeCloseTo(mean(values), 12);
    expect(ratioToNumber(moments.variance)).toBeCloseTo(mean(values.map((x) => (x - mean(values)) ** 2)), 10);
  });

  // The sizes of the entries take one, two and three limbs in the kernel, and doubles.
  it.each([
    [7, 7, 1],
    [8, 6, 50],
    [6, 8, 1e5],
    [7, 7, 1e7],
    [8, 8, 1 / 8],
  ])("gives the FDC of brute force for %i workers and %i tasks, in steps of %d", async (workers, tasks, step) => {
    const random = createRandom(workers, "costs");
    const costs = matrix(workers, tasks, () => step * (random.int(1000) - 200));
    const all = permutations(Math.max(workers, tasks));
    const values = all.map((p) => valueOf(costs, p));
    const optimum = values.reduce((least, value) => Math.min(least, value));
    const optima = all.filter((_, i) => values[i] === optimum);
    const distances = all.map((p) => Math.min(...optima.map((q) => p.filter((x, i) => x !== q[i]).length)));
    const problem = linearAssignment(costs);
    const options = { operators: ["swap", "insertion", "reversal"], threads: 1 };
    const result = await fdc(problem, { ...options, distances: ["exact-match"] });
    expect(result.optimum).toBe(optimum);
    expect(result.fdc["exact-match"]).toBeCloseTo(pearson(values, distances), 10);
    if (workers !== 7) return;
    const plain = await fdc(problem, { ...options, plain: true });
    for (const name of options.operators) expect(result.fdc[name]).toBeCloseTo(plain.fdc[name], 10);
  });
});
