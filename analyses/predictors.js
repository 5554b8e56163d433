// Holds each cell of the advice, the answer for each length, and the first choice of each measure against a full grid.
// Usage: node analyses/predictors.js [OPTIONS] PROBLEM...         analyses them; a random: one has n = 24
//        node analyses/predictors.js [OPTIONS] --saved JSON...   judges what "permscape analyze --out" saved
//   --references DIR   keeps the runs there, so that two builds can be held against the same ones
//   --evaluations N    the longest run, as in "permscape analyze"
//   --runs N           the fresh runs on each side of a test (16)
//   --threads N
import { parseArgs } from "node:util";
import { searchAlgorithms } from "permscape";
import { rankSumTest } from "../dist/stats/rank-sum.js";
import { freshAnalyses, savedAnalyses } from "./predictors/analyses.js";
import { mostHeritable, PREDICTORS } from "./predictors/first-choices.js";
import { Reference } from "./predictors/references.js";

/** @typedef {import("./predictors/references.js").Entry} Entry */

const LEVEL = 0.01;

const { values: flags, positionals: files } = parseArgs({
  options: {
    saved: { type: "boolean" },
    references: { type: "string" },
    evaluations: { type: "string" },
    runs: { type: "string", default: "16" },
    threads: { type: "string" },
  },
  allowPositionals: true,
});
const [evaluations, threads] = [flags.evaluations, flags.threads].map((text) => (text ? Number(text) : undefined));

/** @type {Record<string, { cells: number, "significantly worse": number }>} */
const tally = {};
const heritability = { cells: 0, "names the best crossover": 0 };
let [instances, omitted] = [0, 0];

/** @param {Entry} entry @returns {string} */
const inWords = ({ algorithm, crossover, operator }) => [algorithm, crossover ?? [], operator].flat().join(" ");

/**
 * @param {Reference} reference @param {string} row @param {Entry} chosen @param {Entry} best
 * @returns {Promise<string | undefined>} What went wrong, if the chosen one is significantly worse.
 */
async function judge(reference, row, chosen, best) {
  const [own, rival] = [await reference.fresh(chosen), await reference.fresh(best)];
  const isWorse = reference.sign * (own.mean - rival.mean) > 0 && rankSumTest(own.values, rival.values).p < LEVEL;
  tally[row] ??= { cells: 0, "significantly worse": 0 };
  tally[row].cells++;
  tally[row]["significantly worse"] += Number(isWorse);
  if (!isWorse) return undefined;
  return `  ${row} at ${chosen.evaluations}: ${inWords(chosen)} ends at ${own.mean}, and ${inWords(best)} at ${rival.mean}`;
}

const cases = flags.saved
  ? savedAnalyses(files)
  : freshAnalyses(files, { algorithms: searchAlgorithms, evaluations, threads });
for await (const { label, problem, result } of cases) {
  const { advice, overall = [], omittedCells } = result;
  const reference = new Reference(problem, result, { runs: Number(flags.runs), threads, folder: flags.references });
  console.log(`${label}: ${overall.map(inWords).join(", ")}`);
  instances++;
  omitted += omittedCells.length;
  /** @type {(string | undefined)[]} */
  const faults = [];
  for (const cell of advice) {
    const grid = await reference.grid(cell);
    const best = await reference.bestOf(grid);
    faults.push(await judge(reference, `advice for ${cell.algorithm}`, cell, best));
    const heritable = grid.find(({ crossover }) => crossover !== undefined && crossover === mostHeritable(result));
    if (heritable) {
      const crossing = await reference.bestOf(grid.filter(({ crossover }) => crossover !== "none"));
      heritability.cells++;
      heritability["names the best crossover"] += Number(heritable.crossover === crossing.crossover);
      await judge(reference, "by heritability", { ...crossing, crossover: heritable.crossover }, crossing);
    }
    for (const [name, choose] of Object.entries(["ea", "sa"].includes(cell.algorithm) ? PREDICTORS : {})) {
      const operator = choose(result, cell.evaluations);
      if (operator !== undefined) await judge(reference, `by ${name}`, { ...cell, operator }, best);
    }
  }
  for (const answer of overall) {
    /** @type {Entry[]} */
    const bests = [];
    for (const cell of advice.filter((one) => one.evaluations === answer.evaluations))
      bests.push(await reference.bestOf(await reference.grid(cell)));
    faults.push(await judge(reference, "overall", answer, await reference.bestOf(bests)));
  }
  for (const fault of faults.filter(Boolean)) console.log(fault);
}
console.log(`${instances} instances, with ${omitted} cells left out. Against the best of the grid, at p < ${LEVEL}:`);
console.table(tally);
console.log("Heritability alone:", heritability);
