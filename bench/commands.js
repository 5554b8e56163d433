// Whole processes, as a user would time them.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom } from "../dist/index.js";
import { blockInterchange, exactDistances } from "./exact-distances.js";
import { blockObjectives } from "./exact-shops.js";
import { longestTour, symmetricTours } from "./exact-symmetry.js";
import { instance, measureOnce, median, scratch, show, showCommand } from "./measure.js";
import { refusals } from "./refusals.js";

export async function fdc() {
  const bareNode = Array.from({ length: 7 }, () => {
    const started = performance.now();
    spawnSync(process.execPath, ["-e", ""]);
    return (performance.now() - started) / 1000;
  });
  show("node alone, as a baseline", median(bareNode), "s");
  await showCommand("--help", ["--help"], { seconds: 0.25 });
  const table = await showCommand("the paper's table", ["fdc"], { seconds: 1.5, megabytes: 250 });
  const plain = await showCommand("  on the plain path", ["fdc", "--plain"]);
  show("  plain over SIMD", plain / table, "x");
  const [nug12, tai13a] = [
    instance("qaplib/nug12.dat", "random:qap", 12),
    instance("qaplib/tai13a.txt", "random:qap", 13),
  ];
  await exactDistances(nug12, await showCommand(nug12.name, ["fdc", ...nug12.args], { seconds: 5, megabytes: 250 }));
  const two = await showCommand(tai13a.name, ["fdc", ...tai13a.args, "--threads", 2], { seconds: 35, megabytes: 250 });
  const one = await showCommand("  on one thread", ["fdc", ...tai13a.args, "--threads", 1]);
  show("  one thread over two", one / two, "x");
  await blockInterchange();
  await blockObjectives();
  await symmetricTours();
}

export async function theory() {
  await showCommand("diameter, the default sweep", ["diameter"]);
  await showCommand("diameter of reversal, n = 10", ["diameter", "--operator", "reversal", "--n", 10], { seconds: 5 });
  await showCommand("diameter of reversal, n = 12", ["diameter", "--operator", "reversal", "--n", 12], {
    megabytes: 1000,
  });
  await showCommand("diameter of cycle:6, n = 16", ["diameter", "--operator", "cycle:6", "--n", 16]);
  await showCommand("the paper's table with true edit distances", ["fdc", "--edit-distance"]);
  await showCommand("true edit distances, n = 11", ["fdc", "random:qap", "--n", 11, "--edit-distance"]);
}

export async function files() {
  const random = createRandom(1);
  const cities = Array.from({ length: 100_000 }, (_, i) => [i + 1, 1e6 * random.float(), 1e6 * random.float()]);
  writeFileSync(
    join(scratch, "cities.tsp"),
    `DIMENSION: 100000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${cities.map((city) => city.join(" ")).join("\n")}`,
  );
  writeFileSync(join(scratch, "cities.csv"), `"name","x","y"\n${cities.join("\n")}`);
  for (const file of ["cities.tsp", "cities.csv"])
    await showCommand(`eval of 100,000 ${file}`, ["eval", file], { seconds: 2, megabytes: 250 });
  await refusals();
}

export async function analysis() {
  /** @typedef {[problem: ReturnType<typeof instance>, seconds: number, megabytes?: number]} Case */
  /** @type {Case[]} */
  const cases = [
    [{ name: "paper:tsp", args: ["paper:tsp", "--threads", 2] }, 40, 300],
    [{ name: "paper:lcs", args: ["paper:lcs"] }, 40],
    [instance("qaplib/tai10a.dat", "random:qap", 10), 40],
    [instance("tsplib/berlin52.tsp", "random:tsp", 52), 40],
    [instance("qaplib/tai50a.dat", "random:qap", 50), 40],
    ...["random:qap", "random:lcs-random", "random:flowshop", "random:lop"].map(
      /** @returns {Case} */ (name) => [{ name: `${name} --n 100`, args: [name, "--n", 100] }, 40],
    ),
    [instance("tsplib/pr1002.tsp", "paper:circle", 1002), 120],
  ];
  for (const [{ name, args }, seconds, megabytes = 1000] of cases)
    await showCommand(`analyze ${name}`, ["analyze", ...args], { seconds, megabytes });
  const wait = "for (const end = performance.now() + 1; performance.now() < end; );";
  const sum = "return p.reduce((sum, element, i) => sum + Math.abs(element - i) * (1 + (i % 3)), 0);";
  writeFileSync(join(scratch, "slow.mjs"), `export default { n: 30, sense: "min", evaluate(p) { ${wait} ${sum} } };`);
  await showCommand("analyze an objective of 1 ms", ["analyze", "slow.mjs"], { seconds: 130 });
  await showCommand("experiment, by default", ["experiment"], { seconds: 60 });
  await showCommand("report of the paper", ["report"], { seconds: 180 });
}

export async function long() {
  const { name, args } = instance("qaplib/nug14.dat", "random:qap", 14);
  const command = ["fdc", ...args, "--checkpoint", "long.checkpoint", "--json"];
  /** @param {import("./measure.js").Args} job */
  const forecastOf = async (...job) =>
    JSON.parse((await measureOnce(["fdc", ...job, "--dry-run", "--json"])).stdout).results[0];
  const { seconds: expected } = await forecastOf(...args);
  const [first, second] = [await measureOnce(command, { interruptAfter: expected / 3 }), await measureOnce(command)];
  const [{ optimum }] = JSON.parse(second.stdout).results;
  const seconds = first.seconds + second.seconds;
  show(`${name}, interrupted and resumed: optimum ${optimum}`, seconds, "s", 1200);
  show("  peak memory", Math.max(first.megabytes, second.megabytes), "MB", 250);
  show("  as --dry-run forecast it", expected, "s");
  for (const [n, factor] of [
    [15, 15],
    [16, 15 * 16],
  ])
    show(`  projected core-hours at n = ${n}, by n! alone`, (2 * seconds * factor) / 3600, "h");
  await longestTour();
}
