import { expect, it } from "vitest";
import { createRandom } from "../../src/random/random.js";
import { transformed } from "../../src/stats/estimate.js";
import { estimateCorrelation } from "../../src/stats/intervals.js";
import { mean, range } from "../support/oracle.js";

const TRUTH = 0.6;

/** Of normal pairs, drawn by Box and Muller's method. */
function correlationOf(count, random) {
  const uniform = () => (random.int(2 ** 30) + 0.5) / 2 ** 30;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const x = range(count).map(normal);
  const y = x.map((value) => TRUTH * value + Math.sqrt(1 - TRUTH ** 2) * normal());
  return estimateCorrelation(x, y, ["", ""]);
}

it("gives many normal pairs Fisher's interval", () => {
  const count = 20_000;
  const { value, interval } = correlationOf(count, createRandom(1, "pairs"));
  const errors = interval.map((end) => (Math.atanh(end) - Math.atanh(value)) * Math.sqrt(count - 3));
  expect(errors).toEqual([expect.closeTo(-1.96, 1), expect.closeTo(1.96, 1)]);
});

it("covers the true correlation in about 95% of small samples", () => {
  const random = createRandom(1, "pairs");
  const intervals = range(2000).map(() => correlationOf(40, random).interval);
  const coverage = mean(intervals.map(([low, high]) => Number(low <= TRUTH && TRUTH <= high)));
  expect(coverage).toBeGreaterThan(0.935);
  expect(coverage).toBeLessThan(0.98);
});

it("keeps an interval's lower end first under a falling transform", () => {
  const estimate = { value: 4, method: "sampled", interval: [2, 5], samples: 9 };
  expect(transformed(estimate, (value) => 20 / value)).toEqual({ ...estimate, value: 5, interval: [4, 10] });
});
