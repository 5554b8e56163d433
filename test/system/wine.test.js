// Windows' own Node and Python under Wine, held against Linux. WINDOWS_TOOLS is a win-64 conda prefix with both.
import { spawn, spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { windowsWord } from "../../src/support/shell.js";
import { CLI, ROOT, until, workspace } from "../support/cli.js";
import { TYPESCRIPT_PROJECT } from "../support/typescript-project.js";
import { workbook } from "../support/workbooks.js";

const TOOLS = process.env.WINDOWS_TOOLS;
if (!TOOLS) throw new Error("Set WINDOWS_TOOLS to a folder with node.exe and python.exe, as .ci/run does.");

const home = workspace();
const { folder, output, path, write } = workspace();
const onDrive = (unixPath) => `Z:${unixPath.replaceAll("/", "\\")}`;
const text = (name) => readFileSync(path(name), "utf8");
const env = {
  WINEPREFIX: home.path("prefix"),
  ...process.env,
  CONDA_PREFIX: undefined,
  VIRTUAL_ENV: undefined,
  COLUMNS: "",
  WINEDEBUG: "-all",
  WINEDLLOVERRIDES: "mscoree,mshtml=",
  WINEPATH: onDrive(TOOLS),
};

/** The output goes to files, because Windows' Node cannot write to a Unix pipe. */
function wine(...args) {
  const files = ["stdout", "stderr"].map((name) => openSync(path(name), "w"));
  const { status } = spawnSync("wine", args.map(String), {
    cwd: folder,
    env,
    stdio: ["ignore", ...files],
    timeout: 110_000,
  });
  files.forEach((file) => closeSync(file));
  return { status, stdout: text("stdout"), stderr: text("stderr") };
}

const run = (...args) => wine(join(TOOLS, "node.exe"), onDrive(CLI), ...args);

function printed(...args) {
  const { status, stdout, stderr } = run(...args);
  expect(status, stderr).toBe(0);
  return stdout;
}

const first = (json) => JSON.parse(json).results[0];

beforeAll(() => {
  if (existsSync(env.WINEPREFIX)) return;
  if (wine("wineboot", "-i").status !== 0 || wine("winecfg", "-v", "win10").status !== 0)
    throw new Error(`Wine could not be set up. Are wine and wine64 installed? ${text("stderr")}`);
});
// Wine writes to its prefix until its server has ended.
afterAll(() => {
  if (!process.env.WINEPREFIX) spawnSync("wineserver", ["-w"], { env, timeout: 30_000 });
});

write("towns.csv", readFileSync(join(ROOT, "analyses/towns.csv")));
write("powers.mjs", 'export default { n: 7, sense: "min", evaluate: (p) => (p[0] + 1.1) ** (p[3] / 3.7) + p[1] };');
write("jobs.py", 'n = 6\nsense = "min"\ndef evaluate(p):\n    return sum((i + 1) * j / 7 for i, j in enumerate(p))\n');
const pooled = (top) => `import functools, multiprocessing
elements, sense = ["Säge", "drill", "pack"], "min"
pool = functools.lru_cache(None)(lambda: multiprocessing.get_context("spawn").Pool(1))
def length(job): return len(job) / 7
def evaluate(p): return pool().apply(length, p[:1]),
${top}`;
write("pooled.py", pooled('print("Säge")'));
write(
  "my score.cjs",
  `require("node:readline").createInterface({ input: process.stdin })
     .on("line", (line) => console.log(line.trim().split(" ").reduce((sum, j, i) => sum + (i + 1) * j / 7, 0)));`,
);
for (const [name, source] of Object.entries(TYPESCRIPT_PROJECT)) write(name, source);
const SMALL = ["fdc", "random:qap", "--n", 6];

it.each([
  ["the paper's table", "fdc"],
  ["a CSV", "experiment", "towns.csv", "--runs", 3, "--evaluations", 1000],
  ["a Python objective", "fdc", "jobs.py"],
  ["a Python objective with elements and a pool", "eval", "pooled.py"],
  ["an exec: objective", "fdc", 'exec:node "my score.cjs"', "--n", 6, "--sense", "min"],
  ["a TypeScript project", "fdc", "shop/src/main.ts", "--operator", "swap"],
])("gives Linux's bits for %s", (_, ...args) => {
  expect(printed(...args, "--json")).toBe(output(...args, "--json"));
});

it("ends with 2 where a Python objective would start processes for ever", () => {
  write("eager.py", pooled("pool()"));
  expect(run("eval", "eager.py")).toMatchObject({ status: 2, stderr: expect.stringMatching(/top level starts/) });
});

it("resumes a checkpoint from Linux, and Linux one of its own", () => {
  const job = (name) => ["fdc", "powers.mjs", "--json", "--checkpoint", name];
  const resumed = { stdout: output(...job("linux")), stderr: expect.stringMatching(/Resuming/) };
  expect(run(...job("linux"))).toMatchObject(resumed);
  expect(printed(...job("windows"))).toBe(resumed.stdout);
  expect(spawnSync(process.execPath, [CLI, ...job("windows")], { cwd: folder, encoding: "utf8" })).toMatchObject(
    resumed,
  );
});

it("writes Linux's report and figures", () => {
  const job = (name) => ["report", "towns.csv", "--budget", 100_000, "--out", `${name}.html`, "--figures", name];
  output(...job("there"));
  printed(...job("here"));
  const filesOf = (name) => [`${name}.html`, ...readdirSync(path(name)).map((file) => `${name}/${file}`)].map(text);
  expect(filesOf("here").length).toBeGreaterThan(1);
  expect(filesOf("here")).toEqual(filesOf("there"));
});

it("merges shards of both systems by a pattern, in any letter case", () => {
  output(...SMALL, "--shard", "1/2", "--out", "parts/shard-1.json");
  printed(...SMALL, "--shard", "2/2", "--out", "parts\\shard-2.json");
  expect(printed("merge", `${onDrive(folder)}\\parts\\SHARD-*.json`, "--json")).toBe(output(...SMALL, "--json"));
});

it("takes drive letters and file URLs", () => {
  const sheet = (above, below) => ({
    rows: [
      [0, above],
      [below, 0],
    ],
  });
  write("a b.xlsx", workbook({ Flow: sheet(2, 3), Far: sheet(5, 7) }));
  const pair = `qap:${onDrive(path("a b.xlsx"))}#Flow,file:///Z:${folder}/a%20b.xlsx#Far`;
  expect(first(printed("eval", pair, "--json")).value).toBe(2 * 5 + 3 * 7);
  for (const module of [onDrive(path("powers.mjs")), `file:///Z:${path("powers.mjs")}`])
    expect(first(printed("eval", module, "--json")).value).toBeCloseTo(1.1 ** (3 / 3.7) + 1, 12);
});

it("takes /dev/stdout and NUL for devices, and makes no file of them", () => {
  expect(printed(...SMALL, "--out", "/dev/stdout", "--solution-out", "NUL")).toContain(output(...SMALL, "--json"));
  expect(existsSync(path("NUL"))).toBe(false);
  expect(run(...SMALL, "--checkpoint", "/dev/stdout").stderr).toMatch(/not a regular file/);
});

it("quotes words so that cmd passes them on as they are", () => {
  const words = ["x=a b,y=c", "it's R&D <1> | ^ ($)", 'exec:"a & b" c', "C:\\a b\\c.xlsx#1", "@p", ""];
  write("words.cjs", "console.log(JSON.stringify(process.argv.slice(2)));");
  write("words.bat", `@node words.cjs ${words.map(windowsWord).join(" ")}\r\n`);
  expect(JSON.parse(wine("cmd", "/c", "words.bat").stdout)).toEqual(words);
});

it("refuses before the work a file that is open as Excel opens it", async () => {
  write(
    "hold.py",
    `import _winapi, os, time
_winapi.CreateFile("held.csv", _winapi.GENERIC_READ | _winapi.GENERIC_WRITE, 1, 0, _winapi.OPEN_EXISTING, 0, 0)
open("holding", "w").close()
while os.path.exists("holding") and not os.path.exists("release"): time.sleep(0.05)`,
  );
  write("held.csv", "old");
  const holder = spawn("wine", [join(TOOLS, "python.exe"), "hold.py"], { cwd: folder, env, stdio: "ignore" });
  try {
    await until(() => existsSync(path("holding")));
    for (const flag of ["--out", "--solution-out", "--checkpoint"])
      expect(run(...SMALL, flag, "held.csv")).toEqual({
        status: 2,
        stdout: "",
        stderr: expect.stringMatching(/held\.csv: another program has it open\. Close it/),
      });
  } finally {
    write("release", "");
    await until(() => holder.exitCode !== null);
  }
  expect(text("held.csv")).toBe("old");
});

it("saves beside a file that is locked during the work, and still writes the others", () => {
  write("late.json", "old");
  write(
    "locks.mjs",
    `import { openSync } from "node:fs"; import { isMainThread } from "node:worker_threads";
     if (isMainThread && process.platform === "win32") openSync("late.json", 0x10000002);
     export { default } from "./powers.mjs";`,
  );
  const { status, stderr } = run("fdc", "locks.mjs", "--out", "late.json", "--solution-out", "best.csv");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Cannot replace late\.json.*saved as .*late-2\.json/)]);
  expect([text("late.json"), text("late-2.json")]).toEqual(["old", output("fdc", "locks.mjs", "--json")]);
  expect(existsSync(path("best.csv"))).toBe(true);
});
