import { describe, expect, it } from "vitest";
import { createRandom } from "../../src/index.js";
import { pAbove, standardScore } from "../../src/stats/stratified.js";
import { mean, range, sum } from "../support/oracle.js";

/** The pairs in which x is above y, with a tie as half. */
const wins = ([x, y]) => sum(x.flatMap((a) => y.map((b) => (a > b) + (a === b) / 2)));

/** The wins of every way to deal each stratum's values to its two samples. */
function winsOfEveryDeal(strata) {
  const ofEach = strata.map(([x, y]) => {
    const values = [...x, ...y];
    return range(2 ** values.length)
      .map((mask) => [1, 0].map((side) => values.filter((_, i) => ((mask >> i) & 1) === side)))
      .filter(([dealt]) => dealt.length === x.length)
      .map(wins);
  });
  return ofEach.reduce((sofar, next) => sofar.flatMap((a) => next.map((b) => a + b)));
}

describe.each([
  [1, 6],
  [2, 4],
  [3, 3],
])("over %i strata with samples of up to %i", (count, largest) => {
  const random = createRandom(count);
  const cases = range(40).map(() =>
    range(count).map((stratum) => {
      const levels = [1, 2, 4, 1000][random.int(4)];
      return range(2).map(() => range(1 + random.int(largest)).map(() => 10 ** stratum * random.int(levels)));
    }),
  );

  it("p is the share of all deals of distinct values in which x wins as often or more", () => {
    for (const strata of cases) {
      const observed = Math.floor(sum(strata.map(wins)));
      const untied = strata.map(([x, y]) => [x.map((_, i) => i), y.map((_, i) => x.length + i)]);
      expect(pAbove(strata)).toBeCloseTo(mean(winsOfEveryDeal(untied).map((won) => Number(won >= observed))), 12);
    }
  });

  it("the standard score has the mean and spread of all deals", () => {
    for (const strata of cases) {
      const all = winsOfEveryDeal(strata);
      const centre = mean(all);
      const spread = Math.sqrt(mean(all.map((won) => (won - centre) ** 2)));
      expect(standardScore(strata)).toBeCloseTo(spread && (sum(strata.map(wins)) - centre) / spread, 9);
    }
  });
});

it("finds no evidence in an empty sample", () => {
  const nothing = [[[], []], [[1], []], [[], [1, 2]]]; // prettier-ignore
  expect([pAbove([]), pAbove(nothing), standardScore(nothing)]).toEqual([1, 1, 0]);
  expect(pAbove([...nothing, [[3, 4], [1, 2]]])).toBeCloseTo(1 / 6, 12); // prettier-ignore
});

it("follows the sign test over many pairs, also where it no longer counts", () => {
  const pairs = (above, below) => range(above + below).map((i) => (i < above ? [[1], [0]] : [[0], [1]]));
  // Tails of the binomial distribution: 15 or more of 20, and 2,065 or more of 4,000.
  expect(pAbove(pairs(15, 5))).toBeCloseTo(21_700 / 2 ** 20, 12);
  expect(Math.abs(pAbove(pairs(2065, 1935)) - 0.0207)).toBeLessThan(0.001);
});

it("is significant in at most 5% of the deals of values that tie", () => {
  for (const [size, zeros] of [
    [3, 6],
    [4, 4],
    [5, 7],
    [6, 3],
    [6, 6],
    [4, 9],
  ]) {
    const values = range(12).map((i) => (i < zeros ? 0 : 1 + (i % 2)));
    const deals = range(2 ** 12)
      .map((mask) => [1, 0].map((side) => values.filter((_, i) => ((mask >> i) & 1) === side)))
      .filter(([x]) => x.length === size);
    expect(mean(deals.map((deal) => Number(pAbove([deal]) < 0.05)))).toBeLessThanOrEqual(0.05);
  }
});
