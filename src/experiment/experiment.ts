import { withRunner } from "../engine/runner.js";
import type { RunOptions, Stage } from "../engine/stage.js";
import { wholeNumber } from "../support/errors.js";
import { type ProblemOptions, resolveMovableProblem } from "../readers/resolve.js";
import type { Operator } from "../operators/model.js";
import { checkMutate } from "../operators/checks.js";
import { identity } from "../permutation/permutation.js";
import { type ModuleOrigin, originsOf } from "../support/plugin-guard.js";
import { variantIn } from "../readers/variants.js";
import { findBuiltInProblem } from "../readers/built-in.js";
import { type Problem, type ProblemModel, summaryOf } from "../problems/model.js";
import { confirmValue } from "../problems/plugin/repeatable.js";
import { probedRange } from "../problems/probed-range.js";
import { DEFAULT_SEED } from "../random/random.js";
import { total } from "../stats/summary.js";
import { type ExperimentOutline, type ExperimentResult, finishExperiment } from "./result.js";
import { runsTogether } from "../search/interleaving.js";
import { packRuns } from "../search/runs.js";
import { type RunOutcome, type RunsInput, searchRuns } from "../search/runs-task.js";
import { DEFAULT_EVALUATIONS, MOST_EVALUATIONS, MOST_RUNS } from "../search/single-run.js";
import { type PartsOptions, resolveParts } from "../search/parts-options.js";
import { distinct } from "../support/grouping.js";
import { baselineCrossoverOf, comparedOperators, setUpsOf } from "./set-ups.js";
import { namesOf, type SetUp } from "../algorithms/set-up.js";
import { type SearchAlgorithm, algorithmOf, arePapers, checkedAlgorithms } from "../algorithms/registry.js";

/** What `experiment` runs. The defaults are the paper's protocol, to 10,000 evaluations. */
export interface ExperimentOptions extends ProblemOptions, PartsOptions, RunOptions {
  /** By default the paper's ten, and for the GA `swap` alone. The GA runs each with each crossover. */
  operators?: readonly (string | Operator)[];
  /** By default the paper's: `ea` and `sa`. */
  algorithms?: readonly SearchAlgorithm[];
  /** The longest run. Runs are read at 100, 1,000 and so on up to it, and at it. */
  evaluations?: number;
  /** By default 50. */
  runs?: number;
  /**
   * What the others are tested against, by default `swap`. It is run too if it is not among them. In the GA it goes
   * with the crossover `none` where that is run, and else with the first.
   */
  baseline?: string | Operator;
  /** Lets the EA keep a mutant that ties. The paper's keeps only those that are strictly better. */
  acceptTies?: boolean;
  /** Evaluates every mutant in full, in plain TypeScript: far slower, and a check on the fast paths. */
  plain?: boolean;
}

/** One problem's share of an experiment, checked and ready to run. */
export interface ExperimentRequest {
  readonly problem: ProblemModel;
  readonly setUps: readonly SetUp[];
  readonly outline: ExperimentOutline;
  readonly stage: Stage<RunsInput, RunOutcome>;
  /** The modules that define its operators and crossovers. */
  readonly origins: readonly ModuleOrigin[];
}

const DEFAULT_RUNS = 50;

function runLengths(evaluations: number): number[] {
  const lengths: number[] = [];
  for (let length = 100; length < evaluations; length *= 10) lengths.push(length);
  return [...lengths, evaluations];
}

export async function requestExperiment(
  given: string | Problem,
  options: ExperimentOptions,
): Promise<ExperimentRequest> {
  const { seed = DEFAULT_SEED, acceptTies = false, plain = false } = options;
  const algorithms = checkedAlgorithms(options.algorithms);
  const compared = await comparedOperators(options, algorithms);
  const lengths = runLengths(
    wholeNumber("evaluations", options.evaluations ?? DEFAULT_EVALUATIONS, 1, MOST_EVALUATIONS),
  );
  const runs = wholeNumber("runs", options.runs ?? DEFAULT_RUNS, 1, MOST_RUNS);
  const problem = await resolveMovableProblem(given, options);
  const family = typeof given === "string" && findBuiltInProblem(given)?.seeded ? given : undefined;
  const parts = await resolveParts(options, algorithms, problem.n);
  const setUps = setUpsOf(compared, parts, acceptTies);
  const operators = [...new Map(setUps.map(({ operator }) => [operator.name, operator])).values()];

  const header = {
    command: "experiment" as const,
    ...summaryOf(problem),
    seed,
    instancePerRun: family !== undefined,
    acceptTies,
    baseline: compared.baseline.name,
    operators: operators.map(({ name }) => name),
    runs,
  };
  const doubts = [...operators.flatMap((operator) => checkMutate(operator, problem.n)), ...parts.warnings];
  header.warnings.push(...distinct(doubts));
  const probe = identity(problem.n);
  confirmValue(problem, [probe], problem.value(probe));
  // Checkpoints and shards number their units in this order, round after round, and the streams fix what they hold.
  const orders = setUps.map((setUp) => ({
    setUp,
    instance: { problem, seed },
    readings: lengths,
    stream: ["experiment", setUp.algorithm, setUp.operator.name, ...(setUp.crossover ? [setUp.crossover.name] : [])],
  }));
  const evaluationsEach = setUps.map(({ algorithm }) =>
    algorithmOf(algorithm).dependsOnLength ? total(lengths) : Math.max(...lengths),
  );
  return {
    problem,
    setUps,
    origins: [...originsOf(operators), ...originsOf([...parts.crossovers, ...(parts.kick ? [parts.kick] : [])])],
    outline: {
      header,
      neverNegative: problem.neverNegative,
      probedRange: probedRange(problem),
      algorithms,
      lengths,
      ...(!arePapers(algorithms) && {
        setUps: setUps.map(namesOf),
        population: parts.population,
        baselineCrossover: baselineCrossoverOf(parts),
      }),
    },
    stage: {
      label: `${problem.name}: searching`,
      key: "searching",
      task: searchRuns,
      input: {
        ...packRuns(orders),
        tier: plain ? "plain" : "kernel",
        experiment: { family, n: options.n ?? findBuiltInProblem(family ?? "")?.n, variant: variantIn(options) },
      },
      units: runs * orders.length,
      workPerUnit: total(evaluationsEach) / setUps.length,
      noun: "evaluations",
      together: plain ? undefined : runsTogether([problem], Math.max(...evaluationsEach)),
    },
  };
}

/**
 * Runs each algorithm with each operator, and the GA with each crossover, many times over on one problem, with
 * rank-sum tests. By default these are the paper's experiments. A `random:` problem gives each run an instance of its own.
 */
export async function experiment(
  problem: string | Problem,
  options: ExperimentOptions = {},
): Promise<ExperimentResult[]> {
  const { outline, stage } = await requestExperiment(problem, options);
  return finishExperiment(outline, [await withRunner(options, (runner) => runner.run(stage))]);
}
