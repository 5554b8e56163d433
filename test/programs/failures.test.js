import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { dryRunOf, fittedToSpeed } from "../../src/analysis/forecast.js";
import { planAnalysis } from "../../src/analysis/plan.js";
import { evaluate, fdc, loadProblem, PluginError } from "../../src/index.js";
import { fdcJob } from "../../src/jobs/fdc-job.js";
import { valuesOf } from "../../src/problems/batches.js";
import { holdPrograms } from "../../src/problems/program/running.js";
import { problemModel } from "../../src/problems/registry.js";
import { IS_WINDOWS, itOnUnix, ROOT, until, workspace } from "../support/cli.js";
import { HAS_PYTHON, inNode, lineProgram, linesOf, lives } from "../support/programs.js";

const { path, refusal, run, start, write } = workspace();
const FIVE = { n: 5, sense: "min" };
const CULPRIT = [3, 4, 0, 1, 2];
let files = 0;

/** A shell program, which starts far sooner than Node, that runs `onCulprit` for one permutation. */
const shell = (onCulprit) =>
  `exec:sh ${write(`${files++}.sh`, `while read p; do if [ "$p" = "${CULPRIT.join(" ")}" ]; then ${onCulprit}; else echo \${p%% *}; fi; done`)}`;
const python = (onCulprit, before = "") =>
  write(
    `module${files++}.py`,
    `import os, sys\nn, sense = 5, "min"\n${before}\ndef evaluate(p):\n    if p == ${JSON.stringify(CULPRIT)}:\n        ${onCulprit}\n    return p[0]\n`,
  );

/** The message of a failure in the middle of a batch. */
async function failureOf(name) {
  const model = problemModel(await loadProblem(name, FIVE));
  const batch = Array.from({ length: 300 }, (_, i) => Int32Array.from(i === 150 ? CULPRIT : [0, 1, 2, 3, 4]));
  try {
    return valuesOf(model, (add) => batch.forEach((p) => add(p)));
  } catch (error) {
    if (!(error instanceof PluginError)) throw error;
    return error.message;
  }
}

describe.skipIf(IS_WINDOWS)("a command of a Unix shell that fails", () => {
  it.each([
    ["echo no licence >&2; exit 3", /ended with code 3 before it answered \[3 4 0 1 2\].*It said: no licence$/],
    ["exit 0", /before it answered \[3 4 0 1 2\]\. Make it answer line after line/],
    ["echo why > /dev/stderr; echo nan", /answered \[3 4 0 1 2\] with "nan".*It said: why$/],
    ["echo 1,5", /with "1,5"\. Print numbers with a decimal point/],
    ["echo", /answered \[3 4 0 1 2\] with ""/],
    ["echo 1e200", /with "1e200"/],
  ])("by %s is reported with the permutation", async (fault, message) => {
    expect(await failureOf(shell(fault))).toMatch(message);
  });

  it("at once is still heard out, and may open its streams by name", async () => {
    const named = "exec:while read a b; do echo $a > /dev/stdout; done < /dev/stdin";
    expect((await evaluate(named, { ...FIVE, solution: CULPRIT })).value).toBe(3);
    await expect(evaluate("exec:echo gone >&2", FIVE)).rejects.toThrow(/code 0.*It said: gone$/);
  });

  it("to start is reported in the shell's words", async () => {
    await expect(evaluate("exec:./absent", FIVE)).rejects.toThrow(/code 127.*It said: .*absent/);
  });

  it("to give one value for one permutation is refused", async () => {
    const counting = "exec:i=0; while read p; do i=$((i + 1)); echo $i; done";
    await expect(evaluate(counting, FIVE)).rejects.toThrow(/evaluate\(\[[\d ]+\]\) returned 1 and then 2/);
    await expect(fdc("exec:while read p; do echo $$; done", FIVE)).rejects.toThrow(/another instance each time/);
  });

  it("by one line too many never gives a result", async () => {
    await expect(fdc(shell("echo 3; echo 3"), { ...FIVE, threads: 1 })).rejects.toThrow(/more lines|and then/);
  });

  it("on a worker ends the command line with 2, and one line", () => {
    const message = refusal("fdc", shell("echo broken >&2; exit 1"), "--n", 5, "--sense", "min", "--quiet");
    expect(message).toMatch(/\[3 4 0 1 2\].*broken/);
  });
});

