import { expect, it } from "vitest";
import { estimateCorrelation, estimateShare } from "../../src/stats/intervals.js";

it("gives Pearson's r of a small sample", () => {
  // The deviations' products add up to 8, and each side's squares to 10.
  expect(estimateCorrelation([1, 2, 3, 4, 5], [2, 1, 4, 3, 5], ["", ""]).value).toBeCloseTo(0.8, 12);
});

it("ends a share's interval where the observed share is 1.96 standard errors away", () => {
  const errors = estimateShare(30, 100).interval.map((end) => (0.3 - end) / Math.sqrt((end * (1 - end)) / 100));
  expect(errors).toEqual([expect.closeTo(1.96, 3), expect.closeTo(-1.96, 3)]);
});
