import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { unitsOf } from "../../src/jobs/run.js";
import { CLI, itOnUnix, until, workspace } from "../support/cli.js";
import { range } from "../support/oracle.js";

const { folder, output, path, refusal, run, start, write } = workspace();
const text = (name) => (existsSync(path(name)) ? readFileSync(path(name), "utf8") : "");

// Real values make the order of every sum matter. A file can make it stall or crash at one permutation.
write(
  "gated.mjs",
  `import { existsSync } from "node:fs";
   export default { n: 8, sense: "min", evaluate(p) {
     if (p.join("") === "67012345") {
       while (existsSync("stall")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
       if (existsSync("crash")) process.exit(1);
     }
     return p.reduce((sum, element, i) => sum + Math.sin(element * 7 + i * i), 0);
   } };`,
);
const JOB = ["fdc", "gated.mjs", "--json"];
const EXPERIMENT = ["experiment", "random:tsp", "paper:circle", "--runs", 3, "--evaluations", 300, "--json"];
let whole;
beforeAll(() => {
  whole = output(...JOB);
});

describe("a checkpoint gives the same bits", () => {
  itOnUnix.each([
    ["SIGINT", 130],
    ["SIGTERM", 130],
    ["SIGKILL", null],
  ])("after %s", async (signal, code) => {
    write("stall", "");
    const { child, ended } = start(...JOB, "--checkpoint", signal);
    await until(() => text(signal).includes("units"));
    child.kill(signal);
    const { status, stdout } = await ended;
    rmSync(path("stall"));
    expect([status, stdout]).toEqual([code, ""]);
    expect(run([...JOB, "--checkpoint", signal, "--threads", 1])).toMatchObject({
      stdout: whole,
      stderr: expect.stringMatching(/Resuming/),
    });
  });

  it("after a worker crashes", () => {
    write("crash", "");
    expect(run([...JOB, "--checkpoint", "crashed"])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/worker thread stopped/),
    });
    rmSync(path("crash"));
    expect(output(...JOB, "--checkpoint", "crashed")).toBe(whole);
  });

  itOnUnix("when the file can grow no more, and afterwards", () => {
    const limited = spawnSync(
      "bash",
      ["-c", 'ulimit -f 2; exec "$@"', "bash", process.execPath, CLI, ...JOB, "--checkpoint", "full"],
      { cwd: folder, encoding: "utf8" },
    );
    expect(limited).toMatchObject({ status: 0, stdout: whole, stderr: expect.stringMatching(/Cannot write full/) });
    expect(output(...JOB, "--checkpoint", "full")).toBe(whole);
  });

  it("with two processes at once, and then without computing again", async () => {
    const both = await Promise.all([1, 2].map(() => start(...JOB, "--checkpoint", "shared").ended));
    write("crash", "");
    const again = output(...JOB, "--checkpoint", "shared");
    rmSync(path("crash"));
    expect([...both.map(({ stdout }) => stdout), again]).toEqual([whole, whole, whole]);
  });

  it("when a line is torn or altered", () => {
    output(...JOB, "--checkpoint", "intact");
    for (const damaged of [
      text("intact").slice(0, 30),
      text("intact").slice(0, -500),
      text("intact").replace(/(correlating",3,\[-?)\d/, "$19"),
    ]) {
      expect(damaged).not.toBe(text("intact"));
      expect(output(...JOB, "--checkpoint", write("damaged", damaged))).toBe(whole);
    }
  });
});

it("refuses a file that is not this job's checkpoint, and leaves it untouched", () => {
  const job = ["fdc", "random:qap", "--n", 7];
  output(...job, "--checkpoint", "first");
  write("newer", text("first").replace('"schemaVersion":1', '"schemaVersion":4'));
  write("notes", "My notes");
  for (const { name, flags, cause } of [
    { name: "first", flags: ["--seed", 2], cause: /another job/ },
    { name: "first", flags: ["--operator", "swap"], cause: /another job/ },
    { name: "newer", flags: [], cause: /newer format/ },
    { name: "notes", flags: [], cause: /not a checkpoint/ },
  ]) {
    const before = text(name);
    expect([refusal(...job, ...flags, "--checkpoint", name), text(name)]).toEqual([
      expect.stringMatching(cause),
      before,
    ]);
  }
});