describe.skipIf(!HAS_PYTHON)("a Python module", () => {
  it.each([
    [
      "1 / 0",
      /evaluate\(\[3 4 0 1 2\]\) raised ZeroDivisionError: division by zero \(module\d+\.py, line 6, in evaluate\)/,
    ],
    ["os.kill(os.getpid(), 9)", /(was ended by SIGKILL|ended with code 9) in evaluate\(\[3 4 0 1 2\]\)/],
    ["return float('nan')", /evaluate\(\[3 4 0 1 2\]\) returned nan/],
    ["return '12'", /returned '12'/],
    ["return 12, 13", /returned \(12, 13\)\. That is several objectives/],
    ["return ()", /returned \(\)\. Make it return a finite number/],
  ])("that does %s is reported with the permutation", async (fault, message) => {
    expect(await failureOf(python(fault))).toMatch(message);
  });

  it.each([
    ["import no_such_package", /ModuleNotFoundError.*line 3.*It ran in .*python/],
    ["del sense", /has no sense/],
    ["n = 2.5", /n is 2.5/],
  ])("with %s is refused", async (line, message) => {
    await expect(evaluate(python("pass", line))).rejects.toThrow(message);
  });

  it("may print, read and change its list without harm, and its main part is not run", () => {
    const before = "print(1)\nos.write(1, b'from C\\n')\nsys.stdin.read()\nif __name__ == '__main__': sys.exit(1)";
    const module = python("print(7, 'inside'); p.clear(); return __import__('fractions').Fraction(-1, 2)", before);
    const { stdout, stderr, status } = run(["fdc", module, "--json", "--threads", 1]);
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout).results[0]).toMatchObject({ optimum: -0.5, solution: CULPRIT });
    expect(stderr).toMatch(/from C[^]*7 inside/);
  });
});

describe("a job's identity, which checkpoints and shards hold,", () => {
  const idOf = async (name) => (await fdcJob([name], FIVE)).stamp.id;

  itOnUnix("follows a command's code and the values that its data give, but not its log", async () => {
    const code = 'echo started >> "$2"; read w < "$1"; while read a b; do echo $((a * w)); done';
    const name = `exec:sh ${write("weighted.sh", code)} ${write("weight", "2\n")} ${write("log", "")}`;
    const ids = [await idOf(name), await idOf(name)];
    write("weight", "3\n");
    ids.push(await idOf(name));
    write("weighted.sh", `${code} # edited`);
    ids.push(await idOf(name));
    expect(ids.map((id) => ids.indexOf(id))).toEqual([0, 0, 2, 3]);
  });

  it.skipIf(!HAS_PYTHON)("follows the modules that Python imports from beside it", async () => {
    write("helper.py", "RARE = 1");
    const name = python("pass", "import helper");
    const before = await idOf(name);
    expect(await idOf(name)).toBe(before);
    write("helper.py", "RARE = 22");
    expect(await idOf(name)).not.toBe(before);
  });
});

describe.skipIf(IS_WINDOWS)("a slow program in a Unix shell", () => {
  const planOf = (name) => planAnalysis([name], { n: 20, sense: "min" });
  const budgetOf = (plan, seconds, secondsToStart) => {
    const [{ problem }] = plan.instances;
    const program = { ...problem.program, known: { secondsToStart } };
    const instances = [{ ...plan.instances[0], problem: { ...problem, program } }];
    return fittedToSpeed({ ...plan, instances }, [(1e9 * seconds) / problem.effort]).settings.budget;
  };

  it("gets a budget that fits in 125 s with its starts, for two algorithms and their final", async () => {
    const plan = await planOf(shell("exit"));
    expect([budgetOf(plan, 1.1e-3, 0), budgetOf(plan, 0.045, 0), budgetOf(plan, 0.045, 25)]).toEqual([
      100_000, 2000, 1000,
    ]);
  });

  it("is timed, and the budget is named", async () => {
    const { budget, warnings } = dryRunOf(await planOf("exec:while read a b; do sleep 0.05; echo $a; done"));
    expect(budget).toBeLessThanOrEqual(2000);
    expect(warnings.join()).toContain(`--budget ${budget} repeats`);
  });
});

