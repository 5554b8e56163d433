// Exact FDC of schedules, routes and linear assignments, each against the default run of the same length.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom } from "../dist/index.js";
import { instance, measure, measureOnce, scratch, show, showCommand } from "./measure.js";

/** Times with two decimals, which take the kernel's lanes of doubles. */
function writeRealShop() {
  const random = createRandom(1);
  const machines = Array.from({ length: 10 }, (_, i) => `machine ${i + 1}`);
  const jobs = Array.from({ length: 12 }, (_, i) => [
    `job ${i + 1}`,
    ...machines.map(() => (1 + random.int(9999)) / 100),
  ]);
  writeFileSync(join(scratch, "real-shop.csv"), [["job", ...machines], ...jobs].join("\n"));
  return "real-shop.csv";
}

/** @param {import("./measure.js").Args} args @param {number} seconds */
async function showForecast(args, seconds) {
  const [forecast] = JSON.parse((await measureOnce(["fdc", ...args, "--dry-run", "--json"])).stdout).results;
  show("  factor between that and --dry-run", Math.max(seconds / forecast.seconds, forecast.seconds / seconds), "x", 2);
}

export async function blockObjectives() {
  const nug12 = instance("qaplib/nug12.dat", "random:qap", 12);
  const baseline = await showCommand(`${nug12.name}, as a baseline`, ["fdc", ...nug12.args]);
  /** @type {[label: string, args: import("./measure.js").Args, ratio?: number][]} */
  const rows = [
    ["makespan, 12 jobs on 10 machines", ["random:flowshop", "--n", 12], 8],
    ["makespan with fractional times", [writeRealShop()]],
    ["flow time", ["random:flow-time", "--n", 12]],
    ["weighted tardiness", ["random:tardiness", "--n", 12]],
    ["weighted tardiness on one machine", ["random:one-machine", "--n", 12]],
    ["an open route of 12 stops", ["random:tsp", "--n", 12, "--open"]],
    ["linear assignment of 12 workers", ["random:assignment", "--n", 12]],
  ];
  for (const [label, args, ratio] of rows) {
    const { seconds, megabytes } = await measure(["fdc", ...args]);
    show(`${label}, over the baseline`, seconds / baseline, "x", ratio);
    if (ratio) show("  peak memory", megabytes, "MB", 250);
  }

  // No generated instance stands in for this one, whose time comes from its optima.
  const [file, ...standIn] = instance("flowshop/flowshop1.txt", "random:flowshop", 11).args;
  if (standIn.length > 0) return;
  const car1 = [`${file}#car1`];
  await showForecast(
    car1,
    await showCommand("car1, with 8,106 optima", ["fdc", ...car1], { seconds: 15, megabytes: 250 }),
  );
}
