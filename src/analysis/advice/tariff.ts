import { algorithmOf } from "../../algorithms/registry.js";
import type { OperatorModel } from "../../operators/model.js";
import { effortPerEvaluation } from "../../search/effort.js";
import { MOST_OVERRUN } from "../../search/finishing-run.js";
import { mean } from "../../stats/summary.js";
import type { Course } from "./entry.js";
import type { AdviceCell } from "./result.js";
import { CALLS_AROUND_A_RUN } from "./trials-task.js";

/** What the races may spend: modelled nanoseconds, or calls of `evaluate`. Calls are a hard limit. */
export interface Allowance {
  readonly amount: number;
  readonly unit: "nanoseconds" | "calls";
}

type Priced = Pick<Course, "number" | "problem">;

const NANOSECONDS_TO_START = 30_000;

/** What runs cost, in the allowance's unit. */
export class Tariff {
  private readonly efforts = new Map<string, number>();
  private readonly earlyStops = new Map<string, number>();

  constructor(
    readonly courses: readonly Priced[],
    readonly allowance: Allowance,
  ) {}

  /** What one run will cost: at most, in calls, and as far as can be foreseen, in nanoseconds. */
  price(cell: AdviceCell, operator: OperatorModel, course: Priced): number {
    const foreseen = Math.min(cell.evaluations, this.earlyStops.get(this.stopKey(cell, operator, course)) ?? Infinity);
    return this.costOf(this.allowance.unit === "calls" ? MOST_OVERRUN * cell.evaluations : foreseen, operator, course);
  }

  /** Runs that all finished early let the next be priced lower. */
  protected learn(cell: AdviceCell, operator: OperatorModel, course: Priced, evaluations: readonly number[]): void {
    const key = this.stopKey(cell, operator, course);
    if (evaluations.every((each) => each < cell.evaluations)) this.earlyStops.set(key, 1.5 * mean(evaluations));
    else this.earlyStops.delete(key);
  }

  private stopKey({ algorithm, evaluations }: AdviceCell, { name }: OperatorModel, { number }: Priced): string {
    return `${algorithm} ${algorithmOf(algorithm).dependsOnLength ? evaluations : ""} ${number} ${name}`;
  }

  protected effortOf(operator: OperatorModel, { number, problem }: Priced): number {
    const key = `${number} ${operator.name}`;
    const effort = this.efforts.get(key) ?? effortPerEvaluation(problem, operator);
    this.efforts.set(key, effort);
    return effort;
  }

  protected costOf(evaluations: number, operator: OperatorModel, course: Priced): number {
    if (this.allowance.unit === "calls") return evaluations + CALLS_AROUND_A_RUN;
    return (
      evaluations * this.effortOf(operator, course) + CALLS_AROUND_A_RUN * course.problem.effort + NANOSECONDS_TO_START
    );
  }
}
