// Times as shares of release 0.2.0's. It is built from its commit and run in turns, so the machine's speed cancels out.
import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { instance, measureOnce, median, show } from "./measure.js";

const ROOT = join(import.meta.dirname, "..");
const COMMIT = "1936800ae14ec2cc68c90dc20bfe3ec75a09bd1c";

/** The release's command line. It is built once, with the packages of its own lock file. */
function builtRelease() {
  const folder = join(ROOT, "bench/.releases", COMMIT);
  if (!existsSync(join(folder, "dist/.digest"))) {
    console.log("  Building release 0.2.0, once.");
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const archive = execFileSync("git", ["archive", COMMIT], { cwd: ROOT, maxBuffer: Infinity });
    execFileSync("tar", ["-xf", "-"], { cwd: folder, input: archive });
    execSync("npm ci --include=dev --no-audit --no-fund", { cwd: folder, stdio: ["ignore", "ignore", 2] });
  }
  return join(folder, "dist/cli/main.js");
}

/**
 * @typedef {object} Row
 * @property {string} name
 * @property {import("./measure.js").Args} args
 * @property {import("./measure.js").Args} [added] Flags that the release lacks.
 * @property {number} turns
 * @property {number} target
 */

/** @param {string} file @param {string} family @param {number} n @param {number} turns @returns {Row} */
function walk(file, family, n, turns) {
  const { name, args } = instance(file, family, n);
  return { name, args: ["fdc", ...args], turns, target: 1 };
}

/** @returns {Row[]} */
function rows() {
  const nug8 = instance("qaplib/nug8.txt", "random:qap", 8);
  const annealing = "random:tsp random:lcs-petersen --algorithm sa --evaluations 1e6 --runs 2 --threads 1".split(" ");
  return [
    { name: "the paper's table", args: ["fdc"], turns: 15, target: 0.6 },
    { name: "paper:circle --n 6", args: ["fdc", "paper:circle", "--n", 6], turns: 31, target: 0.5 },
    {
      name: `analyze ${nug8.name}, four algorithms against two`,
      args: ["analyze", ...nug8.args],
      added: ["ea", "sa", "ga", "ils"].flatMap((algorithm) => ["--algorithm", algorithm]),
      turns: 7,
      target: 0.4,
    },
    { name: "annealing on one thread", args: ["experiment", ...annealing], turns: 9, target: 0.8 },
    walk("qaplib/nug12.dat", "random:qap", 12, 5),
    walk("qaplib/tai13a.txt", "random:qap", 13, 3),
    walk("tsplib/burma14.tsp", "random:tsp", 14, 3),
  ];
}

export async function release() {
  const cli = builtRelease();
  for (const { name, args, added = [], turns, target } of rows()) {
    /** @type {number[][]} */
    const pairs = [];
    while (pairs.length < turns) {
      const [old, now] = [
        await measureOnce(args, { cli, weighs: false }),
        await measureOnce([...args, ...added], { weighs: false }),
      ];
      pairs.push([old.seconds, now.seconds]);
    }
    const [old, now] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    const share = median(now.map((seconds, turn) => seconds / old[turn]));
    show(`${name} (${median(now).toPrecision(2)} s, was ${median(old).toPrecision(2)})`, share, "x", target);
  }
}
