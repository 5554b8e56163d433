import type { OperatorModel } from "../../operators/model.js";
import type { ProblemModel } from "../../problems/model.js";
import type { Limits } from "../../stats/intervals.js";
import { acrossSamples, ranksOf, withTiesEqual } from "../../stats/rank-sum.js";
import type { Stratum } from "../../stats/stratified.js";
import { mean } from "../../stats/summary.js";

/** An instance as the races see it. Its place in the list is its number. */
export interface Course {
  readonly number: number;
  readonly problem: ProblemModel;
  readonly seed: number;
  /** A cost that nothing can beat, if one is known. */
  readonly goal?: number;
  readonly limits: Limits;
  /** The mean cost of a random permutation. */
  readonly randomCost: number;
}

/** Screening goes in rounds, numbered from 0. The other kinds of run follow it, in this order. */
export const FINAL = 100;
export const CHALLENGE = 101;
export const AFTERWARDS = 102;

/** One candidate in one cell, and the costs at which its runs ended. */
export class Entry {
  private readonly runs: { course: Course; round: number; cost: number }[] = [];

  /** `courses` are those on which it competes. */
  constructor(
    readonly operator: OperatorModel,
    readonly courses: readonly Course[],
  ) {}

  get name(): string {
    return this.operator.name;
  }

  record(course: Course, round: number, cost: number): void {
    this.runs.push({ course, round, cost });
  }

  costs(course: Course, firstRound = 0, lastRound = CHALLENGE): number[] {
    return this.runs
      .filter((run) => run.course === course && run.round >= firstRound && run.round <= lastRound)
      .map(({ cost }) => cost);
  }

  /** The runs that no selection has flattered, where there are enough for an interval. */
  fairCosts(course: Course, lastRound = CHALLENGE): { costs: number[]; fresh: boolean } {
    const fresh = this.costs(course, FINAL, lastRound);
    return fresh.length > 1 ? { costs: fresh, fresh: true } : { costs: this.costs(course, 0, lastRound), fresh: false };
  }

  ranOn(courses: readonly Course[], firstRound = 0, lastRound = CHALLENGE): boolean {
    return courses.every((course) => this.costs(course, firstRound, lastRound).length > 0);
  }

  /** The last round of screening that it was in on any of the courses, or -1. */
  lastScreened(courses: readonly Course[]): number {
    return this.runs.reduce(
      (last, { course, round }) => (round < FINAL && courses.includes(course) ? Math.max(last, round) : last),
      -1,
    );
  }
}

function snapped({ problem }: Course, samples: readonly number[][]): number[][] {
  return acrossSamples(samples, (costs) => withTiesEqual(costs, problem.tolerance));
}

/** Two samples on each course, with costs that tie made equal. */
export function strataOf(courses: readonly Course[], samplesOn: (course: Course) => [number[], number[]]): Stratum[] {
  return courses.map((course) => snapped(course, samplesOn(course)) as [number[], number[]]);
}

/** Best first, by the mean rank of their runs within each course. Equals keep their order. */
export function byMeanRank(entries: readonly Entry[], courses: readonly Course[]): Entry[] {
  const scores = courses.map((course) => {
    const samples = entries.map((entry) => entry.costs(course));
    const count = samples.flat().length;
    return acrossSamples(snapped(course, samples), ranksOf).map((ranks) => mean(ranks) / (count + 1));
  });
  // Rounding must not decide between equals.
  const overall = entries.map((_, i) => Math.round(1e9 * mean(scores.map((ofCourse) => ofCourse[i]))));
  return entries.toSorted((a, b) => overall[entries.indexOf(a)] - overall[entries.indexOf(b)]);
}
