import type { RunOptions } from "../engine/stage.js";
import { calculus } from "../theory/calculus/calculus.js";
import { diameter } from "../theory/diameter/diameter.js";
import { fdc } from "../enumeration/fdc.js";
import { PAPER_EXPERIMENT_OPERATORS, PAPER_FDC_OPERATORS } from "../paper/operators.js";
import { EXPERIMENT_PROBLEMS, PAPER_FDC_PROBLEMS } from "../paper/instances.js";
import { experiment, type ExperimentOptions } from "../experiment/experiment.js";
import type { ExperimentResult } from "../experiment/result.js";
import { findBuiltInProblem } from "../readers/built-in.js";
import { type Result, resultsOf } from "../results/result.js";
import { InputError } from "../support/errors.js";
import { distinct, groupBy } from "../support/grouping.js";

const DIAMETER_LENGTHS = [2, 3, 4, 5, 6, 7, 8, 9, 10];
const CALCULUS_LENGTHS = [4, 6, 10, 20, 50, 100, 200, 500, 1000];
const PAPER_REPORT_EVALUATIONS = 100_000;

/** Refuses saved results that are anything but one experiment on each of the paper's families, with its operators. */
export function paperExperimentsIn(path: string, results: readonly Result[]): ExperimentResult[] {
  const cells = resultsOf("experiment", results);
  const experiments = groupBy(cells, ({ problem, n, seed, runs, acceptTies }) =>
    [problem, n, seed, runs, acceptTies].join(),
  );
  const isPapers = ([{ problem, n, operators }]: ExperimentResult[]): boolean =>
    EXPERIMENT_PROBLEMS.includes(problem) &&
    n === findBuiltInProblem(problem)?.n &&
    PAPER_EXPERIMENT_OPERATORS.every((name) => operators.includes(name));
  const families = distinct(cells.map(({ problem }) => problem));
  const isWhole = [experiments, families].every(({ length }) => length === EXPERIMENT_PROBLEMS.length);
  if (cells.length === results.length && isWhole && experiments.every(isPapers)) return cells;
  throw new InputError(
    `${path} does not hold the paper's experiments: one on each of its four families, with its ten operators. Save them with "permscape experiment --out FILE".`,
  );
}

/** Every result of the paper's report: both FDC tables, the diameters, the calculus, and the experiments unless `saved`. */
export async function reproducePaper(
  options: Pick<ExperimentOptions, "evaluations" | "runs" | "seed" | "acceptTies"> & RunOptions = {},
  saved?: readonly ExperimentResult[],
): Promise<Result[]> {
  const { threads, signal, onProgress, evaluations = PAPER_REPORT_EVALUATIONS, runs, seed, acceptTies } = options;
  const run = { threads, signal, onProgress };
  const results: Result[] = [...(saved ?? [])];
  // The experiments come first, so that a bad option is refused before any other work.
  for (const problem of saved ? [] : EXPERIMENT_PROBLEMS)
    results.push(...(await experiment(problem, { ...run, evaluations, runs, seed, acceptTies })));
  for (const editDistance of [false, true])
    for (const problem of PAPER_FDC_PROBLEMS) results.push(await fdc(problem, { ...run, editDistance }));
  results.push(...(await diameter({ ...run, n: DIAMETER_LENGTHS, operators: PAPER_FDC_OPERATORS })));
  for (const n of CALCULUS_LENGTHS) results.push(...(await calculus({ ...run, n })));
  return results;
}