describe("shards", () => {
  const split = (job, count, prefix) =>
    range(count).map((i) => {
      output(...job, "--shard", `${i + 1}/${count}`, "--out", `${prefix}${i + 1}.json`);
      return `${prefix}${i + 1}.json`;
    });

  it("hold each unit once", () => {
    for (const [count, units] of [
      [1, 5],
      [4, 28],
      [7, 3],
      [10, 1001],
    ]) {
      expect(
        range(count)
          .flatMap((i) => unitsOf({ index: i + 1, count }, units))
          .toSorted((a, b) => a - b),
      ).toEqual(range(units));
    }
  });

  it("merge in any order into the same bits, or name what is wrong", () => {
    const [a, b, c] = split(JOB, 3, "fdc");
    expect(output("merge", c, a, b, "--json")).toBe(whole);
    const runs = split(EXPERIMENT, 2, "runs");
    expect(output("merge", ...runs, "--json")).toBe(output(...EXPERIMENT));

    write("cut.json", text(b).slice(0, 400));
    write("altered.json", text(b).replace('"optima":1', '"optima":2'));
    expect(refusal("merge", a, c)).toMatch(/Shard 2 of 3 is missing/);
    expect(refusal("merge", a, b, c, b)).toMatch(/Shard 2 is repeated/);
    expect(refusal("merge", a, "cut.json", "altered.json", c, runs[0])).toMatch(
      /cut\.json is damaged.*altered\.json is damaged.*runs1\.json is from another job.*Shard 2 of 3 is missing/,
    );
    expect(refusal("report", a)).toMatch(/one shard/);
  });

  it("share the search for the optima through joined checkpoints", () => {
    for (const i of [1, 2]) output(...JOB, "--optima-only", "--shard", `${i}/2`, "--checkpoint", `optima${i}`);
    const unitsLeft = (name) =>
      JSON.parse(output(...JOB, "--optima-only", "--dry-run", "--checkpoint", name)).results[0].units;
    write("joined", text("optima1") + text("optima2"));
    expect([unitsLeft("optima1"), unitsLeft("joined"), output(...JOB, "--checkpoint", "joined")]).toEqual([
      14,
      0,
      whole,
    ]);
  });
});

describe("before a long run", () => {
  it("a dry run gives the work, and writes nothing", () => {
    const [forecast] = JSON.parse(
      output("fdc", "random:qap", "--n", 15, "--dry-run", "--json", "--out", "never.json"),
    ).results;
    expect(forecast).toMatchObject({ work: 2 * 1_307_674_368_000, units: 2 * 5005 });
    expect([forecast.seconds > 0, existsSync(path("never.json"))]).toEqual([true, false]);
  });

  it("a dry run counts start-up, even where there is nothing to walk", () => {
    write("flat.csv", "0,1,1,1\n1,0,1,1\n1,1,0,1\n1,1,1,0\n");
    const [{ units, seconds, coreSeconds }] = JSON.parse(
      output("fdc", "flat.csv", "--as", "tsp", "--dry-run", "--json"),
    ).results;
    expect([units, seconds > 0, coreSeconds]).toEqual([0, true, seconds]);
  });

  it("one of years asks first", () => {
    expect(refusal("fdc", "random:qap", "--n", 16, "--plain")).toMatch(/days.*--yes.*shards.*analyze/);
  });
});

itOnUnix("writes a Slurm script whose steps give the same bits, whatever the file is called", () => {
  const name = `it's a "$(touch hacked)" file.mjs`;
  write(name, text("gated.mjs"));
  const script = output(
    "slurm",
    "--shards",
    2,
    "--folder",
    "my work",
    "--time",
    "1:00",
    "--partition",
    "a b",
    "--",
    "fdc",
    name,
  );
  expect(script).toContain("'--partition=a b' --time=1:00");
  for (const [step, task] of [["optima", 2], ["optima", 1], ["gather"], ["shard", 1], ["shard", 2], ["merge"]]) {
    const { status, stderr } = spawnSync("bash", [path("my work/job.sh"), step], {
      encoding: "utf8",
      env: { ...process.env, SLURM_ARRAY_TASK_ID: task },
    });
    expect(status, stderr).toBe(0);
  }
  expect([text("my work/result.json"), existsSync(path("hacked"))]).toEqual([output("fdc", name, "--json"), false]);
  write("my work/job.sh", `${script}echo mine\n`);
  expect(refusal("slurm", "--shards", 2, "--folder", "my work", "--", "fdc", name)).toMatch(/has been edited/);
  expect(refusal("slurm", "--shards", 3, "--folder", "my work", "--", "fdc", name)).toMatch(/holds another job/);
});
