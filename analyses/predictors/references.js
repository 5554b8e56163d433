// Independent races of operators on one instance, which a folder can keep for later comparisons.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { experiment } from "permscape";

/** @typedef {import("permscape").Problem} Problem */
/** @typedef {import("permscape").ExperimentResult} Cell */
/** @typedef {{ evaluations: number, runs: number, acceptTies: boolean, threads?: number, folder?: string }} Protocol */

/** An experiment's runs draw from other streams than an analysis's, whatever its seed. */
const SEED = 2;
const PROBES = 32;

/**
 * Tells instances apart by their values, since one name can be read in several ways and one file has many paths.
 * @param {Problem} problem @returns {string}
 */
function fingerprintOf(problem) {
  const digest = (/** @type {string} */ text) => createHash("sha256").update(text).digest("hex");
  const values = Array.from({ length: PROBES }, (_, probe) => {
    const keys = Array.from({ length: problem.n }, (__, i) => digest(`${probe} ${i}`));
    return problem.evaluate([...keys.keys()].toSorted((a, b) => (keys[a] < keys[b] ? -1 : 1)));
  });
  return digest(JSON.stringify([problem.n, problem.sense, values])).slice(0, 16);
}

/** @param {string} path @param {() => Promise<Cell[]>} compute @returns {Promise<Cell[]>} */
async function kept(path, compute) {
  if (existsSync(path)) return JSON.parse(readFileSync(path, "utf8"));
  const cells = await compute();
  const partial = `${path}.${process.pid}`;
  writeFileSync(partial, JSON.stringify(cells));
  renameSync(partial, path);
  return cells;
}

/** @param {Problem} problem @param {readonly string[]} operators @param {Protocol} protocol @returns {Promise<Cell[]>} */
export async function referenceRaces(problem, operators, { folder, ...options }) {
  const { evaluations, runs, acceptTies } = options;
  const stem = `${fingerprintOf(problem)}-${runs}x${evaluations}${acceptTies ? "-ties" : ""}`;
  if (folder !== undefined) mkdirSync(folder, { recursive: true });
  /** @type {Cell[]} */
  const cells = [];
  for (const baseline of operators) {
    const race = () => experiment(problem, { ...options, seed: SEED, operators: [baseline], baseline });
    const name = `${stem}-${encodeURIComponent(baseline)}.json`;
    cells.push(...(await (folder === undefined ? race() : kept(join(folder, name), race))));
  }
  return cells;
}
