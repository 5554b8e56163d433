import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { analyze, analyzeSet, searchAlgorithms } from "../../src/index.js";
import { cellsOf, placing, tour } from "../support/advice.js";
import { workspace } from "../support/cli.js";
import { range } from "../support/oracle.js";

const { path, write } = workspace();

async function callsOf(problems, options) {
  let calls = 0;
  const counted = problems.map((problem) => ({ ...problem, evaluate: (p) => (calls++, problem.evaluate(p)) }));
  await analyzeSet(counted, options);
  return calls;
}

describe("a budget is a hard bound on the calls of evaluate", () => {
  describe.each([8, 20])("at n = %i", (n) => {
    it.each([300, 1000, 7000, 150_000])("of %i", async (budget) => {
      const calls = await callsOf([tour(n)], { budget });
      expect(calls).toBeLessThanOrEqual(budget);
      expect(calls).toBeGreaterThan(budget >= 7000 ? budget / 4 : 0);
    });
  });

  const fractional = { ...tour(9), evaluate: (p) => Math.sqrt(p[0] + 2 * p[3] + p[5] / 7) };
  it.each([
    ["where it pays for enumeration", [tour(6)], { budget: 20_000, operators: ["swap", "insertion"] }],
    ["with exact", [placing(5)], { budget: 12_000, exact: true }],
    ["on plateaus", [placing(20)], { budget: 30_000, acceptTies: true }],
    ["with fractional values", [fractional], { budget: 400 }],
    [
      "with given sizes",
      [tour(12)],
      { budget: 30_000, operators: ["swap", "scramble"], sample: 100, descents: 10, runs: 50, evaluations: 200 },
    ],
    ["with a known solution", [tour(12)], { budget: 300, solution: range(12) }],
    ["over a set", [tour(5), tour(8, 2), placing(20)], { budget: 60_000 }],
    ...[300, 2500, 9000, 40_000, 200_000].flatMap((budget) => [
      [`of ${budget} with all algorithms`, [tour(12)], { budget, algorithms: searchAlgorithms, population: 6 }],
      [`of ${budget} with the GA alone`, [tour(12)], { budget, algorithms: ["ga"], against: "sa,swap" }],
    ]),
    ["over a set with all algorithms", [tour(9), placing(12)], { budget: 50_000, algorithms: searchAlgorithms }],
    ["over a large set", range(12).map((seed) => tour(10, seed)), { budget: 5000 }],
  ])("%s", async (_, problems, options) => {
    expect(await callsOf(problems, options)).toBeLessThanOrEqual(options.budget);
  });

  it("over all threads", async () => {
    const log = write("calls", "");
    const module = write(
      "counted.mjs",
      `import { openSync, writeSync } from "node:fs";
       const log = openSync(${JSON.stringify(log)}, "a");
       export default { n: 12, sense: "min", evaluate: (p) => (writeSync(log, "."), p[0] / 3 + p[4] * p[7]) };`,
    );
    await analyze(module, { budget: 2000, threads: 8, operators: ["swap", "insertion"] });
    const calls = readFileSync(path("calls")).length;
    expect([calls > 500, calls <= 2000]).toEqual([true, true]);
  });
});

describe("a cell that the budget cannot pay for", () => {
  const options = { operators: ["swap", "reversal"], evaluations: 1000 };

  it("is left out with the reason, and the budget named there pays for it", async () => {
    const { advice, omittedCells } = await analyze(tour(12), { ...options, budget: 8000 });
    expect([cellsOf(advice), cellsOf(omittedCells)]).toEqual([
      ["ea 100", "sa 100"],
      ["ea 1000", "sa 1000"],
    ]);
    const budget = Number(/--budget (\S+)/.exec(omittedCells[0].reason)[1]);
    expect((await analyze(tour(12), { ...options, budget, runs: 4 })).omittedCells).toEqual([]);
  });

  it("is paid for by the budget named there with all algorithms too", async () => {
    const all = { ...options, algorithms: searchAlgorithms, runs: 4 };
    const { omittedCells } = await analyze(tour(12), { ...all, budget: 8000 });
    const budget = Math.max(...omittedCells.map(({ reason }) => Number(/--budget (\S+)/.exec(reason)[1])));
    expect((await analyze(tour(12), { ...all, budget })).omittedCells).toEqual([]);
  });

  it("leaves no advice, and says so, if none is paid for", async () => {
    const { advice, safest, summary } = await analyze(tour(12), { budget: 300, evaluations: 90 });
    expect([advice, safest, summary[0]]).toEqual([[], null, expect.stringContaining("--budget")]);
  });
});

it.each([
  [{ exact: true }, "--exact"],
  [{ sample: 500 }, "--sample 500"],
  [{ descents: 40 }, "--descents 40"],
])("refuses a budget that is too small for %j, and names one that is not", async (sizes, flag) => {
  const options = { operators: ["swap"], evaluations: 10, runs: 2, ...sizes };
  for (const small of [300, 2000]) {
    const { name, message } = await analyze(tour(5), { ...options, budget: small }).catch((error) => error);
    expect([name, message]).toEqual(["InputError", expect.stringContaining(`too small for ${flag}`)]);
    const budget = Number(/Give --budget (\d+)/.exec(message)[1]);
    expect(await callsOf([tour(5)], { ...options, budget })).toBeLessThanOrEqual(budget);
  }
});

it("refuses a budget that is too small for a set, and names one that is not", async () => {
  const problems = range(6).map((seed) => tour(5, seed));
  const { message } = await analyzeSet(problems, { budget: 300 }).catch((error) => error);
  const budget = Number(/6 instances\. Give --budget (\d+)/.exec(message)[1]);
  expect(await callsOf(problems, { budget })).toBeLessThanOrEqual(budget);
});
