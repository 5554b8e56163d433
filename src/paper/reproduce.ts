import type { RunOptions } from "../engine/stage.js";
import { calculus } from "../theory/calculus/calculus.js";
import { diameter } from "../theory/diameter/diameter.js";
import { fdc } from "../enumeration/fdc.js";
import { PAPER_FDC_OPERATORS } from "./published/operators.js";
import { EXPERIMENT_PROBLEMS, PAPER_FDC_PROBLEMS } from "./published/instances.js";
import { experiment, type ExperimentOptions } from "../experiment/experiment.js";
import type { Result } from "../results/result.js";

const DIAMETER_LENGTHS = [2, 3, 4, 5, 6, 7, 8, 9, 10];
const CALCULUS_LENGTHS = [4, 6, 10, 20, 50, 100, 200, 500, 1000];
const PAPER_REPORT_EVALUATIONS = 100_000;

/** Every result of the paper's report: both FDC tables, the diameters, the calculus and the experiments. */
export async function reproducePaper(
  options: Pick<ExperimentOptions, "evaluations" | "runs" | "seed" | "acceptTies"> & RunOptions = {},
): Promise<Result[]> {
  const { threads, signal, onProgress, evaluations = PAPER_REPORT_EVALUATIONS, runs, seed, acceptTies } = options;
  const run = { threads, signal, onProgress };
  const results: Result[] = [];
  // The experiments come first, so that a bad option is refused before any other work.
  for (const problem of EXPERIMENT_PROBLEMS)
    results.push(...(await experiment(problem, { ...run, evaluations, runs, seed, acceptTies })));
  for (const editDistance of [false, true])
    for (const problem of PAPER_FDC_PROBLEMS) results.push(await fdc(problem, { ...run, editDistance }));
  results.push(...(await diameter({ ...run, n: DIAMETER_LENGTHS, operators: PAPER_FDC_OPERATORS })));
  for (const n of CALCULUS_LENGTHS) results.push(...(await calculus({ ...run, n })));
  return results;
}
