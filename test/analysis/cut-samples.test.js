// A budget can make a sample smaller than was asked for. Each share here is known whatever the sample's size.
import { describe, expect, it } from "vitest";
import { analyze, formatResults } from "../../src/index.js";
import { sum } from "../support/oracle.js";

const N = 14;
const run = (evaluate, options) =>
  analyze({ n: N, sense: "min", evaluate }, { operators: ["swap"], runs: 2, evaluations: 10, threads: 1, ...options });

const misplaced = (p) => p.filter((element, i) => element !== i).length;
const parity = (p) => sum(p.map((element, i) => p.slice(0, i).filter((earlier) => earlier > element).length)) % 2;

it("escapes are a share of the ends that the budget let it ask about", async () => {
  // Block interchanges include the swap that puts a misplaced element home, and adjacent swaps all but never sort.
  const options = { operators: ["adjacent-swap", "block-interchange"], sample: 10, budget: 2_500_000 };
  const { escapedBy, figures } = (await run(misplaced, options)).operators["adjacent-swap"];
  const { value, samples, interval } = escapedBy["block-interchange"];
  expect(samples).toBeLessThan(figures.descentValue.samples);
  expect(value).toBe(1);
  // Wilson's lower limit for all of so many.
  expect(interval[0]).toBeCloseTo(1 / (1 + 3.8415 / samples), 4);
});

it("descents that a budget cuts off say so, since full ones would all reach the best", async () => {
  const [cut, full] = [await run(misplaced, { budget: 20_000, descents: 20 }), await run(misplaced, { descents: 20 })];
  expect(full.operators.swap.figures.successRate).toMatchObject({ value: 1 });
  expect(full.operators.swap.figures.successRate.caveat).toBeUndefined();
  const { successRate, descentValue, descentLength } = cut.operators.swap.figures;
  expect(successRate.value).toBeLessThan(1);
  for (const { caveat } of [successRate, descentValue, descentLength]) expect(caveat).toMatch(/cut off/);
  expect(formatResults([cut], "table", { details: true })).toContain("Descents by swap were cut off");
});

describe.each([60_000, 150_000])("within a budget of %i calls", (budget) => {
  it("successes and basins are shares of the descents that were made", async () => {
    // Any one swap reaches the optimum.
    const { figures, optima } = (await run(parity, { budget })).operators.swap;
    expect(figures.successRate).toMatchObject({ value: 1, samples: figures.descentValue.samples });
    expect(figures.successRate.samples).toBeLessThan(100);
    expect(optima).toEqual([expect.objectContaining({ value: 0, basin: expect.closeTo(1, 12) })]);
  });

  it("ties are a share of the moves that were tried", async () => {
    // Two swaps in N move the first element.
    const { neutrality } = (await run((p) => p[0], { budget })).operators.swap.figures;
    const truth = 1 - 2 / N;
    expect(Math.abs(neutrality.value - truth)).toBeLessThan(4 * Math.sqrt((truth * (1 - truth)) / neutrality.samples));
  });

  it("improvements are a share of the moves that were tried, at each level", async () => {
    // Every swap improves an odd permutation by 1, and none an even one.
    const { operators, gainLevels } = await run(parity, { budget });
    const { figures, levels, gains } = operators.swap;
    expect(levels.map(({ value, evolvability }) => [value, evolvability.value])).toEqual([
      [0, 0],
      [1, 1],
    ]);
    const [even, odd] = levels.map(({ evolvability }) => evolvability.samples);
    expect(figures.evolvability).toMatchObject({ value: odd / (even + odd), samples: even + odd });
    expect(gainLevels[0].objective.value).toBeGreaterThan(0);
    for (const [level, { objective }] of gainLevels.entries())
      for (const key of ["chance", "expected"]) expect(gains[level][key].value).toBeCloseTo(objective.value, 12);
  });
});
