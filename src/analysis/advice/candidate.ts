import { keyOfSetUp, type SetUp } from "../../algorithms/set-up.js";
import type { RunInstance } from "../../search/runs.js";
import type { Limits } from "../../stats/intervals.js";
import { acrossSamples, ranksOf, withTiesEqual } from "../../stats/rank-sum.js";
import type { Stratum } from "../../stats/stratified.js";
import { mean } from "../../stats/summary.js";
import { closeReadingsUpTo, readingsUpTo } from "./readings.js";

/** An instance as the races see it. Its place in the list is its number. */
export interface Instance extends RunInstance {
  readonly number: number;
  readonly limits: Limits;
  /** The mean cost of a random permutation. */
  readonly randomCost: number;
}

/**
 * What a run is for. `screening` makes a cell's choice and `fresh` runs test it. `extra` runs fill the gaps that other
 * comparisons find, and `check` runs measure what those have chosen.
 */
export type Purpose = "screening" | "fresh" | "extra" | "check";

export interface Run {
  readonly purpose: Purpose;
  /** The objective, turned so that lower is better, at each reading and at the end. */
  readonly curve: readonly number[];
  readonly cost: number;
}

/** One set-up at one length, and its runs on each instance. Those of the `final` are new ones, and read more often. */
export class Candidate {
  readonly readings: readonly number[];
  private readonly runs = new Map<Instance, Run[]>();

  constructor(
    readonly setUp: SetUp,
    readonly evaluations: number,
    readonly stage: "advice" | "final" = "advice",
  ) {
    this.readings = stage === "final" ? closeReadingsUpTo(evaluations) : readingsUpTo(evaluations);
  }

  record(instance: Instance, run: Run): void {
    if (!this.runs.get(instance)?.push(run)) this.runs.set(instance, [run]);
  }

  /** In the order in which they were made. */
  runsOn(instance: Instance, purpose?: Purpose): Run[] {
    return (this.runs.get(instance) ?? []).filter((run) => purpose === undefined || run.purpose === purpose);
  }

  costs(instance: Instance, purpose?: Purpose): number[] {
    return this.runsOn(instance, purpose).map(({ cost }) => cost);
  }

  /** The fewest runs that it has on any of the instances. */
  count(instances: readonly Instance[], purpose?: Purpose): number {
    return Math.min(...instances.map((instance) => this.runsOn(instance, purpose).length));
  }
}

/** The candidates of one length, one for each set-up. */
export class Candidates {
  private readonly known = new Map<string, Candidate>();

  constructor(
    readonly evaluations: number,
    private readonly stage?: Candidate["stage"],
  ) {}

  get all(): Candidate[] {
    return [...this.known.values()];
  }

  of(setUp: SetUp): Candidate {
    // A user's own part may have the name of one in the textbook GA.
    const key = `${keyOfSetUp(setUp)} ${[setUp.operator, setUp.crossover].map((part) => !!part?.plugin).join()}`;
    const candidate = this.known.get(key) ?? new Candidate(setUp, this.evaluations, this.stage);
    this.known.set(key, candidate);
    return candidate;
  }
}

/** The same samples, with costs that tie made equal. */
export function snapped({ problem }: Instance, samples: readonly number[][]): number[][] {
  return acrossSamples(samples, (costs) => withTiesEqual(costs, problem.tolerance));
}

export function strataOf(
  instances: readonly Instance[],
  samplesOn: (instance: Instance) => [number[], number[]],
): Stratum[] {
  return instances.map((instance) => snapped(instance, samplesOn(instance)) as [number[], number[]]);
}

/** Each sample's mean rank among them all, as a share of their number. */
export function meanRanks(instance: Instance, samples: readonly number[][]): number[] {
  const count = samples.flat().length;
  return acrossSamples(snapped(instance, samples), ranksOf).map((ranks) => (mean(ranks) - 1) / Math.max(1, count - 1));
}

/**
 * Best first, by the mean rank of their runs within each instance. Of equals, a single operator comes before a mix,
 * then the one whose runs held their results sooner, and then the one that was ahead on the way.
 */
export function byMeanRank(candidates: readonly Candidate[], instances: readonly Instance[]): Candidate[] {
  const scoresBy = (figure: (run: Run, on: Instance) => number): number[] => {
    const scores = instances.map((instance) =>
      meanRanks(
        instance,
        candidates.map((candidate) => candidate.runsOn(instance).map((run) => figure(run, instance))),
      ),
    );
    // Rounding must not decide between equals.
    return candidates.map((_, i) => Math.round(1e9 * mean(scores.map((each) => each[i]))));
  };
  const keys = [
    scoresBy(({ cost }) => cost),
    candidates.map(({ setUp }) => Number(setUp.operator.parts !== undefined)),
    scoresBy(readingOfResult),
    scoresBy(({ curve }) => mean(curve)),
  ];
  return [...candidates.keys()]
    .toSorted((a, b) => keys.map((key) => key[a] - key[b]).find(Boolean) ?? 0)
    .map((i) => candidates[i]);
}

/** The first reading at which a run held its result. */
export function readingOfResult({ curve, cost }: Run, { problem }: Instance): number {
  return curve.findIndex((held) => held <= cost + problem.tolerance(cost));
}
