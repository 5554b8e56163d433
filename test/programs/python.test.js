import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, realpathSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { evaluate } from "../../src/index.js";
import { fdcJob } from "../../src/jobs/fdc-job.js";
import { findPython } from "../../src/problems/program/interpreter.js";
import { IS_WINDOWS, workspace } from "../support/cli.js";
import { HAS_PYTHON } from "../support/programs.js";

const { folder, output, path, refusal, write } = workspace();
const resultOf = (...args) => JSON.parse(output(...args, "--json")).results[0];
const module = (name, top, value) => write(name, `sense = "min"\n${top}\ndef evaluate(p):\n    return ${value}\n`);
const executable = (name, text = "") => (chmodSync(write(name, text), 0o755), path(name));

describe.skipIf(!HAS_PYTHON)("Python as people write it", () => {
  const HOURS = 'from itertools import accumulate\nhours = {"Säge": 4, "drill": 2, "pack": 1}';
  const WAITING = "sum(accumulate(hours[job] for job in p))";

  it("has its elements printed, saved and read as labels", () => {
    const name = module("named.py", `${HOURS}\nelements = hours`, `${WAITING},`);
    expect(output("fdc", name, "--operator", "swap", "--solution-out", "best.csv")).toMatch(/pack.+drill.+Säge/);
    expect(readFileSync(path("best.csv"), "utf8")).toMatch(/pack[^]+drill[^]+Säge/);
    expect(resultOf("eval", name, "--solution", "best.csv").value).toBe(1 + 3 + 7);
    expect(resultOf("eval", name, "--solution", write("own.txt", "drill, Säge, pack")).value).toBe(2 + 6 + 7);
  });

  it("gets customers from 1, unless it has n", async () => {
    const valueWith = async (top) => (await evaluate(module("first.py", top, "[p[0]]"))).value;
    expect([await valueWith("elements = range(1, 4)"), await valueWith("n, elements = 3, range(1, 4)")]).toEqual([
      1, 0,
    ]);
  });

  it.each([
    ["n = 3", "{1: 5}[0]", /KeyError: 0.*elements = range/],
    ["n = 3", "{(1, 2): 5}[0, 1]", /KeyError: \(0, 1\).*elements = range/],
    ["n = 3", "{}['a0']", /KeyError: 'a0'.*\)\. Fix it/],
    ["n = 3", "p[:, 0]", /elements = numpy/],
    ["n = 3", "p - 1", /elements = numpy/],
    ["n = 3", "p[3]", /IndexError.*elements = range/],
    ["n = 3", "p.shape", /elements = numpy/],
    ['elements = ["a", "b"]', "p[3]", /evaluate\(\[[ab] [ab]\]\) raised IndexError.*\)\. Fix it/],
    ["elements = {1, 2}", "0", /elements is of type set/],
    ["elements = []", "0", /elements is empty/],
  ])("with %s and %s is told what to change", async (top, value, message) => {
    await expect(evaluate(module("wrong.py", top, value))).rejects.toThrow(message);
  });

  it("may return an array of the standard library", async () => {
    expect((await evaluate(module("typed.py", "import array\nn = 3", 'array.array("d", [1.5])'))).value).toBe(1.5);
  });

  it("is told the working folder when its data is not found", () => {
    expect(refusal("eval", module("far/reads.py", 'open("data.txt")', "0"))).toContain(`${realpathSync(folder)}. Run`);
  });

  it("imports its package, whose code is part of a job's identity", async () => {
    for (const name of ["shop/__init__.py", "shop/models/__init__.py"]) write(name, "");
    write("shop/data.py", "n, offset = 3, 40");
    const name = module("shop/models/cost.py", "from shop.data import n\nfrom ..data import offset", "offset + p[2]");
    expect((await evaluate(name)).value).toBe(42);
    const before = (await fdcJob([name], {})).stamp.id;
    write("shop/data.py", "n, offset = 3, 40 # edited");
    expect((await fdcJob([name], {})).stamp.id).not.toBe(before);
  });

  it.each([
    ["spawn", "pool.v2.py"],
    [IS_WINDOWS ? "spawn" : "forkserver", "json.py"],
  ])("may use multiprocessing under %s, as %s", async (method, file) => {
    const top = `import functools, multiprocessing\nn = 3\ndef last(p): return p[-1]
pool = functools.lru_cache(None)(lambda: multiprocessing.get_context("${method}").Pool(1))`;
    const name = write(`${method}/${file}`, `sense = "min"\n${top}\nevaluate = lambda p: pool().apply(last, [p])`);
    expect((await evaluate(name)).value).toBe(2);
  });

  it.each(["context.Pool(1)", "ProcessPoolExecutor(1, context)"])("is refused a %s at its top level", async (pool) => {
    // The depth keeps a failure of this test from filling the machine with processes.
    const top = `import multiprocessing, os
from concurrent.futures import ProcessPoolExecutor
n, context = 3, multiprocessing.get_context("spawn")
def double(x): return 2 * x
os.environ["DEPTH"] = os.environ.get("DEPTH", "") + "."
if len(os.environ["DEPTH"]) < 3:
    with ${pool} as pool: weights = list(pool.map(double, [1, 2, 3]))`;
    await expect(evaluate(module("eager.py", top, "weights[p[0]]"))).rejects.toThrow(/top level starts processes/);
  });
});

describe.skipIf(IS_WINDOWS)("the interpreter, with Unix paths and a shell script,", () => {
  const [system, venv, conda] = ["usr/python3", "venv/bin/python", "conda/bin/python3"].map((name) => executable(name));

  it("is the named one, or the active environment's, or the PATH's", () => {
    const env = { PATH: path("usr"), CONDA_PREFIX: path("conda") };
    expect(findPython("f.py", undefined, { PATH: env.PATH })).toBe(system);
    expect(findPython("f.py", undefined, env)).toBe(conda);
    expect(findPython("f.py", undefined, { ...env, VIRTUAL_ENV: path("venv") })).toBe(venv);
    expect([venv, path("venv"), "python3"].map((named) => findPython("f.py", named, env))).toEqual([
      venv,
      venv,
      system,
    ]);
    expect(() => findPython("f.py", "absent", env)).toThrow(/--python absent: no such/);
    expect(() => findPython("f.py", undefined, {})).toThrow(/needs Python.*--python/);
  });

  it.skipIf(!HAS_PYTHON)("may print a banner, and goes into a Slurm script", () => {
    const real = spawnSync(findPython("A test"), ["-c", "import sys; print(sys.executable)"], {
      encoding: "utf8",
    }).stdout.trim();
    const python = executable("site-python", `#!/bin/sh\nprintf 'Welcome\\n{'\nMARK=7 exec "${real}" "$@"`);
    const name = module("marked.py", "import os\nn = 3", 'int(os.environ["MARK"]) + p[0]');
    expect(resultOf("eval", name, "--python", python).value).toBe(7);
    expect(output("slurm", "--shards", 2, "--", "fdc", name, "--python", python)).toContain(`--python=${python}`);
  });
});
