import { expect, it } from "vitest";
import { bootstrapReach } from "../../src/stats/bootstrap.js";
import { estimateClustered } from "../../src/stats/clustered.js";
import { range } from "../support/oracle.js";

it("reaches to the 5th or the 195th of 199 bootstrap replicates, whichever is further", () => {
  const replicates = range(199).map((i) => 199 - i);
  expect([100, 50, 160].map((value) => bootstrapReach(value, replicates))).toEqual([95, 145, 155]);
});

it("gives three clusters far from zero Student's lower limit", () => {
  const sums = Float64Array.of(9998, 10_000, 10_002);
  const clusters = { trialsEach: 1, sums, squares: sums.map((sum) => sum * sum) };
  const [low] = estimateClustered(clusters, { amount: 0, cluster: 0 }).interval;
  expect(low).toBeCloseTo(10_000 - (4.303 * 2) / Math.sqrt(3), 2);
});
