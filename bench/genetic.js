// The GA: against pymoo and a plain C++ program, against the model of effort, and its memory.
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { crossoverModel, crossoverNames } from "../dist/crossovers/registry.js";
import { operatorModel } from "../dist/operators/registry.js";
import { resolveProblem } from "../dist/readers/resolve.js";
import { Searcher } from "../dist/search/searcher.js";
import { instance, measureOnce, show, showAtLeast } from "./measure.js";
import { hasReferenceProgram, referenceNanoseconds } from "./reference-program.js";
import { inTurns, misfit, nanoseconds, showMisfits } from "./turns.js";

const PYTHON = process.env.SCIENTIFIC_PYTHON ?? "python3";
const PYMOO_GA = join(import.meta.dirname, "../test/system/pymoo_ga.py");
/** Shorter than the C++ program's runs, which would take pymoo ten seconds each. Ours are as long as pymoo's. */
const PYMOO_EVALUATIONS = 20_000;

const BERLIN52 = /** @type {const} */ ({ file: "tsplib/berlin52.tsp", kind: "tsp", family: "tsp", n: 52, member: "" });
const JOBS = /** @type {const} */ ([
  { ...BERLIN52, crossover: "nwox", operator: "reversal" },
  { file: "qaplib/tai40a.dat", kind: "qap", family: "qap", n: 40, member: "", crossover: "cx", operator: "swap" },
  {
    file: "flowshop/tai20_10.txt",
    kind: "fsp",
    family: "flowshop",
    n: 20,
    member: "#1",
    crossover: "ppx",
    operator: "insertion",
  },
  { ...BERLIN52, crossover: "er", operator: "reversal" },
]);

/** @param {string} crossover @param {string} operator @returns {import("./turns.js").SetUp} */
function ga(crossover, operator) {
  return { algorithm: "ga", crossover: crossoverModel(crossover), operator: operatorModel(operator) };
}

function hasPymoo() {
  const isThere = spawnSync(PYTHON, ["-c", "import pymoo"]).status === 0;
  if (!isThere) console.log(`  pymoo is skipped, for ${PYTHON} lacks it. Name another in SCIENTIFIC_PYTHON.`);
  return isThere;
}

/** @param {Searcher["problem"]} problem @param {(typeof JOBS)[number]} job */
function pymooNanoseconds(problem, { kind, n, crossover, operator }) {
  const form = problem.quadraticForm?.();
  const tables = { tsp: [form?.b], qap: [form?.a, form?.b], fsp: [problem.scheduleForm?.timesByJob] }[kind];
  const run = { kind, n, crossover, operator, population: 100, readings: [PYMOO_EVALUATIONS], runs: 1 };
  const input = JSON.stringify({ ...run, tables: tables.map((table) => Array.from(table ?? [])) });
  const [{ nanoseconds: each, best }] = JSON.parse(execFileSync(PYTHON, ["-B", PYMOO_GA], { input, encoding: "utf8" }));
  if (problem.value(Int32Array.from(best.solution)) !== best.value) throw new Error("pymoo had another objective.");
  return each;
}

async function speed() {
  const [withPymoo, withReference] = [hasPymoo(), hasReferenceProgram()];
  for (const job of JOBS) {
    const { file, kind, family, n, member, crossover, operator } = job;
    const { name, args } = instance(file, `random:${family}`, n);
    const [path, isPublic] = [String(args[0]), args.length === 1];
    const searcher = new Searcher(await (isPublic ? resolveProblem(path + member) : resolveProblem(path, { n })));
    /** @param {number} seed @param {number} [evaluations] */
    const ours = (seed, evaluations) => nanoseconds(searcher, ga(crossover, operator), seed, evaluations);
    show(`${name}${member}, ${crossover} and ${operator}`, inTurns(ours), "ns");
    if (withPymoo && crossover !== "er") {
      const lead = () => pymooNanoseconds(searcher.problem, job) / inTurns((seed) => ours(seed, PYMOO_EVALUATIONS));
      showAtLeast("  evaluations a second, over pymoo's", lead(), "x", 50);
    }
    if (!isPublic || !withReference) continue;
    const theirs = { algorithm: /** @type {const} */ ("ga"), kind, path, operator, crossover };
    show(
      "  over the C++ program",
      inTurns((seed) => ours(seed) / referenceNanoseconds(theirs, seed), 7),
      "x",
      2.5,
    );
  }
}

async function model() {
  const own = {
    n: 50,
    sense: /** @type {const} */ ("min"),
    evaluate: (/** @type {number[]} */ p) => p.reduce((sum, element, i) => sum + Math.abs(element - i), 0),
  };
  const tours = await Promise.all([20, 200].map((n) => resolveProblem("random:tsp", { n })));
  const kinds = ["qap", "lop", "lcs-random", "lcs-petersen", "flowshop", "tardiness", "one-machine", "assignment"];
  const others = await Promise.all(kinds.map((kind) => resolveProblem(`random:${kind}`)));
  /** @param {string} what @param {Searcher["problem"][]} problems @param {readonly string[]} crossovers @param {number} evaluations */
  const showFit = (what, problems, crossovers, evaluations) =>
    showMisfits(
      what,
      problems
        .map((problem) => new Searcher(problem))
        .flatMap((searcher) => crossovers.map((name) => misfit(searcher, ga(name, "swap"), evaluations, 5))),
    );
  showFit("each crossover", tours, crossoverNames, 20_000);
  showFit("each kind", others, ["pmx"], 20_000);
  showFit("a plug-in", [await resolveProblem(own)], crossoverNames, 10_000);
}

async function memory() {
  for (const [kind, crossover] of Object.entries({ tsp: "er", qap: "cx", lop: "ppx", flowshop: "ox" })) {
    const setUp = ["--algorithm", "ga", "--crossover", crossover];
    const size = ["--n", 1000, "--runs", 2, "--evaluations", 3000, "--threads", 1];
    const { megabytes } = await measureOnce(["experiment", `random:${kind}`, ...setUp, ...size]);
    show(`peak memory of random:${kind} at n = 1,000, ${crossover}`, megabytes, "MB", 250);
  }
}

export async function genetic() {
  await speed();
  await model();
  await memory();
}
