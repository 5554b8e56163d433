// Beyond the paper, on its four families. docs/paper.md has the results.
// Usage: node analyses/beyond-the-paper.js [OPTIONS], which takes about 6 minutes of one core.
//   --keep DIR    keeps the runs there, and uses those that it finds
//   --runs N      the runs of each set-up (30, at most 50)
//   --threads N
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { analyze, experiment, formatResults, judgePaperClaims, loadResults, operatorNames } from "permscape";
import { mean, median } from "../dist/stats/summary.js";
import { medianDifference } from "./beyond-the-paper/paired.js";

/** @typedef {import("permscape").SearchAlgorithm} SearchAlgorithm */
/** @typedef {import("permscape").ExperimentResult<SearchAlgorithm>} Cell */
/** @typedef {import("permscape").ExperimentOptions<SearchAlgorithm>} Options */

const { values: flags } = parseArgs({
  options: { keep: { type: "string" }, runs: { type: "string", default: "30" }, threads: { type: "string" } },
});
const [runs, threads] = [Number(flags.runs), flags.threads === undefined ? undefined : Number(flags.threads)];

// The protocol. It was fixed before any of its results were seen, so a change to it makes a new study.
const [SHORT, LONG] = [1e5, 1e6];
/** The saved runs, of seed 1, picked the paper's best operators and so flatter them. */
const FRESH_SEED = 2;
/** The middle one of the paper's three settings of each form. */
const CYCLES = ["cycle:4", "cycle-alpha:0.5"];
/** `usual` is the paper's best operator but for cycle mutation, and `sorted` is what it takes a family to depend on. */
const BY_POSITION = {
  sorted: "Absolute positions",
  usual: "swap",
  crossover: "cx",
  mixes: ["swap+cycle:4", "swap+block-interchange"],
};
const FAMILIES = Object.entries({
  "random:tsp": {
    sorted: "Edges",
    usual: "reversal",
    crossover: "ox",
    mixes: ["reversal+insertion", "reversal+or-opt"],
  },
  "random:qap": BY_POSITION,
  "random:lcs-random": BY_POSITION,
  "random:lcs-petersen": BY_POSITION,
});

/** @param {string} path */
const cellsIn = async (path) => (await loadResults(path)).filter((result) => result.command === "experiment");

/** @param {string} problem @param {Options} options */
async function run(problem, options) {
  if (flags.keep === undefined) return experiment(problem, { ...options, runs, threads });
  const name = createHash("sha256").update(JSON.stringify([problem, options, runs]));
  const path = join(flags.keep, `${name.digest("hex").slice(0, 16)}.json`);
  if (existsSync(path)) return cellsIn(path);
  mkdirSync(flags.keep, { recursive: true });
  const cells = await experiment(problem, { ...options, runs, threads });
  writeFileSync(path, formatResults(cells, "json"));
  return cells;
}

/** @param {readonly Cell[]} cells @param {Partial<Cell>} wanted */
function cellOf(cells, wanted) {
  const entries = Object.entries(wanted);
  const found = cells.find((cell) => entries.every(([key, value]) => Reflect.get(cell, key) === value));
  if (!found) throw new Error(`There are no runs of ${JSON.stringify(wanted)}.`);
  return found;
}

/** @param {number} value */
const figure = (value) => value.toLocaleString("en-US", { maximumFractionDigits: Math.abs(value) < 1000 ? 1 : 0 });

/** In bold where the interval leaves out 0. @param {ReturnType<typeof medianDifference>} effect */
function effectInWords({ median: middle, low, high }) {
  const text = `${figure(middle)} (${figure(low)} to ${figure(high)})`;
  return high < 0 || low > 0 ? `**${text}**` : text;
}

