import { describe, expect, it } from "vitest";
import { binsFor, histogram } from "../../src/stats/bins.js";
import { normalTail, student95 } from "../../src/stats/distributions.js";
import { exactSum } from "../../src/stats/exact.js";
import { holmAdjusted, rankSumTest } from "../../src/stats/rank-sum.js";
import { ratioToNumber } from "../../src/stats/ratio.js";
import { estimateShare, meanInterval } from "../../src/stats/intervals.js";
import { median, standardDeviation } from "../../src/stats/summary.js";
import { range } from "../support/oracle.js";

describe("distributions", () => {
  // The values are erfc(z / sqrt(2)) / 2 from Python's math module.
  it.each([
    [0, 0.5],
    [1, 0.15865525393145707],
    [2, 0.02275013194817922],
    [9, 1.1285884059538422e-19],
    [30, 4.906713927148764e-198],
  ])("keeps the normal tail accurate at z = %d", (z, tail) => {
    expect(normalTail(z) / tail).toBeCloseTo(1, 11);
  });

  it.each([
    [1, 12.7062],
    [2, 4.3027],
    [9, 2.2622],
    [49, 2.0096],
    [5000, 1.9604],
  ])("gives Student's t for %i degrees of freedom", (freedom, t) => {
    expect(student95(freedom)).toBeCloseTo(t, 4);
  });
});

describe("the rank-sum test", () => {
  it("reaches the far tail when 50 runs all beat 50 others", () => {
    const { p, effect } = rankSumTest(
      range(50),
      range(50).map((i) => i + 100),
    );
    expect(p / (2 * normalTail(1250 / Math.sqrt((2500 * 101) / 12)))).toBeCloseTo(1, 12);
    expect([p < 1e-17, p > 0, effect]).toEqual([true, true, 1]);
  });

  it("corrects its variance for ties", () => {
    // Five each of 1 to 8 against 4 to 11: six ties of 5 and five of 10, and U = 25 * (10 + 5 / 2).
    const fivefoldFrom = (first) => Array.from({ length: 40 }, (_, i) => first + (i % 8));
    const variance = (1600 / 12) * (81 - (6 * 120 + 5 * 990) / (80 * 79));
    const { p, effect } = rankSumTest(fivefoldFrom(1), fivefoldFrom(4));
    expect([p / (2 * normalTail(487.5 / Math.sqrt(variance))), effect]).toEqual([
      expect.closeTo(1, 10),
      1 - 312.5 / 1600,
    ]);
  });

  it("finds no difference where everything ties", () => {
    expect(rankSumTest([5, 5], [5, 5, 5])).toEqual({ p: 1, effect: 0.5 });
  });

  it("adjusts by Holm's method, never below an earlier step", () => {
    expect(holmAdjusted([0.04, 0.01, 0.03, 0.9])).toEqual([0.09, 0.04, 0.09, 0.9]);
  });
});

describe("summaries", () => {
  it("loses nothing to a large offset", () => {
    const values = [1, 2, 3, 6].map((value) => value + 1e15);
    expect([standardDeviation(values), median(values) - 1e15]).toEqual([Math.sqrt(14 / 3), 2.5]);
    expect(ratioToNumber(exactSum([1e30, 0.5, -1e30]))).toBe(0.5);
  });

  it("gives Student's and Wilson's intervals", () => {
    expect(meanInterval([1, 2, 3])).toEqual([expect.closeTo(-0.4841, 4), expect.closeTo(4.4841, 4)]);
    expect(estimateShare(0, 10).interval).toEqual([0, expect.closeTo(0.2775, 4)]);
  });

  it("bins even numbers without leaving a comb", () => {
    const values = range(120).map((i) => 2 * i);
    expect(new Set(histogram(binsFor(values), values))).toEqual(new Set([3]));
  });
});
