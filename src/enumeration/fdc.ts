import type { Distance } from "../distances/model.js";
import { type Runner, withRunner } from "../engine/runner.js";
import type { RunOptions } from "../engine/stage.js";
import { InputError } from "../support/errors.js";
import { type ProblemOptions, resolveDistances, resolveOperators, resolveProblem } from "../readers/resolve.js";
import type { Operator } from "../operators/model.js";
import { namesakeWarnings, withCheckedMoves } from "../operators/checks.js";
import { distanceNamesakeWarnings } from "../operators/plugin-checks.js";
import { PAPER_FDC_OPERATORS } from "../paper/operators.js";
import type { Problem } from "../problems/model.js";
import { columnsFor } from "./columns.js";
import { LONGEST_WALK } from "./cost.js";
import { findOptima } from "./optima.js";
import { isInPaperTable } from "./paper-table.js";
import { type FdcRequest, planFdc } from "./plan.js";
import { type FdcResult, finishFdc } from "./result.js";
import { searchMotions } from "./symmetry.js";

/** What `fdc` correlates, and how. */
export interface FdcOptions extends ProblemOptions, RunOptions {
  /** By default the paper's eight, unless `distances` are given. */
  operators?: readonly (string | Operator)[];
  /** Distances to correlate in their own right. */
  distances?: readonly (string | Distance)[];
  /** Use each operator's true edit distance, not its stand-in. */
  editDistance?: boolean;
  /** Visits every permutation, even where a symmetry makes that needless. `plain` implies it. */
  noShortcuts?: boolean;
  /** Takes the plain tier throughout: far slower, and a check on the kernel. */
  plain?: boolean;
}

export async function requestFdc(named: string | Problem, options: FdcOptions): Promise<FdcRequest> {
  const { distances = [], editDistance = false, noShortcuts = false, plain = false } = options;
  const given = await resolveOperators(options.operators ?? (distances.length > 0 ? [] : PAPER_FDC_OPERATORS));
  const problem = await resolveProblem(named, options);
  if (problem.n > LONGEST_WALK) {
    throw new InputError(
      `${problem.name} has n = ${problem.n}, and exact FDC walks all n! permutations only up to n = ${LONGEST_WALK}. ${problem.seed === undefined ? "Use" : "Give a smaller --n, or use"} "permscape analyze", which samples.`,
    );
  }
  // Only a true edit distance rests on an operator's moves, and then not on their chances.
  const operators = editDistance ? given.map((operator) => withCheckedMoves(operator, problem.n)) : given;
  const measured = await resolveDistances(distances);
  return {
    problem,
    warnings: [...given.flatMap(namesakeWarnings), ...measured.flatMap(distanceNamesakeWarnings)],
    columns: columnsFor(operators, measured, problem.n, editDistance),
    editDistance,
    tier: plain ? "plain" : "kernel",
    shortcuts: !noShortcuts && !plain && !isInPaperTable(problem),
  };
}

export async function runFdc(request: FdcRequest, runner: Runner): Promise<FdcResult> {
  const optima = await findOptima(request.problem, request.tier, runner, searchMotions(request));
  const { outline, stages } = planFdc(request, optima, runner);
  return finishFdc(outline, await runner.runPlanned(stages));
}

/**
 * The exact fitness-distance correlation: Pearson's r between the objective and the distance to the
 * nearest global optimum, over all n! permutations, for n up to 16.
 */
export async function fdc(problem: string | Problem, options: FdcOptions = {}): Promise<FdcResult> {
  const request = await requestFdc(problem, options);
  return withRunner(options, (runner) => runFdc(request, runner));
}
