import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { afterAll, beforeAll, expect, it } from "vitest";
import { until, workspace } from "../support/cli.js";
import { startCluster } from "../support/cluster.js";

const home = workspace();
const { output, path, run, write } = workspace();
let cluster;
beforeAll(async () => {
  cluster = await startCluster(home.folder);
});
afterAll(() => cluster?.stop());

const queue = (...filters) => cluster.ask("squeue", "--noheader", "--format=%i", ...filters);

it("finishes an array after one task is cancelled, with the bits of a local run", async () => {
  // While the file "stall" exists, the second task of the correlation waits to be cancelled.
  const problem = `my "own" problem's file.mjs`;
  write(
    problem,
    `import { existsSync, writeFileSync } from "node:fs";
     import { setTimeout } from "node:timers/promises";
     while (process.argv.some((word) => word.endsWith("shard-2.json")) && existsSync("stall")) {
       writeFileSync("stalled", process.env.SLURM_JOB_ID);
       await setTimeout(100);
     }
     export default { n: 9, sense: "max", evaluate: (p) => p.reduce((sum, element, i) => sum + Math.sin(element * 7 + i * i), 0) };`,
  );
  const submit = () =>
    run(
      [
        "slurm",
        "--shards",
        3,
        "--folder",
        "the 100% job",
        "--partition",
        "main",
        "--time",
        5,
        "--submit",
        "--",
        "fdc",
        problem,
      ],
      cluster.env,
    );
  const finished = () => readdirSync(path("the 100% job")).filter((name) => name.endsWith(".json"));

  write("stall", "");
  const first = submit();
  expect(first.stdout, first.stderr).toMatch(/optima --array=1,2,3 .*\n.*gather.*\n.*shard --array=1,2,3 .*\n.*merge/);
  await until(() => existsSync(path("stalled")) && finished().length === 2, 100);
  expect(submit()).toMatchObject({ status: 2, stderr: expect.stringMatching(/still in the queue/) });

  cluster.ask("scancel", `${/shard.* job (\d+)/.exec(first.stdout)[1]}_2`);
  await until(() => queue("--states=RUNNING,COMPLETING") === "");
  rmSync(path("stall"));
  expect(finished()).toEqual(["shard-1.json", "shard-3.json"]);

  expect(submit().stdout).toMatch(/^Submitted shard --array=2 as job \d+\nSubmitted merge as job \d+\n$/);
  await until(() => queue() === "", 100);
  expect(readFileSync(path("the 100% job/result.json"), "utf8")).toBe(output("fdc", problem, "--json"));
}, 300_000);

it("spreads an experiment, and passes on its output flags", async () => {
  const job = ["experiment", "random:tsp", "--runs", 4, "--evaluations", 1000];
  expect(
    run(["slurm", "--shards", 2, "--cpus-per-task", 2, "--submit", "--", ...job, "--out", "cells.csv"], cluster.env)
      .status,
  ).toBe(0);
  await until(() => queue() === "", 100);
  expect(readFileSync(path("cells.csv"), "utf8")).toBe(output(...job, "--format", "csv"));
});
