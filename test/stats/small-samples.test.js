import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createRandom } from "../../src/index.js";
import { binsFor, histogram } from "../../src/stats/bins.js";
import { estimateCorrelation, estimateMean } from "../../src/stats/intervals.js";
import { compareWithPicked, rankSumTest } from "../../src/stats/rank-sum.js";
import { seeded } from "../support/instances.js";
import { mean, range, sum } from "../support/oracle.js";

/** The permutation test of Mann and Whitney's U, over every way to split the values. */
function everySplit(x, y) {
  const all = [...x, ...y];
  const lean = (set) =>
    Math.abs(sum(all.flatMap((a, i) => all.map((b, j) => ((set >> i) & ~(set >> j) & 1) * Math.sign(a - b)))));
  const splits = range(2 ** all.length).filter((set) => sum(all.map((_, i) => (set >> i) & 1)) === x.length);
  return mean(splits.map((set) => Number(lean(set) >= lean(2 ** x.length - 1))));
}

describe("the exact rank-sum test", () => {
  it("gives three runs against three no less than 0.1", () => {
    expect(rankSumTest([1, 2, 3], [4, 5, 6]).p).toBeCloseTo(0.1, 14);
  });

  it("equals a count of every split, with ties and unequal sizes", () => {
    const sample = fc.array(fc.nat(4), { minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(sample, sample, (x, y) => Math.abs(rankSumTest(x, y).p - everySplit(x, y)) < 1e-12),
      seeded(60),
    );
  });

  it("is Fisher's exact test on 50 runs each, of which all but four tie", () => {
    const zeros = range(50).fill(0);
    expect(rankSumTest(zeros.toSpliced(0, 4, 1, 1, 1, 1), zeros).p).toBeCloseTo(
      (2 * 50 * 49 * 48 * 47) / (100 * 99 * 98 * 97),
      12,
    );
  });

  it.each([
    [30, 19, 11, 0.0698],
    [26, 17, 9, 0.0512],
    [500, 260, 230, 0.0665],
  ])("is Fisher's exact test on %i runs each, with %i hits against %i", (runs, x, y, p) => {
    const hits = (count) => range(runs).map((i) => Number(i < count));
    const choose = (n, k) => range(k).reduce((ways, i) => (ways * BigInt(n - i)) / BigInt(i + 1), 1n);
    const tail = range(y + 1).reduce((ways, k) => ways + choose(runs, k) * choose(runs, x + y - k), 0n);
    const exact = Number((2n * 10n ** 15n * tail) / choose(2 * runs, x + y)) / 1e15;
    expect(exact).toBeCloseTo(p, 3);
    expect(rankSumTest(hits(x), hits(y)).p).toBeCloseTo(exact, 10);
  });

  it("counts over three values in unequal samples", () => {
    // Ties of 20 each have evenly spaced ranks, so the statistic is the highs less the lows.
    const choose = (n, k) => range(k).reduce((ways, i) => (ways * (n - i)) / (i + 1), k < 0 ? 0 : 1);
    const ways = (low, high) => choose(20, low) * choose(20, high) * choose(20, 25 - low - high);
    const far = range(21).flatMap((low) => range(21).map((high) => (Math.abs(high - low) >= 7) * ways(low, high)));
    const sample = (...counts) => counts.flatMap((count, value) => range(count).fill(value));
    expect(rankSumTest(sample(12, 8, 5), sample(8, 12, 15)).p).toBeCloseTo(sum(far) / choose(60, 25), 12);
  });

  it("seldom finds a loser among equals, though their best is picked first", () => {
    const random = createRandom(1);
    const alarms = range(400).filter(() => {
      const samples = range(8).map(() => range(30).map(() => random.float()));
      const means = samples.map(mean);
      return compareWithPicked(samples, means.indexOf(Math.min(...means))).some((test) => test?.pHolm < 0.05);
    });
    expect(alarms.length).toBeLessThanOrEqual(20);
  });
});

describe("sampled intervals", () => {
  it("have a width even where the samples differ only by rounding", () => {
    // Two equal draws come 2.5% of the time if a share of 1 - sqrt(0.025) differs.
    const { interval, caveat } = estimateMean([0.3, 0.1 + 0.2], { tolerance: () => 1e-15, least: 0, scale: 1 });
    expect([interval, caveat]).toEqual([
      [0, expect.closeTo(1.3 - Math.sqrt(0.025), 3)],
      expect.stringMatching(/equal/),
    ]);
    expect(estimateMean([2, 2]).interval).toBeUndefined();
  });

  it("stay within what is possible", () => {
    expect(estimateMean([0, 0, 9], { least: 0, greatest: 10 }).interval).toEqual([0, 10]);
    expect(estimateMean([-1, 0, 9], { least: 0 }).interval[0]).toBeLessThan(-10);
  });

  it("reach Poisson's upper limit where one event carries a mean", () => {
    // One event in a sample allows a mean of up to 5.57, at 97.5%.
    expect(estimateMean(range(1000).map((i) => (i === 7 ? 1000 : 0))).interval[1]).toBeGreaterThan(5.57);
  });

  it("rule nothing out where one pair carries a correlation", () => {
    const [x, y] = [3, 7].map((step) => range(5000).map((i) => (i === 0 ? 1e7 : (i * step) % 101)));
    expect(estimateCorrelation(x, y, [])).toMatchObject({ interval: [-1, 1], caveat: expect.stringMatching(/few/) });
  });
});

it.each([
  ["tenths", (i) => i * 0.1],
  ["thirds", (i) => 5 + i / 3],
  ["halves on top of 10^15", (i) => 1e15 + i / 2],
])("bins %s without leaving a comb", (_, valueOf) => {
  const values = range(50).map(valueOf);
  expect(histogram(binsFor(values), values)).toEqual(range(25).fill(2));
});

it.each([
  [0, 0.001],
  [0, 0.01],
  [0, 0.2],
  [1e12, 0.01],
])("bins tenths on top of %d without a comb at a tolerance of %d", (constant, tolerance) => {
  const values = range(120).map((i) => constant + 0.1 * ((i * 37) % 120));
  const bins = binsFor(values, () => tolerance);
  expect(histogram(bins, values)).toEqual(range(40).fill(3));
});
