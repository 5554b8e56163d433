import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { dryRunOf } from "../../src/analysis/forecast.js";
import { planAnalysis } from "../../src/analysis/plan.js";
import { analyze, operatorNames } from "../../src/index.js";
import { cellsOf, tour } from "../support/advice.js";
import { workspace } from "../support/cli.js";

const { output, path, refusal } = workspace();
const dryRun = async (problems, options = {}) => dryRunOf(await planAnalysis(problems, options), 1);

describe("a dry run", () => {
  it("plans two algorithms at three lengths, for all operators and their mixes", async () => {
    const { cells, candidates, mixes, budget, exact } = await dryRun(["random:tsp"]);
    expect(cellsOf(cells.filter(({ paid }) => paid))).toEqual(
      [1e4, 1e5, 1e6].flatMap((length) => [`ea ${length}`, `sa ${length}`]),
    );
    expect([candidates, mixes, budget, exact]).toEqual([operatorNames, true, null, false]);
  });

  it("foresees the cells that a budget pays for", async () => {
    const options = { operators: ["swap", "reversal"], evaluations: 10_000, budget: 50_000 };
    const [{ cells }, { advice, omittedCells }] = [await dryRun([tour(12)], options), await analyze(tour(12), options)];
    expect([true, false].map((paid) => cellsOf(cells.filter((cell) => cell.paid === paid)))).toEqual(
      [advice, omittedCells].map(cellsOf),
    );
  });

  it("counts a short race that the user has made long", async () => {
    // 2 algorithms, 2 operators and 8 runs of 10^9 evaluations, of which none takes under 10 ns.
    const { coreSeconds } = await dryRun(["random:tsp"], {
      operators: ["swap", "reversal"],
      evaluations: 1e9,
      runs: 8,
    });
    expect(coreSeconds).toBeGreaterThan(320);
  });

  it("gives twenty instances far less than twenty times as long", async () => {
    const [one, twenty] = await Promise.all([1, 20].map((instances) => dryRun(["random:qap"], { instances })));
    expect([new Set(twenty.problems).size, twenty.coreSeconds < 4 * one.coreSeconds]).toEqual([20, true]);
  });
});

describe("the command line", () => {
  const job = [
    "analyze",
    "random:tsp",
    "--n",
    12,
    "--instances",
    2,
    "--algorithm",
    "sa",
    "--evaluations",
    "1e3",
    "--budget",
    "2e5",
    "--operator",
    "swap",
    "--operator",
    "reversal",
    "--threads",
    1,
  ];
  const resultsOf = (...args) => JSON.parse(output(...args, "--json")).results;

  it("prints the plan of a dry run, and writes nothing", () => {
    const [plan] = resultsOf(...job, "--dry-run", "--out", "planned.json");
    expect(plan).toMatchObject({ dryRun: true, candidates: ["swap", "reversal"], mixes: false, budget: 200_000 });
    expect([cellsOf(plan.cells), existsSync(path("planned.json"))]).toEqual([["sa 100", "sa 1000"], false]);
  });

  it("gives each instance's analysis, and then the verdict", () => {
    expect(resultsOf(...job).map(({ command, advice }) => [command, cellsOf(advice)])).toEqual(
      ["analyze", "analyze", "verdict"].map((command) => [command, ["sa 100", "sa 1000"]]),
    );
  });

  it("refuses to write the networks of several instances", () => {
    expect(refusal(...job, "--graphml", "networks")).toContain("one instance");
  });
});
