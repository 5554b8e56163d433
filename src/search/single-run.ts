import { withRunner } from "../engine/runner.js";
import type { RunOptions } from "../engine/stage.js";
import { wholeNumber } from "../support/errors.js";
import { type ProblemOptions, resolveMovableProblem, resolveOperator } from "../readers/resolve.js";
import type { Operator } from "../operators/model.js";
import { checkMutate } from "../operators/checks.js";
import type { Problem } from "../problems/model.js";
import { DEFAULT_SEED } from "../random/random.js";
import type { SearchAlgorithm } from "../algorithms/registry.js";
import { makeRuns } from "./runs.js";

/** One run of a search algorithm. */
export interface SearchOptions extends ProblemOptions, Pick<RunOptions, "signal"> {
  /** By default `swap`. */
  operator?: string | Operator;
  /** How many mutants are tried. By default 10,000. */
  evaluations?: number;
}

/** The best permutation that a run saw, counted from 0, and its objective. */
export interface SearchResult {
  solution: number[];
  value: number;
}

export const DEFAULT_EVALUATIONS = 10_000;
export const MOST_EVALUATIONS = 2_000_000_000;
export const MOST_RUNS = 100_000;

async function search(
  algorithm: SearchAlgorithm,
  given: string | Problem,
  options: SearchOptions,
  acceptTies: boolean,
): Promise<SearchResult> {
  const problem = await resolveMovableProblem(given, options);
  const operator = await resolveOperator(options.operator ?? "swap");
  checkMutate(operator, problem.n);
  const evaluations = wholeNumber("evaluations", options.evaluations ?? DEFAULT_EVALUATIONS, 1, MOST_EVALUATIONS);
  const instance = { problem, seed: options.seed ?? DEFAULT_SEED };
  const order = { setUp: { algorithm, operator, acceptTies }, instance, readings: [evaluations], stream: ["search"] };
  const [{ solutions, values }] = await withRunner({ threads: 1, signal: options.signal }, (runner) =>
    makeRuns(runner, "searching", [order]),
  );
  return { solution: Array.from(solutions[0]), value: values[0] };
}

/** The (1+1)-EA. It keeps a mutant that is strictly better or, with `acceptTies`, no worse. */
export function onePlusOneEa(
  problem: string | Problem,
  options: SearchOptions & { acceptTies?: boolean } = {},
): Promise<SearchResult> {
  return search("ea", problem, options, options.acceptTies ?? false);
}

/** Simulated annealing with the Self-Tuning Lam schedule, which needs no parameters. */
export function simulatedAnnealing(problem: string | Problem, options: SearchOptions = {}): Promise<SearchResult> {
  return search("sa", problem, options, false);
}
