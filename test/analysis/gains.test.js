// Gain by level against closed forms and brute force, and its intervals against a known population.
import { describe, expect, it } from "vitest";
import { analyze, createRandom } from "../../src/index.js";
import { estimateClustered } from "../../src/stats/clustered.js";
import { instance } from "../support/instances.js";
import { applied, mean, movesOf, permutations, range, sum } from "../support/oracle.js";

const QUICK = { runs: 4, evaluations: 100, descents: 2, threads: 1 };

const inversions = (p) => sum(p.map((element, i) => p.slice(0, i).filter((earlier) => earlier > element).length));

describe("gain by level", () => {
  it.each(["min", "max"])("matches brute force from random permutations, with sense %s", async (sense) => {
    const problem = { n: 6, sense, evaluate: (p) => sum(p.map((element, i) => (element * i) ** 2)) };
    const { operators } = await analyze(problem, { ...QUICK, operators: ["swap", "reversal"] });
    for (const [name, { gains }] of Object.entries(operators)) {
      const moves = movesOf(name, 6);
      const all = permutations(6).flatMap((p) =>
        moves.map(([move]) => (sense === "min" ? 1 : -1) * (problem.evaluate(p) - problem.evaluate(applied(p, move)))),
      );
      const truths = {
        chance: mean(all.map((gain) => +(gain > 0))),
        expected: mean(all.map((gain) => Math.max(0, gain))),
      };
      for (const [key, truth] of Object.entries(truths)) {
        const { value, interval } = gains[0][key];
        expect(Math.abs(value - truth)).toBeLessThan(interval[1] - interval[0]);
        expect(interval[1] - interval[0]).toBeLessThan(0.8 * truth);
      }
      // At the optimum nothing gains, and that is not claimed as certain.
      expect(gains.at(-1).chance.value).toBeLessThan(truths.chance / 4);
      expect(gains.at(-1).chance.interval[1]).toBeGreaterThan(0);
    }
  });

  it("follows the level's own objective, down to the best of the races", async () => {
    const n = 12;
    const half = (p) => p.slice(0, n / 2).filter((element) => element >= n / 2).length;
    const result = await analyze(
      { n, sense: "min", evaluate: half },
      { ...QUICK, evaluations: 1000, operators: ["swap"] },
    );
    const { gainLevels, operators } = result;
    expect(gainLevels.map(({ evaluations }) => evaluations)).toEqual([0, 10, 100, 1000]);
    // With k elements in the wrong half, k^2 of the 66 swaps gain 1. At random, k has a mean of 3 and a variance of 9 / 11.
    const [random, , , last] = operators.swap.gains;
    expect(Math.abs(random.chance.value - (9 + 9 / 11) / 66)).toBeLessThan(0.04);
    expect(random.expected.value).toBe(random.chance.value);
    expect(gainLevels.at(-1).objective.value).toBe(0);
    expect(last.expected).toMatchObject({
      value: 0,
      interval: [0, expect.toSatisfy((high) => high > 0 && high < 0.02)],
    });
  });

  it("counts no rounding as a gain", async () => {
    const evaluate = (p) => p.reduce((total, element) => total + 0.1 * element, 0);
    const { operators } = await analyze({ n: 12, sense: "min", evaluate }, { ...QUICK, operators: ["swap"] });
    expect(operators.swap.gains.map(({ chance }) => chance.value)).toEqual([0, 0, 0]);
  });
});

describe("the three measures of why", () => {
  it.each([500, 10_000, 60_000])("keep within a budget of %i calls", async (budget) => {
    let calls = 0;
    const evaluate = (p) => (calls++, inversions(p));
    const operators = ["adjacent-swap", "insertion"];
    const result = await analyze({ n: 9, sense: "min", evaluate }, { operators, budget, threads: 1 });
    expect(calls).toBeLessThanOrEqual(budget);
    const { gains } = result.operators.insertion;
    expect(gains).toHaveLength(result.gainLevels.length);
    expect(gains[0].chance.reason ?? "given").toMatch(budget === 500 ? /budget/ : "given");
  });

  it("do not depend on the threads", async () => {
    const options = { ...QUICK, sample: 100, operators: ["swap", "reversal"] };
    const [one, two] = await Promise.all(
      [1, 2].map((threads) => analyze(instance("points", 14), { ...options, threads })),
    );
    expect(two).toEqual(one);
  });
});

describe("an interval over clusters", () => {
  it.each([
    ["differ widely", (u) => 0.6 * u ** 2, 0.2],
    ["mostly have nothing", (u) => (u < 0.1 ? 0.05 : 0), 0.005],
    ["all have very little", () => 0.0005, 0.0005],
  ])("covers the mean where they %s", (_, chanceOf, truth) => {
    const [random, trialsEach] = [createRandom(3), 100];
    const intervals = range(300).map(() => {
      const chances = range(24).map(() => chanceOf(random.float()));
      const sums = Float64Array.from(
        chances,
        (chance) => range(trialsEach).filter(() => random.float() < chance).length,
      );
      return estimateClustered({ trialsEach, sums, squares: sums }, { amount: 1, cluster: 0.05, greatest: 1 }).interval;
    });
    expect(mean(intervals.map(([low, high]) => +(low <= truth && truth <= high)))).toBeGreaterThan(0.93);
    expect(mean(intervals.map(([low, high]) => high - low))).toBeLessThan(truth + 0.02);
  });
});
