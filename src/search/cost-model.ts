import type { SetUp } from "../algorithms/set-up.js";
import type { ProblemModel } from "../problems/model.js";
import { effortPerEvaluation as effortOfOperator } from "./effort.js";
import { MOST_OVERRUN } from "./finishing-run.js";

const TO_START_A_RUN = 30_000;
/** A run's start, and a second look at its result. */
const CALLS_AROUND_A_RUN = 2;

const known = new WeakMap<object, WeakMap<object, number>>();

export function effortPerEvaluation(problem: ProblemModel, { operator }: SetUp): number {
  const efforts = known.get(problem) ?? new WeakMap<object, number>();
  const effort = efforts.get(operator) ?? effortOfOperator(problem, operator);
  known.set(problem, efforts.set(operator, effort));
  return effort;
}

export function effortOfRun(problem: ProblemModel, setUp: SetUp, evaluations: number, readings: number): number {
  const inFull = problem.data ? 1 + readings : CALLS_AROUND_A_RUN;
  return TO_START_A_RUN + evaluations * effortPerEvaluation(problem, setUp) + inFull * problem.effort;
}

export function mostCallsOfRun(_setUp: SetUp, evaluations: number): number {
  return Math.floor(MOST_OVERRUN * evaluations) + CALLS_AROUND_A_RUN;
}
