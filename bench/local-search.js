// Iterated local search: against a plain C++ program, against the model of effort, and its memory.
import { operatorModel } from "../dist/operators/registry.js";
import { createXoshiro } from "../dist/random/random.js";
import { resolveProblem } from "../dist/readers/resolve.js";
import { effortOfRun } from "../dist/search/cost-model.js";
import { answer } from "../dist/search/interleaving.js";
import { Searcher } from "../dist/search/searcher.js";
import { instance, measureOnce, median, show } from "./measure.js";
import { hasReferenceProgram, REFERENCE_EVALUATIONS, referenceNanoseconds } from "./reference-program.js";

const TURNS = 15;
const JOBS = /** @type {const} */ ([
  { file: "tsplib/berlin52.tsp", kind: "tsp", n: 52, operator: "reversal" },
  { file: "qaplib/tai40a.dat", kind: "qap", n: 40, operator: "swap" },
  { file: "lop/N-be75eec", kind: "lop", n: 50, operator: "insertion" },
]);

/** The nanoseconds of CPU time for an evaluation, in one run.
 * @param {Searcher} searcher @param {import("../dist/algorithms/set-up.js").SetUp} setUp @param {number} seed
 */
function nanoseconds(searcher, setUp, seed) {
  const before = process.cpuUsage();
  answer([{ objective: searcher.problem, asking: searcher.run(setUp, [REFERENCE_EVALUATIONS], createXoshiro(seed)) }]);
  const { user, system } = process.cpuUsage(before);
  return (1000 * (user + system)) / REFERENCE_EVALUATIONS;
}

/** @param {(seed: number) => number} time */
const inTurns = (time) => median(Array.from({ length: TURNS }, (_, seed) => time(seed)));

async function speed() {
  // The model's unit: annealing with swap on a tour of 70 cities takes 50.
  const unit = new Searcher(await resolveProblem("random:tsp", { n: 70 }));
  const annealing = { algorithm: /** @type {const} */ ("sa"), operator: operatorModel("swap") };
  const [hasReference, misfits] = [hasReferenceProgram(), [1]];
  for (const { file, kind, n, operator } of JOBS) {
    const { name, args } = instance(file, `random:${kind}`, n);
    const [path, isPublic] = [String(args[0]), args.length === 1];
    const searcher = new Searcher(await resolveProblem(path, isPublic ? {} : { n }));
    for (const tried of [operator, "three-opt", "block-interchange"]) {
      const setUp = { algorithm: /** @type {const} */ ("ils"), operator: operatorModel(tried) };
      const ours = (/** @type {number} */ seed) => nanoseconds(searcher, setUp, seed);
      show(`${name}, ${tried}`, inTurns(ours), "ns");
      const modelled = effortOfRun(searcher.problem, setUp, REFERENCE_EVALUATIONS, 1) / REFERENCE_EVALUATIONS;
      misfits.push(modelled / inTurns((seed) => (50 * ours(seed)) / nanoseconds(unit, annealing, seed)));
      if (tried !== operator || !isPublic || !hasReference) continue;
      const ratio = inTurns(
        (seed) => ours(seed) / referenceNanoseconds({ algorithm: "ils", kind, path, operator }, seed),
      );
      show("  over the C++ program", ratio, "x", 1);
    }
  }
  show("the model of effort, at its furthest from these", Math.max(...misfits.flatMap((x) => [x, 1 / x])), "x");
}

async function memory() {
  const jobs = { tsp: "reversal+three-opt", qap: "swap", lop: "insertion", assignment: "cycle:3" };
  for (const [kind, operator] of Object.entries(jobs)) {
    const setUp = ["--algorithm", "ils", "--operator", operator, "--baseline", operator];
    const size = ["--n", 1000, "--runs", 2, "--evaluations", 1e6, "--threads", 1];
    const { megabytes } = await measureOnce(["experiment", `random:${kind}`, ...setUp, ...size]);
    show(`peak memory of random:${kind} at n = 1,000, ${operator}`, megabytes, "MB", 250);
  }
}

export async function localSearch() {
  await speed();
  await memory();
}