/** @param {string} title @param {string[]} headers @param {(string | number)[][]} rows */
function printTable(title, headers, rows) {
  const lines = [headers, headers.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
  console.log(`${title}\n\n${lines.join("\n")}\n`);
}

/** Does cycle mutation help in a GA, or as the kick of a local search? */
async function otherSearches() {
  const comparisons = 2 * FAMILIES.length * CYCLES.length * [SHORT, LONG].length;
  const shared = { evaluations: LONG, seed: FRESH_SEED };
  for (const algorithm of /** @type {const} */ (["ga", "ils"])) {
    const rows = [];
    for (const [problem, { usual, crossover }] of FAMILIES) {
      const cells = [];
      for (const tried of [usual, ...CYCLES]) {
        const parts =
          algorithm === "ga"
            ? { operators: [tried], baseline: tried, crossovers: [crossover] }
            : { operators: [usual], baseline: usual, kick: tried };
        cells.push(await run(problem, { ...shared, ...parts, algorithms: [algorithm] }));
      }
      for (const evaluations of [SHORT, LONG]) {
        const [baseline, ...cycles] = cells.map((own) => cellOf(own, { evaluations }));
        const effects = cycles.map(({ values }) => medianDifference(values, baseline.values, comparisons));
        rows.push([problem, figure(evaluations), `${usual} ${figure(baseline.median)}`, ...effects.map(effectInWords)]);
      }
    }
    printTable(
      `Cycle mutation ${algorithm === "ga" ? "in the GA" : "as the kick"}: its cost less the usual operator's, adjusted for ${comparisons} comparisons`,
      ["Family", "Evaluations", "Median cost", ...CYCLES],
      rows,
    );
  }
}

/** Do the paper's claims survive an EA that accepts ties? @param {readonly Cell[]} saved */
async function acceptingTies(saved) {
  // Cut to this length and number, so that both rules are judged on the same instances.
  const strict = saved
    .filter((cell) => cell.algorithm === "ea" && cell.evaluations <= LONG)
    .map((cell) => {
      const values = cell.values.slice(0, runs);
      return { ...cell, runs, values, mean: mean(values) };
    });
  /** @type {Cell[]} */
  const lenient = [];
  for (const [problem] of FAMILIES)
    lenient.push(...(await run(problem, { algorithms: ["ea"], acceptTies: true, evaluations: LONG })));

  const [before, after] = [strict, lenient].map((cells) => judgePaperClaims(cells));
  printTable(
    `The claims about the EA at up to ${figure(LONG)} evaluations, by the paper's test / by ours`,
    ["Claim", "Rejecting ties", "Accepting ties", "Parts that change"],
    after.flatMap((claim, i) => {
      const verdicts = [before[i], claim].map(({ verdictByPaper, verdict }) => `${verdictByPaper} / ${verdict}`);
      const parts = claim.parts.flatMap((now, k) => {
        const was = before[i].parts[k];
        if (now.holds === was.holds && now.holdsByPaper === was.holdsByPaper) return [];
        const [from, to] = [was, now].map(({ pByPaper, p }) => `${pByPaper.toPrecision(2)} / ${p.toPrecision(2)}`);
        return [`On ${now.problem}, p goes from ${from} to ${to}. ${now.figures}`];
      });
      return claim.verdict === "untested" ? [] : [[i + 1, ...verdicts, parts.join(" ")]];
    }),
  );
  const operators = ["swap", "cycle:4"];
  const comparisons = FAMILIES.length * operators.length;
  printTable(
    `What accepting ties adds to the cost, adjusted for ${comparisons} comparisons`,
    ["Family", "Operator", "Median cost, rejecting ties", "Change"],
    FAMILIES.flatMap(([problem]) =>
      operators.map((operator) => {
        const [x, y] = [lenient, strict].map((cells) => cellOf(cells, { problem, operator, evaluations: LONG }).values);
        return [problem, operator, figure(median(y)), effectInWords(medianDifference(x, y, comparisons))];
      }),
    ),
  );
}

/** Does a newer operator or a mix beat the paper's best? @param {readonly Cell[]} saved */
async function newerOperators(saved) {
  const newer = operatorNames.filter((name) => !saved[0].operators.includes(name));
  const algorithms = /** @type {const} */ (["ea", "sa"]);
  const comparisons = algorithms.length * FAMILIES.flatMap(([, { mixes }]) => [...newer, ...mixes]).length;
  const rows = [];
  for (const [problem, { mixes }] of FAMILIES) {
    for (const algorithm of algorithms) {
      const [evaluations, operators] = [SHORT, [...newer, ...mixes]];
      const baseline = cellOf(saved, { problem, algorithm, evaluations, rank: 1 }).operator;
      const cells = await run(problem, { algorithms: [algorithm], operators, baseline, evaluations, seed: FRESH_SEED });
      const held = cellOf(cells, { operator: baseline, evaluations });
      const ranked = operators
        .map((operator) => ({
          operator,
          ...medianDifference(cellOf(cells, { operator, evaluations }).values, held.values, comparisons),
        }))
        .toSorted((a, b) => a.median - b.median);
      const ahead = ranked.filter(({ high }) => high < 0).map(({ operator }) => operator);
      const best = `${ranked[0].operator} ${effectInWords(ranked[0])}`;
      rows.push([problem, algorithm, `${baseline} ${figure(held.median)}`, best, ahead.join(", ")]);
    }
  }
  printTable(
    `Newer operators at ${figure(SHORT)} evaluations: their cost less the paper's best, adjusted for ${comparisons} comparisons`,
    ["Family", "Algorithm", "The paper's best", "Best of the new", "All that beat it"],
    rows,
  );
}

/** Do the measured features agree with how the paper sorts the families? */
async function features() {
  const names = /** @type {const} */ (["position", "adjacency", "direction", "order", "unstructured"]);
  const rows = [];
  for (const [problem, { sorted }] of FAMILIES) {
    const result = await analyze(problem, { operators: ["swap"], evaluations: 100, runs: 2, descents: 2, threads });
    rows.push([problem, sorted, ...names.map((name) => result.features?.[name].value?.toFixed(2) ?? "")]);
  }
  printTable("Features", ["Family", "The paper says", ...names], rows);
}

const saved = await cellsIn(fileURLToPath(new URL("../reports/paper-experiments.json", import.meta.url)));
if (!Number.isInteger(runs) || runs < 1 || runs > saved[0].runs) {
  console.error(`--runs must be a whole number from 1 to ${saved[0].runs}, the number of saved runs to compare with.`);
  process.exit(2);
}
console.log(
  `Each set-up makes ${runs} runs. An effect is a median difference on the same instances, with its interval.\n`,
);
await otherSearches();
await acceptingTies(saved);
await newerOperators(saved);
await features();
