import type { Runner } from "../../engine/runner.js";
import { partsOf } from "../../operators/mix.js";
import type { OperatorModel } from "../../operators/model.js";
import { distinct } from "../../support/grouping.js";
import type { End } from "../sampled/descents-task.js";
import { Arena, type Reached } from "./arena.js";
import { adviceOf, omittedCellOf, setAdviceOf } from "./conclude.js";
import type { Course } from "./entry.js";
import { type GridPlan, raceGrid } from "./grid.js";
import type { Advice, Choice, Grid, SetAdvice } from "./result.js";
import { safestOf } from "./safest.js";
import type { Allowance } from "./tariff.js";

export interface AdvicePlan extends GridPlan {
  readonly allowance: Allowance;
  readonly acceptTies: boolean;
  /** They tell the instances apart. */
  readonly labels: readonly string[];
}

/** What the races found on one instance. */
export interface Advised {
  readonly grid: Grid<Advice>;
  /** The single operators of which the advised ones are made: those of the safest first, and then of the longest runs. */
  readonly parts: readonly OperatorModel[];
  /** The best solutions of all, and some at which the finalists of each cell ended. */
  readonly best: readonly End[];
  readonly reached: readonly Reached[];
}

/** The advice for each course, and for all together. `onAdvice` hears of each cell as soon as it is decided. */
export async function advise(
  courses: readonly Course[],
  plan: AdvicePlan,
  runner: Runner,
  onAdvice?: (choice: Choice) => void,
): Promise<{ each: Advised[]; overall: Grid<SetAdvice> }> {
  const arena = new Arena(courses, plan.allowance, plan.acceptTies, runner);
  const ofEach = courses.map((): Advice[] => []);
  const ofAll: SetAdvice[] = [];
  const { decided, unpaid } = await raceGrid(arena, plan, (cell) => {
    for (const course of courses) ofEach[course.number].push(adviceOf(cell, course, ofEach[course.number]));
    ofAll.push(setAdviceOf(cell, courses, plan.labels, ofAll));
    onAdvice?.(structuredClone((courses.length > 1 ? ofAll : ofEach[0])[ofAll.length - 1]));
  });
  const omittedCells = unpaid.map((cell) => omittedCellOf(arena, cell));
  const each = courses.map((course): Advised => {
    const safest = safestOf(decided, [course]);
    const operators = decided.flatMap(({ entries }) => entries.map(({ operator }) => operator));
    const winners = decided.map(({ winnerOn }) => winnerOn([course]).operator).toReversed();
    return {
      grid: { advice: ofEach[course.number], omittedCells, safest },
      parts: distinct([...operators.filter(({ name }) => name === safest?.operator), ...winners].flatMap(partsOf)),
      best: arena.best[course.number],
      reached: arena.reached[course.number],
    };
  });
  return { each, overall: { advice: ofAll, omittedCells, safest: safestOf(decided, courses) } };
}
