// Effects of one set-up against another that ran on the same instances. They are medians, because a run on the random
// graphs now and then finds the hidden mapping, and one such run would carry a mean.
import { signTestP } from "../../dist/stats/sign-test.js";
import { median } from "../../dist/stats/summary.js";

/**
 * The median of x - y, and the interval of the values that a sign test would not reject at 0.05 / `comparisons`.
 * By Bonferroni's bound, so many intervals all hold together with a chance of at least 95%.
 * @param {readonly number[]} x
 * @param {readonly number[]} y
 * @param {number} comparisons
 */
export function medianDifference(x, y, comparisons) {
  const differences = x.map((value, run) => value - y[run]).toSorted((a, b) => a - b);
  const count = differences.length;
  let outside = -1;
  while (signTestP(outside + 1, count - outside - 1) <= 0.05 / comparisons) outside++;
  const [low, high] = outside < 0 ? [-Infinity, Infinity] : [differences[outside], differences[count - 1 - outside]];
  return { median: median(differences), low, high };
}
