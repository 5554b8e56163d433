// Linear assignments that are maximised, held against brute force and against the negated costs.
import { describe, expect, it } from "vitest";
import {
  analyze,
  createRandom,
  evaluate,
  experiment,
  fdc,
  getProblem,
  linearAssignment,
  loadProblem,
  renderReport,
} from "../../src/index.js";
import { instanceIdentity } from "../../src/jobs/job.js";
import { commandsFor } from "../../src/output/report/commands.js";
import { resolveProblem } from "../../src/readers/resolve.js";
import { workspace } from "../support/cli.js";

const { write, run, path } = workspace();
const MAX = { as: "assignment", sense: "max", threads: 1 };
const SHORT = { operators: ["swap"], evaluations: 1000, runs: 4, threads: 1 };
const csv = (rows) => write("profits.csv", rows.join("\n"));

function table(workers, tasks, entry = (random) => random.int(100)) {
  const random = createRandom(7, workers, tasks);
  return Array.from({ length: workers }, () => Array.from({ length: tasks }, () => entry(random)));
}

/** The greatest sum that pairs all of the smaller side, without any pair that is "NA". */
function mostProfit(rows) {
  if (rows.length === 0) return 0;
  if (rows.length > rows[0].length) return mostProfit(rows[0].map((_, task) => rows.map((row) => row[task])));
  const without = (task) => rows.slice(1).map((row) => row.toSpliced(task, 1));
  return Math.max(...rows[0].map((profit, task) => (profit === "NA" ? -Infinity : profit + mostProfit(without(task)))));
}

describe("profits", () => {
  it.each(
    [
      table(4, 4),
      table(8, 8),
      table(5, 8),
      table(8, 5, (random) => random.int(100) - 120),
      table(7, 7, (random) => random.int(1000) / 7),
      table(7, 8, (random) => (random.int(5) === 0 ? "NA" : random.int(1000) / 7 - 20)),
    ].map((rows) => [rows]),
  )("have the optimum of brute force in every command (%#)", async (rows) => {
    const [file, best] = [csv(rows), mostProfit(rows)];
    const fast = await fdc(file, MAX);
    expect(fast).toMatchObject({ sense: "max", readWith: { sense: "max" }, optimum: expect.closeTo(best, 9) });
    expect(fast.warnings.join()).not.toContain("even the optimum");
    const negated = rows.map((row) => row.map((profit) => (profit === "NA" ? profit : -profit)));
    const twin = await fdc(write("costs.csv", negated.join("\n")), { as: "assignment", plain: true, threads: 1 });
    expect(fast.optima).toBe(twin.optima);
    for (const [name, r] of Object.entries(twin.fdc)) expect(fast.fdc[name]).toBeCloseTo(-Number(r), 9);
    const cells = await experiment(file, { ...MAX, ...SHORT, evaluations: 10_000 });
    expect(Math.max(...cells.flatMap(({ values }) => values))).toBeCloseTo(best, 9);
  });

  it.each([
    ["a.json", "[[1,9,3],[8,2,4],[5,6,7]]"],
    ["a.txt", "3\n1 9 3\n8 2 4\n5 6 7"],
    ["b.txt", "3 3\n1 9 3\n8 2 4\n5 6 7"],
    ["a.csv", "worker,task,cost\nA,x,1\nA,y,9\nA,z,3\nB,x,8\nB,y,2\nB,z,4\nC,x,5\nC,y,6\nC,z,7"],
  ])("are read from %s", async (name, text) => {
    expect((await fdc(write(name, text), MAX)).optimum).toBe(24);
  });

  it("are analysed, drawn and repeated as profits", async () => {
    const rows = table(6, 6);
    const result = await analyze(csv(rows), { ...MAX, ...SHORT });
    expect(result.best.value).toBe(mostProfit(rows));
    expect(result.reading).toContain("maximising the total profit");
    expect(commandsFor([result])[0]).toContain("--sense max");
    expect((await renderReport(result)).html).toContain("Profits");
  });

  it("warn of a pair that is ruled out only where it is used", async () => {
    const warningsOf = async (text, job = evaluate) =>
      [await job(write("a.csv", text), { ...MAX, ...SHORT })].flat()[0].warnings.join();
    expect(await warningsOf("1,2,3\n4,NA,6\n7,8,9")).toMatch(/penalty of -100 .* below -50 .* uses a pair that is/);
    for (const job of [evaluate, experiment])
      expect(await warningsOf("1,NA,3\n4,5,6\n7,8,9", job)).not.toContain("ruled out");
    expect(await warningsOf("1,2,3\n4,NA,NA\n7,NA,NA", fdc)).toContain("even the optimum");
  });

  it("are built from arrays, or turned by the option", async () => {
    const rows = table(5, 5);
    expect((await fdc(linearAssignment(rows, { sense: "max" }))).optimum).toBe(mostProfit(rows));
    expect((await fdc(linearAssignment(rows, "mine"), { sense: "max" })).optimum).toBe(mostProfit(rows));
    expect(() => linearAssignment(rows, { sense: "most" })).toThrow(/"min" or "max"/);
    await expect(fdc(await loadProblem(csv(rows), { as: "assignment" }), { sense: "max" })).rejects.toThrow(
      /loadProblem/,
    );
    await expect(fdc(getProblem("paper:qap"), { sense: "max" })).rejects.toThrow(/cannot change/);
  });

  it("are maximised in every run on random instances", async () => {
    const [{ values }] = await experiment("random:assignment", { ...SHORT, n: 10, sense: "max", evaluations: 100 });
    // A random permutation gives 505 on average.
    expect(Math.min(...values)).toBeGreaterThan(600);
  });

  it("make another job than costs, whose identity has no sense", async () => {
    const file = csv(table(8, 8));
    const identity = instanceIdentity(await resolveProblem(file, { as: "assignment", sense: "min" }));
    expect(Object.keys(identity)).toEqual(["type", "n", "workers", "tasks", "costs"]);
    const job = ["fdc", file, "--as", "assignment", "--threads", "1"];
    const shards = [1, 2].map((i) => path(`shard-${i}.json`));
    for (const [i, out] of shards.entries())
      run([...job, "--sense", "max", "--shard", `${i + 1}/2`, "--out", out, "--checkpoint", path("saved")]);
    expect(run(["merge", ...shards, "--json"]).stdout).toContain(`"optimum": ${mostProfit(table(8, 8))},`);
    expect(run([...job, "--checkpoint", path("saved")]).stderr).toContain("another job");
  });
});
