// Every output says once how a file was read, and no option passes without effect in silence.
import { describe, expect, it } from "vitest";
import { analyze, calculus, evaluate, experiment, fdc, formatResults, renderReport } from "../../src/index.js";
import { entriesIn } from "../../src/jobs/checkpoint.js";
import { commandsFor } from "../../src/output/report/commands.js";
import { resolveProblem } from "../../src/readers/resolve.js";
import { workspace } from "../support/cli.js";
import { CITIES, QAP } from "./samples.js";

const { write, run } = workspace();
const COSTS = "9,2,7,8\n6,4,3,7\n5,8,1,8\n";
const LINE = "3 workers (rows) for 4 tasks (columns)";
const timesIn = (text) => text.split(LINE).length - 1;

describe("the line that says how a file was read", () => {
  it.each([
    [() => write("a.tsp", CITIES), "4 cities by their coordinates, with Euclidean distances rounded to whole numbers"],
    [() => write("a.tsp", CITIES.replace("EUC", "MAN")), "4 cities by their coordinates, with Manhattan"],
    [() => write("a.csv", "x,y,z\n0,0,0\n1,2,3"), "2 cities in space by their coordinates, with unrounded"],
    [() => write("a.dat", QAP), "3 facilities on 3 locations, minimising"],
    [
      () => `qap:${write("a.csv", "0,1\n1,0")},${write("b.csv", "0,1,2\n1,0,3\n2,3,0")}`,
      "2 facilities on 3 locations, of which 1 is spare",
    ],
  ])("tells the metric and what is spare (%#)", async (name, start) => {
    expect((await resolveProblem(name())).reading.slice(0, start.length)).toBe(start);
  });

  it("stands once in each style of each command, and in a report", async () => {
    const path = write("costs.csv", COSTS);
    const options = { as: "assignment", operators: ["swap"], threads: 1 };
    const race = { ...options, evaluations: 100, runs: 4 };
    const ofCommands = [
      await evaluate(path, options),
      await fdc(path, options),
      await calculus({ ...options, problem: path }),
      await experiment(path, race),
      await analyze(path, race),
    ];
    for (const results of ofCommands) {
      for (const style of ["table", "markdown", "latex"]) expect(timesIn(formatResults(results, style)), style).toBe(1);
      expect(formatResults(results, "json")).toContain(LINE);
    }
    expect(timesIn((await renderReport(ofCommands[0])).html)).toBe(1);
  });

  it("is in a dry run, and on standard error beside CSV or a script that passes the flags on", () => {
    const problem = [write("costs.csv", COSTS), "--as", "assignment", "--missing=-1", "--keep-totals"];
    const [plan, table, script] = [
      run(["analyze", ...problem, "--dry-run"]),
      run(["fdc", ...problem, "--dry-run", "--format", "csv"]),
      run(["slurm", "--shards", "2", "--", "fdc", ...problem]),
    ];
    expect([plan, table, script].map(({ stdout, stderr }) => [timesIn(stdout), timesIn(stderr)])).toEqual([
      [1, 0],
      [0, 1],
      [0, 1],
    ]);
    expect(script.stdout).toContain("--as=assignment --missing=-1 --keep-totals");
  });
});

describe("an option without effect", () => {
  const OPTIONS = [
    [{ as: "atsp" }, "--as atsp"],
    [{ rows: "jobs" }, "--rows jobs"],
    [{ missing: -1 }, "--missing"],
    [{ comma: "decimal" }, "--comma decimal"],
    [{ keepTotals: true }, "--keep-totals"],
  ];

  it.each(OPTIONS)("gets one warning: %j", async (options, flag) => {
    const own = { n: 3, sense: "min", evaluate: (p) => p[0] };
    for (const problem of [write("a.dat", QAP), write("a.tsp", CITIES.replace("40.5", "40")), "paper:qap", own]) {
      const { warnings } = await resolveProblem(problem, options);
      expect(warnings).toEqual([expect.stringContaining(flag)]);
      expect(warnings[0]).toContain("no effect");
    }
  });

  it("is repeated in a report's command as the flag that it is", async () => {
    const result = await evaluate(write("costs.csv", COSTS), { as: "assignment", keepTotals: true });
    expect(commandsFor([result])[0]).toMatch(/--as assignment --keep-totals$/);
  });
});

it("a checkpoint of the same command on a file that is now read differently names the old readings", () => {
  const job = { id: "new", command: "fdc", problems: ["roads.csv"] };
  const header = (problems) =>
    JSON.stringify({ schemaVersion: 1, kind: "checkpoint", job: { ...job, id: "old", problems } });
  expect(() => entriesIn("saved", header(["roads.csv"]), job)).toThrow(/--as plane.*--comma/);
  expect(() => entriesIn("saved", header(["other.csv"]), job)).toThrow(/another file name\.$/);
  for (const problems of [["cost.py"], ["cost.js"], ["exec:./cost"]])
    expect(() => entriesIn("saved", header(problems), { ...job, problems })).toThrow(/another file name\.$/);
});
