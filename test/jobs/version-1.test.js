// The fixtures were written by format version 1. Later releases must open them, so they are never regenerated.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { formatResults, loadResults, renderReport } from "../../src/index.js";
import { ROOT, workspace } from "../support/cli.js";

const { folder, output, path, run } = workspace();
cpSync(join(ROOT, "test/fixtures/version-1"), folder, { recursive: true });

const stored = JSON.parse(readFileSync(path("results.json"), "utf8")).results;
// Version 1 took p from the normal approximation, which three runs are too few for. Of the 20 ways to split six
// ranks, 7 are as far out as a rank sum of 9, and 10 as far as one of 10.
const EXACT_P = { 0.5126907602619232: expect.closeTo(14 / 20, 12), 0.8272593465627113: 1 };
const storedOf = (command) =>
  JSON.parse(JSON.stringify(stored), (_, value) => (typeof value === "number" && EXACT_P[value]) || value).filter(
    (result) => result.command === command,
  );
const JOBS = {
  fdc: ["fdc", "seven.dat"],
  experiment: ["experiment", "random:tsp", "--n", 12, "--operator", "cycle:3", "--runs", 3, "--evaluations", 200],
};

it("opens and draws the results of every command", async () => {
  const results = await loadResults(path("results.json"));
  expect(results).toEqual(stored);
  for (const result of results) expect(formatResults(result, "csv").split("\n").length).toBeGreaterThan(2);
  expect((await renderReport(results)).html.match(/<section/g)).toHaveLength(14);
});

it.each(Object.entries(JOBS))("carries on from a checkpoint of %s", (command, job) => {
  const { stdout, stderr } = run([...job, "--checkpoint", `${command}.checkpoint`, "--json"]);
  expect(stderr).toMatch(/Resuming/);
  expect(JSON.parse(stdout).results).toMatchObject(storedOf(command));
});

it.each(Object.entries(JOBS))("merges a shard of %s with one computed now", (command, job) => {
  output(...job, "--shard", "2/2", "--out", "second.json");
  expect(JSON.parse(output("merge", `${command}-shard-1.json`, "second.json", "--json")).results).toMatchObject(
    storedOf(command),
  );
});
