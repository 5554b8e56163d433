import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const CLI = join(import.meta.dirname, "../dist/cli/main.js");
const INSTANCES = resolve(process.env.INSTANCES ?? "../shared/instances");
const REPORT_MEMORY = `data:text/javascript,import { writeSync } from "node:fs"; import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

export const scratch = mkdtempSync(join(tmpdir(), "permscape-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** @typedef {(string | number)[]} Args */

/**
 * A public benchmark file, or a generated problem of the same size where it is not at hand.
 * @param {string} file @param {string} family @param {number} n
 */
export function instance(file, family, n) {
  const path = join(INSTANCES, file);
  const name = file.replace(/^.*\/|\.\w+/g, "");
  return existsSync(path)
    ? { name, args: [path] }
    : { name: `${family} --n ${n} (for ${name})`, args: [family, "--n", n] };
}

/**
 * The whole process: its seconds, peak megabytes and output. With `interruptAfter`, it gets Ctrl-C after so many seconds.
 * Reporting the memory adds some milliseconds, and is left out without `weighs`.
 * @param {Args} args @param {{ interruptAfter?: number, expectedStatus?: number, cli?: string, weighs?: boolean }} options
 */
export async function measureOnce(
  args,
  { interruptAfter, expectedStatus = interruptAfter ? 130 : 0, cli = CLI, weighs = true } = {},
) {
  const started = performance.now();
  const child = spawn(process.execPath, [...(weighs ? ["--import", REPORT_MEMORY] : []), cli, ...args.map(String)], {
    cwd: scratch,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const timer = interruptAfter && setTimeout(() => child.kill("SIGINT"), 1000 * interruptAfter);
  const pipes = /** @type {import("node:stream").Readable[]} */ (child.stdio.slice(1));
  const [[stdout, stderr, kilobytes], [status]] = await Promise.all([
    Promise.all(pipes.map(async (pipe) => (await pipe.toArray()).join(""))),
    once(child, "close"),
  ]);
  clearTimeout(timer);
  if (status !== expectedStatus) throw new Error(`permscape ${args.join(" ")} exited with ${status}: ${stderr}`);
  return { seconds: (performance.now() - started) / 1000, megabytes: (Number(kilobytes) * 1024) / 1e6, stdout };
}

/** @param {number[]} values */
export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of several runs, or of one if it is long, and the greatest memory. @param {Args} args */
export async function measure(args) {
  const runs = [await measureOnce(args)];
  while (runs.length < (runs[0].seconds < 1 ? 7 : runs[0].seconds < 5 ? 3 : 1)) runs.push(await measureOnce(args));
  return {
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  };
}

/**
 * Prints a figure. One that misses its target makes the benchmark exit with 1.
 * @param {string} label @param {number} value @param {string} unit @param {number | string} [target]
 */
export function show(label, value, unit, target, isMissed = value > Number(target)) {
  const verdict = target === undefined ? "" : `  target ${target}${isMissed ? "  MISSED" : ""}`;
  console.log(
    `  ${label.padEnd(62)}${String(value >= 100 ? Math.round(value) : value.toPrecision(3)).padStart(7)} ${unit.padEnd(3)}${verdict}`.trimEnd(),
  );
  if (isMissed) process.exitCode = 1;
}

/** @param {string} label @param {number} value @param {string} unit @param {number} least */
export function showAtLeast(label, value, unit, least) {
  show(label, value, unit, `at least ${least}`, !(value >= least));
}

/** @param {string} label @param {Args} args @param {{ seconds?: number, megabytes?: number }} targets */
export async function showCommand(label, args, targets = {}) {
  const { seconds, megabytes } = await measure(args);
  show(label, seconds, "s", targets.seconds);
  if (targets.megabytes) show("  peak memory", megabytes, "MB", targets.megabytes);
  return seconds;
}
