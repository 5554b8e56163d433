import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { barLine } from "../../src/cli/progress.js";
import { distanceNames } from "../../src/index.js";
import { CITIES, QAP } from "../readers/samples.js";
import { CLI, itOnUnix, workspace } from "../support/cli.js";

const { folder, output, path, refusal, run, write } = workspace();
const results = (...args) => JSON.parse(output(...args, "--json")).results;
write("three.dat", QAP);
write("four.tsp", CITIES);

describe("output", () => {
  it("shows the paper's table beside the published values", () => {
    expect(output("fdc")).toMatch(/reversal +0\.8459 +0\.8459 +0\.0189 +0\.0189 +-0\.0350 +-0\.0350\n[^]*24 of 24/);
  });

  it("saves by the file's ending what it also prints", () => {
    const json = output("fdc", "three.dat", "--json", "--out", "saved/three.json");
    expect([readFileSync(path("saved/three.json"), "utf8"), JSON.parse(json).schemaVersion]).toEqual([json, 1]);
    output("fdc", "three.dat", "--out", "saved/three.tex");
    expect(readFileSync(path("saved/three.tex"), "utf8")).toContain("\\toprule");
    expect(readdirSync(path("saved"))).toEqual(["three.json", "three.tex"]);
  });

  it("says what it read, and what it assumed", () => {
    expect(output("eval", "four.tsp")).toMatch(/Symmetric[^]*TSPLIB, EUC_2D[^]*Assumed[^]*Objective +141/);
  });

  it("measures permutations as people type them", () => {
    expect(results("distance", "[1, 2, 3]", "3 1 2")[0]).toMatchObject({
      distances: { interchange: 2 },
      normalized: { reinsertion: 0.5 },
    });
    expect(results("list")[0].distances.map(({ name }) => name)).toEqual(distanceNames);
  });

  it("saves every run of an experiment as tidy CSV", () => {
    output(
      "experiment",
      "four.tsp",
      "--operator",
      "reversal",
      "--algorithm",
      "ea",
      "--runs",
      3,
      "--evaluations",
      "1e2",
      "--runs-out",
      "runs.csv",
    );
    const lines = readFileSync(path("runs.csv"), "utf8").trim().split("\n");
    expect([lines.length, lines[0], lines[1]]).toEqual([
      7,
      "problem,n,sense,seed,acceptTies,algorithm,operator,evaluations,run,value",
      "four.tsp,4,min,1,false,ea,reversal,100,1,141",
    ]);
  });

  it("writes a network for each operator, and the same result as without", () => {
    const args = [
      "analyze",
      "random:qap",
      "--n",
      6,
      "--threads",
      1,
      "--operator",
      "swap",
      "--operator",
      "insertion",
      "--runs",
      2,
      "--evaluations",
      10,
      "--json",
    ];
    expect(output(...args, "--graphml", "networks")).toBe(output(...args));
    expect(readdirSync(path("networks"))).toEqual(["insertion.graphml", "swap.graphml"]);
  });

  it("keeps a plug-in's printing out of the results, and does not wait for its timers", () => {
    write(
      "chatty.mjs",
      'console.log("hello"); process.stdout.write("again"); setInterval(() => {}, 1000); export default { n: 7, sense: "min", evaluate: (p) => p[0] };',
    );
    expect(results("fdc", "chatty.mjs")[0].optima).toBe(720);
  });

  it("fits a narrow terminal", () => {
    const lines = run(["diameter", "--n", 5], { COLUMNS: "50" }).stdout.split("\n");
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(50);
    expect(barLine({ stage: "walking", done: 1, total: 4, noun: "steps", perSecond: 2e6, secondsLeft: 90 }, 60)).toBe(
      "[####------------] 25%  90 s left  2 million steps/s  walki",
    );
  });

  itOnUnix("ends quietly when the reader leaves", () => {
    const long = Array.from({ length: 20_000 }, (_, i) => i).join(" ");
    const { stdout, stderr } = spawnSync(
      "bash",
      ["-c", '"$0" "$1" distance "$2" "$2" --json | head -1; echo "${PIPESTATUS[0]}"', process.execPath, CLI, long],
      { cwd: folder, encoding: "utf8" },
    );
    expect([stdout, stderr]).toEqual(["{\n0\n", ""]);
  });
});

describe("bad input gets one line with cause and remedy, and exit code 2", () => {
  it.each([
    [["fcd"], /Did you mean fdc/],
    [["fdc", "--operater", "swap"], /Did you mean --operator/],
    [["fdc", "--operator", "swop"], /Did you mean swap/],
    [["fdc", "--threads", "many"], /--threads is "many"/],
    [["fdc", "--threads"], /needs a value/],
    [["fdc", "nowhere.dat"], /nowhere\.dat: no such file/],
    [["fdc", "paper:tps"], /Did you mean paper:tsp/],
    [["fdc", "random:qap"], /n = 50/],
    [["fdc", "three.dat", "--out", "three.dat"], /also an input/],
    [["distance", "0 1 1", "0 1 2"], /1 is repeated and 2 is missing/],
    [["distance", "0 1"], /needs P Q/],
    [["diameter", "--n", 14], /87 GB/],
    [["analyze", "three.dat", "--exact", "--sample", 100], /exclude each other/],
    [["experiment", "--algorithm", "tabu"], /ea, sa/],
    [["report", "--operator", "swap"], /no effect/],
  ])("%j", (args, cause) => {
    expect(refusal(...args)).toMatch(cause);
  });
});
