import { withRunner } from "../engine/runner.js";
import type { RunOptions, Task } from "../engine/stage.js";
import { wholeNumber } from "../support/errors.js";
import {
  packOperator,
  packProblem,
  type PortableOperator,
  type PortableProblem,
  unpackOperator,
  unpackProblem,
} from "../readers/portable.js";
import { type ProblemOptions, resolveMovableProblem, resolveOperator } from "../readers/resolve.js";
import type { Operator } from "../operators/model.js";
import { checkMutate } from "../operators/checks.js";
import type { Problem } from "../problems/model.js";
import { confirmValue } from "../problems/plugin/repeatable.js";
import { createXoshiro, DEFAULT_SEED } from "../random/random.js";
import type { Algorithm } from "../algorithms/registry.js";
import { Searcher } from "./searcher.js";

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

interface SingleRun {
  readonly problem: PortableProblem;
  readonly operator: PortableOperator;
  readonly algorithm: Algorithm;
  readonly evaluations: number;
  readonly acceptTies: boolean;
  readonly seed: number;
}

export const singleRun: Task<SingleRun, SearchResult> = {
  url: import.meta.url,
  name: "singleRun",
  async prepare({ algorithm, evaluations, acceptTies, seed, ...packed }) {
    const [problem, operator] = [await unpackProblem(packed.problem), await unpackOperator(packed.operator)];
    return () => {
      const [best] = new Searcher(problem).run(
        algorithm,
        operator,
        [evaluations],
        acceptTies,
        createXoshiro(seed, "search"),
      );
      return { solution: Array.from(best), value: problem.value(best) + 0 };
    };
  },
};

async function search(
  algorithm: Algorithm,
  given: string | Problem,
  options: SearchOptions,
  acceptTies: boolean,
): Promise<SearchResult> {
  const problem = await resolveMovableProblem(given, options);
  const model = await resolveOperator(options.operator ?? "swap");
  checkMutate(model, problem.n);
  const operator = packOperator(model);
  const evaluations = wholeNumber("evaluations", options.evaluations ?? DEFAULT_EVALUATIONS, 1, MOST_EVALUATIONS);
  const input = {
    problem: packProblem(problem),
    operator,
    algorithm,
    evaluations,
    acceptTies,
    seed: options.seed ?? DEFAULT_SEED,
  };
  const stage = {
    label: "searching",
    task: singleRun,
    input,
    units: 1,
    workPerUnit: evaluations,
    noun: "evaluations",
    brief: !problem.program && evaluations * problem.effort < 2e8,
  };
  return withRunner({ threads: 1, signal: options.signal }, async (runner) => {
    const [result] = await runner.run(stage);
    confirmValue(problem, [Int32Array.from(result.solution)], result.value, 1);
    return result;
  });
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
