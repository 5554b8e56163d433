// Iterated local search: against a plain C++ program, against the model of effort, and its memory.
import { operatorModel } from "../dist/operators/registry.js";
import { resolveProblem } from "../dist/readers/resolve.js";
import { Searcher } from "../dist/search/searcher.js";
import { instance, measureOnce, show } from "./measure.js";
import { hasReferenceProgram, referenceNanoseconds } from "./reference-program.js";
import { inTurns, misfit, nanoseconds, showMisfits } from "./turns.js";

const JOBS = /** @type {const} */ ([
  { file: "tsplib/berlin52.tsp", kind: "tsp", n: 52, operator: "reversal" },
  { file: "qaplib/tai40a.dat", kind: "qap", n: 40, operator: "swap" },
  { file: "lop/N-be75eec", kind: "lop", n: 50, operator: "insertion" },
]);

async function speed() {
  const [hasReference, misfits] = [hasReferenceProgram(), [1]];
  for (const { file, kind, n, operator } of JOBS) {
    const { name, args } = instance(file, `random:${kind}`, n);
    const [path, isPublic] = [String(args[0]), args.length === 1];
    const searcher = new Searcher(await resolveProblem(path, isPublic ? {} : { n }));
    for (const tried of [operator, "three-opt", "block-interchange"]) {
      const setUp = { algorithm: /** @type {const} */ ("ils"), operator: operatorModel(tried) };
      const ours = (/** @type {number} */ seed) => nanoseconds(searcher, setUp, seed);
      show(`${name}, ${tried}`, inTurns(ours), "ns");
      misfits.push(misfit(searcher, setUp));
      if (tried !== operator || !isPublic || !hasReference) continue;
      const ratio = inTurns(
        (seed) => ours(seed) / referenceNanoseconds({ algorithm: "ils", kind, path, operator }, seed),
      );
      show("  over the C++ program", ratio, "x", 1);
    }
  }
  showMisfits("these", misfits);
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
