// Release 0.1.0 wrote the fixtures, as the first of two shards, and gave the figures.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, workspace } from "../support/cli.js";

const { folder, output, path, refusal, run } = workspace();
cpSync(join(ROOT, "test/fixtures/version-1"), folder, { recursive: true });

const JOB = ["fdc", "random:tsp", "--n", 8, "--seed", 1, "--operator", "swap", "--distance", "kendall-tau"];
const FIGURES = {
  optimum: 1786,
  optima: 16,
  solution: [0, 4, 6, 1, 3, 2, 7, 5],
  fdc: { swap: expect.closeTo(0.31744656623567985, 14), "kendall-tau": expect.closeTo(0.3535184681674877, 14) },
};

const formatOf = (name) => JSON.parse(readFileSync(path(name), "utf8").split("\n")[0]).schemaVersion;
const resultOf = (...args) => JSON.parse(output(...args, "--json")).results[0];

it("finishes a checkpoint of 0.1.0 without shortcuts, unasked", () => {
  // Half is left of two stages, of C(8, 6) units each.
  expect(resultOf(...JOB, "--dry-run", "--checkpoint", "tour.checkpoint").units).toBe(28);
  const { stdout, stderr } = run([...JOB, "--checkpoint", "tour.checkpoint", "--json"]);
  expect(stderr).toMatch(/begun without shortcuts[^]*Resuming/);
  expect(JSON.parse(stdout).results[0]).toMatchObject({ ...FIGURES, shortcuts: [] });
});

it("says how to complete a set of shards of 0.1.0, and mixes it with no other", () => {
  const remedy = "--shard 2/2 --no-shortcuts";
  expect(refusal("merge", "tour-shard-1.json")).toContain(remedy);
  output(...JOB, "--shard", "2/2", "--out", "short-2.json");
  expect(refusal("merge", "short-2.json", "tour-shard-1.json")).toMatch(RegExp(`short-2.*takes shortcuts.*${remedy}`));
  output(...JOB, ...remedy.split(" "), "--out", "full-2.json");
  expect(resultOf("merge", "tour-shard-1.json", "full-2.json")).toMatchObject({ ...FIGURES, shortcuts: [] });
  expect(["full-2.json", "short-2.json"].map(formatOf)).toEqual([1, 2]);
});

it("gives the same bits by shards and by a checkpoint, which it keeps from a full walk", () => {
  for (const i of [1, 2]) output(...JOB, "--shard", `${i}/2`, "--checkpoint", "new", "--out", `new-${i}.json`);
  const merged = JSON.parse(output("merge", "new-1.json", "new-2.json", "--json"));
  expect(merged).toMatchObject({ schemaVersion: 1, results: [{ ...FIGURES, shortcuts: ["rotation"] }] });
  expect(resultOf(...JOB, "--checkpoint", "new")).toEqual(merged.results[0]);
  expect(formatOf("new")).toBe(2);
  expect(refusal(...JOB, "--checkpoint", "new", "--no-shortcuts")).toMatch(/Leave out --no-shortcuts/);
});

it("carries on in the Slurm folder of a job that was begun without shortcuts", () => {
  const script = (...flags) => output("slurm", "--shards", 2, "--", ...JOB, ...flags);
  expect(script("--no-shortcuts")).toBe(script());
});
