import type { Runner } from "../../engine/runner.js";
import { packOperator, packProblem } from "../../readers/portable.js";
import type { OperatorModel } from "../../operators/model.js";
import { costSign, type ProblemModel } from "../../problems/model.js";
import { runsTogether } from "../../search/interleaving.js";
import { unitOf } from "../../search/run-units.js";
import { type RunsInput, searchRuns } from "../../search/runs-task.js";
import { DEFAULT_ALGORITHMS } from "../../algorithms/registry.js";
import { acrossSamples, compareWithPicked, ranksOf, SIGNIFICANCE, withTiesEqual } from "../../stats/rank-sum.js";
import { estimateMean, type Limits } from "../../stats/intervals.js";
import { mean } from "../../stats/summary.js";
import type { End } from "../sampled/descents-task.js";
import type { Race } from "../result.js";

export interface RacePlan {
  readonly evaluations: number;
  readonly runs: number;
  readonly acceptTies: boolean;
  readonly seed: number;
  readonly limits: Limits;
}

const READINGS = 12;

/** The share of the significance level that each algorithm gets for disagreeing. The leaders get the rest. */
const DISSENT_LEVEL = SIGNIFICANCE / 10;

/** Evenly spaced on a log axis. */
function readingsUpTo(evaluations: number): number[] {
  const first = Math.min(10, evaluations);
  return [
    ...new Set(
      Array.from({ length: READINGS }, (_, i) => Math.round(first * (evaluations / first) ** (i / (READINGS - 1)))),
    ),
  ];
}

function indexOfLeast(values: readonly number[]): number {
  return values.indexOf(Math.min(...values));
}

/**
 * Ranks the operators by the mean rank of their runs, with both algorithms counting equally. Where that
 * ties, as when all reach the optimum, the one that was ahead on the way comes first.
 */
export async function runRace(
  problem: ProblemModel,
  operators: readonly OperatorModel[],
  plan: RacePlan,
  runner: Runner,
): Promise<{ race: Race; ranking: string[]; ends: End[] }> {
  const { evaluations, runs, acceptTies, seed } = plan;
  if (runs === 0) {
    const names = operators.map(({ name }) => name);
    const race = { evaluations, runs, acceptTies, readings: [], entries: [], leaders: names, dissent: null };
    return { race, ranking: names, ends: [] };
  }
  const readings = readingsUpTo(evaluations);
  const input: RunsInput = {
    problem: packProblem(problem),
    operators: operators.map(packOperator),
    algorithms: DEFAULT_ALGORITHMS,
    lengths: readings,
    acceptTies,
    seed,
    tier: "kernel",
    purpose: "race",
  };
  const units = runs * DEFAULT_ALGORITHMS.length * operators.length;
  const outcomes = await runner.run({
    label: `${problem.name}: racing`,
    task: searchRuns,
    input,
    units,
    workPerUnit: evaluations,
    noun: "evaluations",
    together: runsTogether([problem], evaluations),
  });

  const last = readings.length - 1;
  const valuesAt = (algorithm: number, reading: number): number[][] =>
    operators.map((_, operator) =>
      Array.from({ length: runs }, (__, run) => outcomes[unitOf(input, run, algorithm, operator)].values[reading]),
    );
  const ranksAt = (algorithm: number, reading: number): number[][] =>
    acrossSamples(valuesAt(algorithm, reading), (values) =>
      ranksOf(
        withTiesEqual(
          values.map((value) => costSign(problem.sense) * value),
          problem.tolerance,
        ),
      ),
    );
  const pooledAt = (reading: number): number[][] => {
    const byAlgorithm = DEFAULT_ALGORITHMS.map((_, algorithm) => ranksAt(algorithm, reading));
    return operators.map((_, operator) => byAlgorithm.flatMap((ranks) => ranks[operator]));
  };
  // Ranks are whole or half numbers, so their sums compare exactly.
  const sums = readings.map((_, reading) => pooledAt(reading).map((ranks) => ranks.reduce((sum, rank) => sum + rank)));
  const order = operators.map((_, i) => i).toSorted((a, b) => sums.map((at) => at[a] - at[b]).findLast(Boolean) ?? 0);
  const isSignificant = (samples: number[][], reference: number, other: number, level: number): boolean =>
    (compareWithPicked(samples, reference)[other]?.pHolm ?? 1) < level;

  const dissents = DEFAULT_ALGORITHMS.flatMap((algorithm, i) => {
    const winner = indexOfLeast(ranksAt(i, last).map(mean));
    return isSignificant(ranksAt(i, last), winner, order[0], DISSENT_LEVEL)
      ? [{ algorithm, operator: operators[winner].name }]
      : [];
  });
  const entries = DEFAULT_ALGORITHMS.flatMap((algorithm, i) => {
    const values = readings.map((_, reading) => valuesAt(i, reading));
    const scores = ranksAt(i, last).map((ranks) => (mean(ranks) - 1) / Math.max(1, runs * operators.length - 1));
    return operators.map(({ name }, operator) => ({
      algorithm,
      operator: name,
      curve: values.map((at) => estimateMean(at[operator], plan.limits)),
      score: scores[operator],
    }));
  });
  const leaders = order
    .filter(
      (operator) =>
        !isSignificant(pooledAt(last), order[0], operator, SIGNIFICANCE - DEFAULT_ALGORITHMS.length * DISSENT_LEVEL),
    )
    .map((operator) => operators[operator].name);
  return {
    race: { evaluations, runs, acceptTies, readings, entries, leaders, dissent: dissents.at(0) ?? null },
    ranking: order.map((operator) => operators[operator].name),
    ends: outcomes.flatMap(({ values, solution }) => (solution ? [{ solution, value: values[last] }] : [])),
  };
}
