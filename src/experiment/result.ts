import { bestMissingEdgeWarnings, missingEdgeWarnings } from "../problems/missing-edges.js";
import { costSign, type ProblemSummary } from "../problems/model.js";
import { acrossSamples, compareWith, compareWithPicked, withTiesEqual } from "../stats/rank-sum.js";
import { meanInterval } from "../stats/intervals.js";
import { mean, median, range, standardDeviation } from "../stats/summary.js";
import type { RunOutcome } from "../search/runs-task.js";
import { algorithmOf, type SearchAlgorithm } from "../algorithms/registry.js";
import type { SetUpNames } from "../algorithms/set-up.js";
import { distinct, groupBy } from "../support/grouping.js";
import { grouped, plural } from "../support/words.js";

/** One cell of an experiment: all runs of one set-up on one problem, at one run length. */
export interface ExperimentResult extends ProblemSummary {
  command: "experiment";
  seed: number;
  /** Whether each run had a generated instance of its own, the same for every operator. */
  instancePerRun: boolean;
  /** Whether the EA kept mutants that tie. */
  acceptTies: boolean;
  baseline: string;
  /** All that were compared under this algorithm. Ranks and adjusted p-values hold among these only. */
  operators: string[];
  algorithm: SearchAlgorithm;
  /** The mutation, or the neighbourhood. */
  operator: string;
  /** The GA's crossover. */
  crossover?: string;
  /** All of the GA's crossovers. Each was run with each of `operators`, and all those pairs were compared. */
  crossovers?: string[];
  /** With `baseline`, the pair that the GA's others were tested against. */
  baselineCrossover?: string;
  /** The GA's population as it was asked for. Runs cut it to n!. */
  population?: number;
  /** The kick of iterated local search. */
  kick?: string;
  /** For an algorithm that can run out of things to try: how many runs did so before this length. */
  endedEarly?: number;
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
  /** Adjusted by Holm's method over the set-ups of this problem, algorithm and length. */
  pHolm: number | null;
  /** Vargha and Delaney's A: the chance that a run beats one of the baseline's, with ties as half. */
  effect: number | null;
  /** 1 for the best mean. Equal means share a rank. */
  rank: number;
  /** The p against the first set-up of rank 1, adjusted over all pairs because these runs picked it. Null for that one. */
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
  /** In the order of their units. Absent where they are the paper's algorithms, each with each operator. */
  setUps?: SetUpNames[];
  population?: number;
  baselineCrossover?: string;
}

/** `values` are the runs' bests at their full length. */
function warningsOfRuns(header: ExperimentOutline["header"], values: readonly number[]): string[] {
  const [least, greatest] = range(values);
  const [best, worst] = header.sense === "min" ? [least, greatest] : [greatest, least];
  const ofBest = bestMissingEdgeWarnings(header, best, false);
  const ofSome = missingEdgeWarnings(header, worst, "the best solution of some runs", "which their means include");
  return [...header.warnings, ...(ofBest.length > 0 ? ofBest : ofSome)];
}

interface SetUpRuns {
  readonly names: SetUpNames;
  readonly runs: readonly RunOutcome[];
}

/** The set-ups that are compared with each other: those of one algorithm. */
function familiesOf({ header, algorithms, setUps: listed }: ExperimentOutline, outcomes: RunOutcome[]): SetUpRuns[][] {
  const setUps =
    listed ?? algorithms.flatMap((algorithm) => header.operators.map((operator) => ({ algorithm, operator })));
  const all = setUps.map((names, i) => ({
    names,
    runs: Array.from({ length: header.runs }, (_, run) => outcomes[run * setUps.length + i]),
  }));
  return groupBy(all, ({ names }) => names.algorithm);
}

function earlyEndWarnings(family: readonly SetUpRuns[]): string[] {
  const { words, whyItEnds } = algorithmOf(family[0].names.algorithm);
  const all = family.flatMap(({ runs }) => runs);
  const ends = all.flatMap(({ endedAt }) => endedAt ?? []);
  if (ends.length === 0) return [];
  const [first, last] = range(ends);
  const when = `${first < last ? `${grouped(first)} to ` : ""}${plural(last, "evaluation")}`;
  return [
    `${grouped(ends.length)} of ${plural(all.length, "run")} of ${words} ended early, after ${when}, because ${whyItEnds}. A run's last result stands for the greater lengths.`,
  ];
}

export function finishExperiment(outline: ExperimentOutline, [outcomes]: unknown[][]): ExperimentResult[] {
  const { header, lengths, population, baselineCrossover } = outline;
  const families = familiesOf(outline, outcomes as RunOutcome[]);
  const sign = costSign(header.sense);
  const [least, greatest] = range((outcomes as RunOutcome[]).flatMap(({ values }) => values));
  const [low, high] = range([least, greatest, ...(outline.probedRange ?? [])]);
  const finals = (outcomes as RunOutcome[]).map(({ values }) => values[lengths.length - 1]);
  const warnings = [...warningsOfRuns(header, finals), ...families.flatMap(earlyEndWarnings)];
  // Stored results of the paper's algorithms lack this warning, and must stay as they are.
  if (outline.setUps && outline.probedRange && low === high)
    warnings.push(
      `Every run, and each random permutation that was tried, had the value ${low}. The objective may be flat: these runs cannot tell the set-ups apart.`,
    );
  const cellsAt = (family: readonly SetUpRuns[], length: number): ExperimentResult[] => {
    const [setUps, runs] = [family.map(({ names }) => names), family.map((own) => own.runs)];
    const operators = distinct(setUps.map(({ operator }) => operator));
    const crossovers = distinct(setUps.flatMap(({ crossover }) => crossover ?? []));
    const baseline = setUps.findIndex(
      ({ operator, crossover = baselineCrossover }) => operator === header.baseline && crossover === baselineCrossover,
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
    const againstBaseline = compareWith(costs, baseline);
    const againstBest = compareWithPicked(costs, ranks.indexOf(1));
    const limits = {
      scale: greatest - least > (toleranceOf.get(lowest) ?? 0) ? greatest - least : high - low,
      least: outline.neverNegative === false ? undefined : 0,
      tolerance: (value: number) => toleranceOf.get(sign * value) ?? 0,
    };
    return samples.map((values, i) => ({
      ...header,
      warnings,
      operators,
      ...setUps[i],
      ...(crossovers.length > 0 && { crossovers, baselineCrossover, population }),
      ...(algorithmOf(setUps[i].algorithm).whyItEnds && {
        endedEarly: runs[i].filter(({ endedAt = Infinity }) => endedAt < lengths[length]).length,
      }),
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
  return families.flatMap((family) => lengths.flatMap((_, length) => cellsAt(family, length)));
}
