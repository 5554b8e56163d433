// Holds each cell of the advice, and the first choice of each measure, against independent races of all single operators.
// Usage: node analyses/predictors.js [--keep FOLDER] [FILE...]
// Generated instances make up the number to 20. It takes about 20 minutes on two cores; --keep lets it resume.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { analyze, experiment, getProblem, loadProblem, operatorNames } from "permscape";
import { PREDICTORS } from "./predictors/first-choices.js";

/** @typedef {import("permscape").ExperimentResult} Cell */

const LEAST_INSTANCES = 20;
const LEVEL = 0.01;
/** The analysis has seed 1, and its runs draw from other streams besides. */
const REFERENCE = { evaluations: 1e6, runs: 10, seed: 2 };
const FAMILIES = ["atsp", "lcs-random", "lop", "flowshop", "lcs-petersen", "qap", "tsp"];
const SIZES = [24, 16, 32];

const { values: flags, positionals: files } = parseArgs({
  options: { keep: { type: "string" } },
  allowPositionals: true,
});

/**
 * @template Value
 * @param {string} key @param {() => Promise<Value>} compute @returns {Promise<Value>}
 */
async function kept(key, compute) {
  if (flags.keep === undefined) return compute();
  const path = join(flags.keep, `${encodeURIComponent(key)}.json`);
  if (existsSync(path)) return JSON.parse(readFileSync(path, "utf8"));
  const value = await compute();
  mkdirSync(flags.keep, { recursive: true });
  writeFileSync(path, JSON.stringify(value));
  return value;
}

/** @returns {Promise<{ label: string, problem: import("permscape").Problem }[]>} */
async function instances() {
  const read = await Promise.all(
    files.map(async (file) => ({ label: basename(file), problem: await loadProblem(file) })),
  );
  const generated = Array.from({ length: Math.max(0, LEAST_INSTANCES - files.length) }, (_, i) => {
    const [name, n] = [`random:${FAMILIES[i % FAMILIES.length]}`, SIZES[Math.floor(i / FAMILIES.length)]];
    return { label: `${name}, n = ${n}`, problem: getProblem(name, { n, seed: 101 + i }) };
  });
  return [...read, ...generated];
}

/** @param {string} label @param {import("permscape").Problem} problem @param {readonly string[]} operators */
async function referenceRuns(label, problem, operators) {
  /** @type {Cell[]} */
  const cells = [];
  for (const baseline of operators) {
    const options = { ...REFERENCE, operators: [baseline], baseline };
    cells.push(...(await kept(`${label} ${baseline}`, () => experiment(problem, options))));
  }
  return cells;
}

/**
 * The two-sided rank-sum test, by counting the ways to deal out the mid-ranks.
 * @param {readonly number[]} x @param {readonly number[]} y @returns {number}
 */
function rankSumP(x, y) {
  const all = [...x, ...y];
  const doubled = all.map((value) => all.reduce((sum, other) => sum + 1 + Math.sign(value - other), 1));
  const ways = Array.from({ length: x.length + 1 }, () => new Float64Array(all.length * (all.length + 1) + 1));
  ways[0][0] = 1;
  for (const rank of doubled)
    for (let taken = x.length; taken > 0; taken--)
      for (let sum = rank; sum < ways[0].length; sum++) ways[taken][sum] += ways[taken - 1][sum - rank];
  const centre = x.length * (all.length + 1);
  const seen = Math.abs(doubled.slice(0, x.length).reduce((sum, rank) => sum + rank) - centre);
  const count = (/** @type {number} */ least) =>
    ways[x.length].reduce((total, number, sum) => total + (Math.abs(sum - centre) >= least ? number : 0), 0);
  return count(seen) / count(0);
}

const tally = Object.fromEntries(
  ["advice", ...Object.keys(PREDICTORS)].map((name) => [name, { cells: 0, "significantly worse": 0 }]),
);
const mixes = { advised: 0, "better mean than every single": 0, "significantly better": 0 };
let omitted = 0;
const all = await instances();
for (const { label, problem } of all) {
  const result = await kept(`${label} analysis`, () => analyze(problem));
  const advisedMixes = new Set(result.advice.map(({ operator }) => operator).filter((name) => name.includes("+")));
  const reference = await referenceRuns(label, problem, [...operatorNames, ...advisedMixes]);
  const sign = result.sense === "min" ? 1 : -1;
  omitted += result.omittedCells.length;
  for (const { algorithm, evaluations, operator: advised } of result.advice) {
    const cells = reference.filter((cell) => cell.algorithm === algorithm && cell.evaluations === evaluations);
    const [best] = cells
      .filter(({ operator }) => !advisedMixes.has(operator))
      .toSorted((a, b) => sign * (a.mean - b.mean));
    // A small budget adds shorter lengths, which the reference need not have.
    if (!best) continue;
    const choices = Object.entries(PREDICTORS).map(([name, choose]) => [name, choose(result, evaluations)]);
    for (const [name, choice] of [["advice", advised], ...choices]) {
      const own = cells.find(({ operator }) => operator === choice);
      if (!own || name === undefined) continue;
      const [behind, differs] = [sign * (own.mean - best.mean), rankSumP(own.values, best.values) < LEVEL];
      tally[name].cells++;
      tally[name]["significantly worse"] += Number(differs && behind > 0);
      if (name !== "advice") continue;
      if (differs && behind > 0)
        console.log(
          `  ${algorithm} at ${evaluations}: ${advised} ends at ${own.mean}, and ${best.operator} at ${best.mean}`,
        );
      if (!advisedMixes.has(advised)) continue;
      mixes.advised++;
      mixes["better mean than every single"] += Number(behind < 0);
      mixes["significantly better"] += Number(differs && behind < 0);
    }
  }
  console.log(`${label}: ${result.advice.map(({ operator }) => operator).join(", ")}`);
}
console.log(
  `${all.length} instances, with ${omitted} cells left out. Against the best single operator, at p < ${LEVEL}:`,
);
console.table(tally);
console.log("Cells in which a mix was advised:", mixes);
