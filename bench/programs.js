// What it costs to have the objective in another process. Both sides share one core, where taskset can see to that.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { experiment, fdc } from "../dist/index.js";
import { scratch, show } from "./measure.js";

const PYTHON = "sum(i * element for i, element in enumerate(p))";

/** @param {string} name @param {string} text */
function written(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

/** @param {number} n @returns {[label: string, problem: string, hasTargets?: boolean][]} */
function objectives(n) {
  const lines = `import sys\nfor line in sys.stdin:\n    p = map(int, line.split())\n    print(${PYTHON}, flush=True)\n`;
  const evaluate = "(p) => p.reduce((sum, element, i) => sum + i * element, 0)";
  return [
    [
      "JavaScript, as a baseline",
      written(`${n}.mjs`, `export default { n: ${n}, sense: "min", evaluate: ${evaluate} };`),
    ],
    ["FILE.py", written(`trivial${n}.py`, `n, sense = ${n}, "min"\ndef evaluate(p):\n    return ${PYTHON}\n`), true],
    ["exec:, in Python and line by line", `exec:python3 '${written("lines.py", lines)}'`],
  ];
}

/** @param {() => Promise<unknown>} job @param {number} evaluations */
async function microsecondsEach(job, evaluations) {
  const started = performance.now();
  await job();
  return (1000 * (performance.now() - started)) / evaluations;
}

/** Threads and programs that start later inherit it. @param {string} cores */
const pinTo = (cores) => spawnSync("taskset", ["-acp", cores, String(process.pid)]);

export async function programs() {
  if (spawnSync("python3", ["-c", ""]).status !== 0) return console.log("  skipped, for want of python3");
  const cores =
    process.platform === "linux"
      ? /Cpus_allowed_list:\s*(\S+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]
      : undefined;
  if (cores) pinTo(String(parseInt(cores)));
  const shared = { sense: /** @type {const} */ ("min"), threads: 1 };
  for (const [label, problem, hasTargets] of objectives(9)) {
    // One walk finds the optimum, and one correlates.
    const each = await microsecondsEach(() => fdc(problem, { ...shared, n: 9 }), 2 * 362_880);
    show(`fdc, n = 9: ${label}`, each, "µs", hasTargets ? 10 : undefined);
  }
  for (const [label, problem, hasTargets] of objectives(20)) {
    // Annealing never stops early, and makes a run of each length: 100, 1,000 and 10,000.
    const options = { ...shared, n: 20, algorithms: /** @type {const} */ (["sa"]), runs: 5 };
    const each = await microsecondsEach(() => experiment(problem, options), 10 * 5 * 11_100);
    show(`a race of 50 runs, n = 20: ${label}`, each, "µs", hasTargets ? 33 : undefined);
  }
  if (cores) pinTo(cores);
}
