import { expect, it } from "vitest";
import { medianDifference } from "../../analyses/beyond-the-paper/paired.js";
import { range } from "../support/oracle.js";

/** Pairs that differ by count, ..., 2, 1, on instances that differ far more. */
function effectOf(count, comparisons) {
  const y = range(count).map((run) => 1000 * run);
  const x = y.map((value, run) => value + count - run);
  return medianDifference(x, y, comparisons);
}

it("gives the median's interval by the order of the differences, and widens it for many comparisons", () => {
  // Twice the binomial tail for 30 pairs: 0.043 up to 9 and 0.099 up to 10; 0.0014 up to 6 and 0.0052 up to 7.
  expect(effectOf(30, 1)).toEqual({ median: 15.5, low: 10, high: 21 });
  expect(effectOf(30, 32)).toEqual({ median: 15.5, low: 7, high: 24 });
});

it("gives no bounds where there are too few runs for any", () => {
  // Five wins of five have p = 2/32.
  expect(effectOf(5, 1)).toEqual({ median: 3, low: -Infinity, high: Infinity });
});
