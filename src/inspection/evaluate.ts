import { type ProblemOptions, resolveProblem } from "../readers/resolve.js";
import { openSolution, resolveSolution } from "../readers/solution.js";
import { identity, type Permutation } from "../permutation/permutation.js";
import { missingEdgeWarnings } from "../problems/missing-edges.js";
import { type Problem, type ProblemSummary, summaryOf } from "../problems/model.js";

/** What `evaluate` takes. */
export interface EvalOptions extends ProblemOptions {
  /** A solution file, or a permutation counted from 0. By default, the identity. */
  solution?: string | Permutation;
}

/** How a problem was read, and the objective of one solution. */
export interface EvalResult extends ProblemSummary {
  command: "eval";
  format: string | null;
  /** Each thing that the readers took for granted. */
  assumptions: string[];
  /** The file that the solution came from, if one did. */
  solutionFile: string | null;
  /** Counted from 0. */
  solution: number[];
  value: number;
  /** The objective that the solution file claims, if it does. */
  stated: number | null;
}

/** Reads a problem and a solution, so that the reading can be checked against a published value. */
export async function evaluate(problem: string | Problem, options: EvalOptions = {}): Promise<EvalResult> {
  const model = await resolveProblem(problem, options);
  const solution = resolveSolution(await openSolution(options.solution ?? identity(model.n)), model);
  const summary = summaryOf(model);
  const value = model.value(solution.elements) + 0;
  const subject = options.solution === undefined ? "the identity" : "the given solution";
  return {
    command: "eval",
    ...summary,
    warnings: [...summary.warnings, ...solution.warnings, ...missingEdgeWarnings(summary, value, subject)],
    format: model.format ?? null,
    assumptions: [...(model.assumptions ?? []), ...solution.assumptions],
    value,
    stated: solution.stated ?? null,
    solutionFile: typeof options.solution === "string" ? options.solution : null,
    solution: Array.from(solution.elements),
  };
}
