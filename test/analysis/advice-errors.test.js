import { expect, it } from "vitest";
import { analyzeSet } from "../../src/index.js";
import { placing, tour } from "../support/advice.js";
import { range } from "../support/oracle.js";

/** They all make the same moves with the same chances, but each name has random numbers of its own. */
const twins = (count) =>
  range(count).map((i) =>
    Array(i + 1)
      .fill("swap")
      .join("+"),
  );

/** The cells of the advice, for the set if there are several problems. It stops before the landscape is measured. */
async function cellsFor(problems, options) {
  const [cells, stop] = [[], new AbortController()];
  const onAdvice = (cell) => cells.push(cell) === 2 && stop.abort();
  await expect(
    analyzeSet(problems, { evaluations: 20, sample: 10, threads: 1, ...options, onAdvice, signal: stop.signal }),
  ).rejects.toThrow(/abort/);
  return cells;
}

it("tells identical operators apart in at most 5% of cells", async () => {
  const set = range(3).map((seed) => tour(12, seed));
  const races = [
    { what: "two", problems: [tour(12)], count: 2, seeds: 50, runs: 12 },
    { what: "eight", problems: [tour(12)], count: 8, seeds: 20, runs: 12 },
    { what: "six on a tight budget", problems: [tour(12)], count: 6, seeds: 50, budget: 4000, sample: undefined },
    { what: "four whose runs often tie", problems: [placing(12)], count: 4, seeds: 30, runs: 12 },
    { what: "four over a set", problems: set, count: 4, seeds: 25, runs: 6 },
  ];
  let [allWrong, allCells] = [0, 0];
  for (const { what, problems, count, seeds, ...options } of races) {
    const cells = [];
    for (const seed of range(seeds))
      cells.push(...(await cellsFor(problems, { ...options, operators: twins(count), seed })));
    const wrong = cells.filter(({ leaders, disagree = [] }) => leaders.length < count || disagree.length > 0).length;
    // One kind of race has few cells, so it is allowed two standard errors.
    expect(wrong, what).toBeLessThanOrEqual(0.05 * cells.length + 2 * Math.sqrt(0.05 * 0.95 * cells.length));
    allWrong += wrong;
    allCells += cells.length;
  }
  expect(allWrong / allCells).toBeLessThanOrEqual(0.05);
});
