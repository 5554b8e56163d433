// Independent runs of every set-up on one instance, which a folder can keep for later comparisons.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crossoverNames, experiment, operatorNames } from "permscape";

/** @typedef {import("permscape").Problem} Problem */
/** @typedef {import("permscape").SearchAlgorithm} SearchAlgorithm */
/** @typedef {import("permscape").ExperimentResult<SearchAlgorithm>} Cell */
/** @typedef {{ algorithm: SearchAlgorithm, evaluations: number, operator: string, crossover?: string }} Entry */

/** The best of many noisy means flatters itself, so one seed screens the grid, one picks its best, and one tests. */
const [SCREEN, PICK, TEST] = [2, 3, 4];
const [RUNS_TO_SCREEN, RUNS_TO_PICK, FRONT] = [4, 8, 4];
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

export class Reference {
  /** @type {Map<string, Cell[]>} */
  #made = new Map();

  /**
   * @param {Problem} problem @param {import("permscape").Analysis<SearchAlgorithm>} result
   * @param {{ runs: number, threads?: number, folder?: string }} protocol
   */
  constructor(problem, result, protocol) {
    this.problem = problem;
    this.result = result;
    this.protocol = protocol;
    this.sign = result.sense === "min" ? 1 : -1;
    this.stem = `${fingerprintOf(problem)}${result.race.acceptTies ? "-ties" : ""}`;
    if (protocol.folder !== undefined) mkdirSync(protocol.folder, { recursive: true });
  }

  /** All single operators, for the GA with every crossover, best first. @param {Entry} cell @returns {Promise<Cell[]>} */
  async grid({ algorithm, evaluations, crossover }) {
    const longest = Math.max(...this.result.advice.map((one) => (one.algorithm === algorithm ? one.evaluations : 0)));
    const crossovers = crossover === undefined ? undefined : crossoverNames;
    const cells = await this.#runs(algorithm, operatorNames, crossovers, longest, RUNS_TO_SCREEN, SCREEN);
    const own = cells.filter((one) => one.evaluations === evaluations);
    if (own.length === 0) throw new Error(`An experiment has no runs of ${evaluations}. Give a power of ten.`);
    return own.toSorted((a, b) => this.sign * (a.mean - b.mean));
  }

  /** Of the first few, by more runs. @param {readonly Entry[]} entries @returns {Promise<Entry>} */
  async bestOf(entries) {
    /** @type {Cell[]} */
    const front = [];
    for (const entry of entries.slice(0, FRONT)) front.push(await this.#one(entry, RUNS_TO_PICK, PICK));
    return front.toSorted((a, b) => this.sign * (a.mean - b.mean))[0];
  }

  /** Runs that chose nothing. @param {Entry} entry @returns {Promise<Cell>} */
  fresh(entry) {
    return this.#one(entry, this.protocol.runs, TEST);
  }

  /** @param {Entry} entry @param {number} runs @param {number} seed @returns {Promise<Cell>} */
  async #one({ algorithm, operator, crossover, evaluations }, runs, seed) {
    const crossovers = crossover === undefined ? undefined : [crossover];
    const cells = await this.#runs(algorithm, [operator], crossovers, evaluations, runs, seed);
    return cells[cells.length - 1];
  }

  /**
   * @param {SearchAlgorithm} algorithm @param {readonly string[]} operators @param {readonly string[] | undefined} crossovers
   * @param {number} evaluations @param {number} runs @param {number} seed @returns {Promise<Cell[]>}
   */
  async #runs(algorithm, operators, crossovers, evaluations, runs, seed) {
    const options = { algorithms: [algorithm], operators, crossovers, baseline: operators[0], evaluations, runs, seed };
    const [{ threads, folder }, { acceptTies }] = [this.protocol, this.result.race];
    const key = createHash("sha256").update(JSON.stringify(options)).digest("hex").slice(0, 16);
    const run = () => experiment(this.problem, { ...options, threads, ...(algorithm === "ea" && { acceptTies }) });
    const cells =
      this.#made.get(key) ??
      (await (folder === undefined ? run() : kept(join(folder, `${this.stem}-${key}.json`), run)));
    this.#made.set(key, cells);
    return cells;
  }
}
