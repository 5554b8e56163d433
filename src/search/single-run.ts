import { withRunner } from "../engine/runner.js";
import type { RunOptions } from "../engine/stage.js";
import { wholeNumber } from "../support/errors.js";
import { type ProblemOptions, resolveMovableProblem, resolveOperator } from "../readers/resolve.js";
import type { Operator } from "../operators/model.js";
import { checkMutate } from "../operators/checks.js";
import type { Problem } from "../problems/model.js";
import { DEFAULT_SEED } from "../random/random.js";
import { distinct } from "../support/grouping.js";
import { plural } from "../support/words.js";
import { algorithmOf, type SearchAlgorithm } from "../algorithms/registry.js";
import { setUpOf } from "../algorithms/set-up.js";
import type { Crossover } from "../crossovers/model.js";
import { type PartsOptions, resolveParts } from "./parts-options.js";
import { makeRuns } from "./runs.js";

/** One run of a search algorithm. */
export interface SearchOptions extends ProblemOptions, Pick<RunOptions, "signal"> {
  /** By default `swap`. */
  operator?: string | Operator;
  /** How many mutants, children or neighbours are tried. By default 10,000. */
  evaluations?: number;
}

/** The best permutation that a run saw, counted from 0, and its objective. */
export interface SearchResult {
  solution: number[];
  value: number;
}

/** A run of the GA or of iterated local search. */
export interface SearchOutcome extends SearchResult {
  /** Fewer than were asked for if the run had nothing left to try. */
  evaluations: number;
  /** Says so if the population was cut or the run ended early, and holds any doubts about your own parts. */
  warnings: string[];
}

export const DEFAULT_EVALUATIONS = 10_000;
export const MOST_EVALUATIONS = 2_000_000_000;
export const MOST_RUNS = 100_000;

async function search(
  algorithm: SearchAlgorithm,
  given: string | Problem,
  options: SearchOptions,
  { acceptTies, ...own }: PartsOptions & { acceptTies?: boolean } = {},
): Promise<SearchOutcome> {
  const problem = await resolveMovableProblem(given, options);
  const operator = await resolveOperator(options.operator ?? "swap");
  const doubts = checkMutate(operator, problem.n);
  const evaluations = wholeNumber("evaluations", options.evaluations ?? DEFAULT_EVALUATIONS, 1, MOST_EVALUATIONS);
  const instance = { problem, seed: options.seed ?? DEFAULT_SEED };
  const { crossovers, kick, population, warnings } = await resolveParts(own, [algorithm], problem.n);
  const setUp = setUpOf(algorithm, { operator, crossover: crossovers.at(0), kick, population, acceptTies });
  const order = { setUp, instance, readings: [evaluations], stream: ["search"] };
  const [{ solutions, values, evaluations: made }] = await withRunner(
    { threads: 1, signal: options.signal },
    (runner) => makeRuns(runner, "searching", [order]),
  );
  const { whyItEnds } = algorithmOf(algorithm);
  if (whyItEnds && made < evaluations)
    warnings.push(`The run ended early, after ${plural(made, "evaluation")}, because ${whyItEnds}.`);
  return {
    solution: Array.from(solutions[0]),
    value: values[0],
    evaluations: made,
    warnings: distinct([...doubts, ...warnings]),
  };
}

const bestOf = ({ solution, value }: SearchOutcome): SearchResult => ({ solution, value });

/** The (1+1)-EA. It keeps a mutant that is strictly better or, with `acceptTies`, no worse. */
export function onePlusOneEa(
  problem: string | Problem,
  options: SearchOptions & { acceptTies?: boolean } = {},
): Promise<SearchResult> {
  return search("ea", problem, options, { acceptTies: options.acceptTies }).then(bestOf);
}

/** Simulated annealing with the Self-Tuning Lam schedule, which needs no parameters. */
export function simulatedAnnealing(problem: string | Problem, options: SearchOptions = {}): Promise<SearchResult> {
  return search("sa", problem, options).then(bestOf);
}

/**
 * The genetic algorithm, by default with the crossover `pmx` and a population of 100, which is cut to n!. It ends
 * early once it has seen every permutation, or can make too few new children.
 */
export function geneticAlgorithm(
  problem: string | Problem,
  options: SearchOptions & { crossover?: string | Crossover; population?: number } = {},
): Promise<SearchOutcome> {
  const { crossover = "pmx", population } = options;
  return search("ga", problem, options, { crossovers: [crossover], population });
}

/** Iterated local search. It descends by `operator`, and leaves a local optimum by three moves of `kick`, by default the same. */
export function iteratedLocalSearch(
  problem: string | Problem,
  options: SearchOptions & { kick?: string | Operator } = {},
): Promise<SearchOutcome> {
  return search("ils", problem, options, { kick: options.kick });
}