describe.skipIf(IS_WINDOWS).concurrent("Unix processes", () => {
  /**
   * It leaves its own id and those of two children, one in a session of its own. The first to start is the main
   * thread's, and answers however often it is asked. The second, a worker's, hangs.
   */
  function stubborn(name) {
    const before = `
      const isFirst = !fs.existsSync(${JSON.stringify(path(`${name}.pids`))});
      process.on("SIGTERM", () => {});
      const { spawn } = require("node:child_process");
      const children = [false, true].map((detached) => spawn("sleep", ["100"], { detached, stdio: "ignore" }).pid);
      fs.appendFileSync(${JSON.stringify(path(`${name}.pids`))}, [process.pid, ...children, ""].join("\\n"));`;
    const onLine = `if (isFirst) return say(p[0]); fs.writeFileSync(${JSON.stringify(path(`${name}.hangs`))}, "yes"); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1e5);`;
    return inNode(write(`${name}.cjs`, lineProgram(onLine, before)));
  }

  it.each(["SIGINT", "SIGTERM", "SIGKILL"])("all end after %s, even while a worker waits on one", async (signal) => {
    const { child, ended } = start("fdc", stubborn(signal), "--n", 10, "--sense", "min", "--threads", 1, "--yes");
    await until(() => linesOf(path(`${signal}.hangs`)).length > 0);
    child.kill(signal);
    expect((await ended).status).toBe(signal === "SIGKILL" ? null : 130);
    const pids = linesOf(path(`${signal}.pids`));
    expect(pids).toHaveLength(6);
    await until(() => !pids.some(lives));
  });

  it("let Ctrl-C through while the main thread waits on one between two stages", async () => {
    // The first to start is the main thread's. It hangs once a worker's has started.
    const script = `cd "$(dirname "$0")"; echo $$ >> starts; [ -e second ] || { [ -e first ] && : > second; }; : > first
      [ -e second ] && worker=yes
      while read a b; do [ -z "$worker" ] && [ -e second ] && echo yes > hangs && sleep 100; echo $a; done`;
    const { child, ended } = start("fdc", `exec:sh ${write("between/run.sh", script)}`, "--n", 5, "--sense", "min");
    await until(() => linesOf(path("between/hangs")).length > 0);
    child.kill("SIGINT");
    await until(() => !lives(child.pid)).finally(() => child.kill("SIGKILL"));
    await ended;
    await until(() => !linesOf(path("between/starts")).some(lives));
    expect(child.signalCode).toBe("SIGINT");
  });

  it("all end with a worker that is terminated", async () => {
    const stop = new AbortController();
    const options = { n: 10, sense: "min", threads: 1, signal: stop.signal };
    const job = fdc(stubborn("aborted"), options).finally(holdPrograms());
    await until(() => linesOf(path("aborted.hangs")).length > 0);
    stop.abort(new Error("enough"));
    await expect(job).rejects.toThrow("enough");
    await until(() => !linesOf(path("aborted.pids")).some(lives));
  });

  it("are not started again while a command waits for another of its modules", async () => {
    const name = `exec:echo $$ >> ${path("waiting.pids")}; while read a b; do echo $a; done`;
    const slow = write(
      "slow.mjs",
      `import { isMainThread } from "node:worker_threads";
       if (isMainThread) await new Promise((resolve) => setTimeout(resolve, 2500));
       export default { n: 5, sense: "min", evaluate: (p) => p[0] };`,
    );
    const { status, stderr } = await start("fdc", name, slow, "--n", 5, "--sense", "min", "--threads", 1).ended;
    expect([status, linesOf(path("waiting.pids")).length], stderr).toEqual([0, 2]);
  });

  it("that stay silent get a hint", async () => {
    const { child, ended } = start("eval", "exec:cat > /dev/null", "--n", 3, "--sense", "min");
    child.stderr.once("data", () => child.kill("SIGINT"));
    expect((await ended).stderr).toMatch(/has not answered \[[\d ]+\] after \d+ s.*flush/);
  });

  it("end with a library's job, or once idle, and start again on demand", async () => {
    const name = `exec:echo $$ >> ${path("library.pids")}; while read a b; do echo $a; done`;
    const alive = () => linesOf(path("library.pids")).filter(lives);
    const problem = await loadProblem(name, FIVE);
    await fdc(problem, { threads: 1 });
    expect([linesOf(path("library.pids")).length > 1, alive()]).toEqual([true, []]);
    expect([problem.evaluate(CULPRIT), alive().length]).toEqual([3, 1]);
    await until(() => alive().length === 0);
  });
});

itOnUnix("a program does not keep its user's script alive", () => {
  const script = `import { loadProblem } from "${pathToFileURL(join(ROOT, "dist/index.js")).href}";
    console.log((await loadProblem("exec:while read a b; do echo $$; done; sleep 100", { n: 2, sense: "min" })).evaluate([0, 1]));`;
  const { status, stdout } = spawnSync(process.execPath, [write("user.mjs", script)], {
    encoding: "utf8",
    timeout: 60_000,
  });
  expect([status, /^\d+\n$/.test(stdout), lives(stdout)]).toEqual([0, true, false]);
});
