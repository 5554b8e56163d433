import { bestMissingEdgeWarnings, missingEdgeWarnings } from "../problems/missing-edges.js";
import { costSign, type ProblemSummary } from "../problems/model.js";
import { acrossSamples, compareWith, compareWithPicked, withTiesEqual } from "../stats/rank-sum.js";
import { meanInterval } from "../stats/intervals.js";
import { mean, median, range, standardDeviation } from "../stats/summary.js";
import type { RunOutcome } from "../search/runs-task.js";
import type { SearchAlgorithm } from "../algorithms/registry.js";

/** One cell of an experiment: all runs of one algorithm and operator on one problem, at one run length. */
export interface ExperimentResult extends ProblemSummary {
  command: "experiment";
  seed: number;
  /** Whether each run had a generated instance of its own, the same for every operator. */
  instancePerRun: boolean;
  /** Whether the EA kept mutants that tie. */
  acceptTies: boolean;
  baseline: string;
  /** All that were compared. Ranks and adjusted p-values hold among these only. */
  operators: string[];
  algorithm: SearchAlgorithm;
  operator: string;
  evaluations: number;
  runs: number;
  mean: number;
  /** Null for a single run. */
  sd: number | null;
  median: number;
  /** Student's 95% interval for the mean. Null for a single run. Equal runs allow for values that they missed, unless the objective shows no other. */
  interval: [number, number] | null;
  /** The two-sided rank-sum test against the baseline. Null for the baseline itself. */
  p: number | null;
  /** Adjusted by Holm's method over the operators of this problem, algorithm and length. */
  pHolm: number | null;
  /** Vargha and Delaney's A: the chance that a run beats one of the baseline's, with ties as half. */
  effect: number | null;
  /** 1 for the best mean. Equal means share a rank. */
  rank: number;
  /** The p against the first operator of rank 1, adjusted over all pairs because these runs picked it. Null for that one. */
  pAgainstBest: number | null;
  /** The best objective of each run. */
  values: number[];
}

/** All that the results need besides the runs. */
export interface ExperimentOutline {
  header: Pick<
    ExperimentResult,
    keyof ProblemSummary | "command" | "instancePerRun" | "acceptTies" | "baseline" | "operators" | "runs"
  >;
  neverNegative?: boolean;
  /** The least and greatest value of a few random permutations. Older shards lack it. */
  probedRange?: [number, number];
  algorithms: SearchAlgorithm[];
  lengths: number[];
}

/** `values` are the runs' bests at their full length. */
function warningsOfRuns(header: ExperimentOutline["header"], values: readonly number[]): string[] {
  const [least, greatest] = range(values);
  const [best, worst] = header.sense === "min" ? [least, greatest] : [greatest, least];
  const ofBest = bestMissingEdgeWarnings(header, best, false);
  const ofSome = missingEdgeWarnings(header, worst, "the best solution of some runs", "which their means include");
  return [...header.warnings, ...(ofBest.length > 0 ? ofBest : ofSome)];
}

export function finishExperiment(outline: ExperimentOutline, [outcomes]: unknown[][]): ExperimentResult[] {
  const { header, algorithms, lengths } = outline;
  const { operators } = header;
  const sign = costSign(header.sense);
  const [least, greatest] = range((outcomes as RunOutcome[]).flatMap(({ values }) => values));
  const [low, high] = range([least, greatest, ...(outline.probedRange ?? [])]);
  const finals = (outcomes as RunOutcome[]).map(({ values }) => values[lengths.length - 1]);
  const warnings = warningsOfRuns(header, finals);
  const cellsAt = (algorithm: number, length: number): ExperimentResult[] => {
    const runs = operators.map((_, operator) =>
      Array.from(
        { length: header.runs },
        (__, run) => outcomes[(run * algorithms.length + algorithm) * operators.length + operator] as RunOutcome,
      ),
    );
    const samples = runs.map((own) => own.map(({ values }) => values[length]));
    const toleranceOf = new Map(
      runs.flat().map(({ values, tolerances }) => [sign * values[length], tolerances?.[length] ?? 0]),
    );
    const costs = acrossSamples(samples, (values) =>
      withTiesEqual(
        values.map((value) => sign * value),
        (cost) => toleranceOf.get(cost) ?? 0,
      ),
    );
    // Taken from one of the costs, so that a large constant in them hides no difference.
    const means = costs.map((own) => mean(own.map((cost) => cost - costs[0][0])));
    const [lowest, highest] = range(costs.flat());
    const rounding = 8 * Number.EPSILON * (highest - lowest) + (toleranceOf.get(lowest) ?? 0);
    const ranks = means.map((own) => 1 + means.filter((other) => other < own - rounding).length);
    const againstBaseline = compareWith(costs, operators.indexOf(header.baseline));
    const againstBest = compareWithPicked(costs, ranks.indexOf(1));
    const limits = {
      scale: greatest - least > (toleranceOf.get(lowest) ?? 0) ? greatest - least : high - low,
      least: outline.neverNegative === false ? undefined : 0,
      tolerance: (value: number) => toleranceOf.get(sign * value) ?? 0,
    };
    return samples.map((values, i) => ({
      ...header,
      warnings,
      algorithm: algorithms[algorithm],
      operator: operators[i],
      evaluations: lengths[length],
      mean: mean(values),
      sd: values.length > 1 ? standardDeviation(values) : null,
      median: median(values),
      interval: values.length > 1 ? (meanInterval(values, limits) ?? range(values)) : null,
      p: againstBaseline[i]?.p ?? null,
      pHolm: againstBaseline[i]?.pHolm ?? null,
      effect: againstBaseline[i]?.effect ?? null,
      rank: ranks[i],
      pAgainstBest: againstBest[i]?.pHolm ?? null,
      values,
    }));
  };
  return algorithms.flatMap((_, algorithm) => lengths.flatMap((__, length) => cellsAt(algorithm, length)));
}
