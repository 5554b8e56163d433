import type { SetUp } from "../../algorithms/set-up.js";
import type { Runner } from "../../engine/runner.js";
import { partsOf } from "../../operators/mix.js";
import type { OperatorModel } from "../../operators/model.js";
import { total } from "../../stats/summary.js";
import { distinct } from "../../support/grouping.js";
import type { AnalyzeResult } from "../result.js";
import type { End } from "../sampled/descents-task.js";
import { againstOf } from "./against.js";
import type { Instance } from "./candidate.js";
import { adviceOf, setAdviceOf } from "./conclude.js";
import { runFinals } from "./final.js";
import { Rows } from "./grid.js";
import { leadingCell, nearestRival } from "./lookup.js";
import { overallOf, convergenceOf } from "./overall.js";
import type { Allowance } from "./prices.js";
import { isOfThePaper, pursesOf } from "./purses.js";
import { Racer, type Reached } from "./racer.js";
import { type RankingPlan, rankOperators } from "./ranking.js";
import type { Advice, Answer, Choice, Grid, Safest, SetAdvice } from "./result.js";
import { findSafest } from "./safest.js";
import { Mixes } from "./shortlist.js";

export interface AdvicePlan extends RankingPlan {
  readonly allowance: Allowance;
  /** What the user runs now, or else the `textbook` GA. */
  readonly present: SetUp;
  readonly textbook: boolean;
  /** They tell the instances apart. */
  readonly labels: readonly string[];
}

/** What the races found on one instance. */
export interface Advised {
  readonly grid: Grid<Advice> & Answer & Required<Pick<AnalyzeResult, "ranking" | "race" | "convergence">>;
  /** Those whose landscapes are to be measured. */
  readonly operators: readonly OperatorModel[];
  /** The best solutions of all, and some at which the best candidates of each cell ended. */
  readonly best: readonly End[];
  readonly reached: readonly Reached[];
}

export interface Listeners {
  /** Hears of each cell as soon as it is decided. */
  readonly onAdvice?: (choice: Choice) => void;
  /** Chooses what to measure, given the parts of the operators that the answer and its reason name, and then of all that are advised. */
  readonly toMeasure: (instance: Instance, parts: readonly OperatorModel[]) => readonly OperatorModel[];
}

/** The advice for each instance, and for all together. */
export async function advise(
  instances: readonly Instance[],
  plan: AdvicePlan,
  runner: Runner,
  { onAdvice, toMeasure }: Listeners,
): Promise<{ each: Advised[]; ofSet: Grid<SetAdvice> & Answer }> {
  const racer = new Racer(instances, plan.allowance, runner);
  const ofEach = instances.map((): Advice[] => []);
  const ofAll: SetAdvice[] = [];
  const rows = new Rows(racer, plan, plan.mixes ? new Mixes() : undefined, (cell) => {
    for (const instance of instances) ofEach[instance.number].push(adviceOf(cell, instance, ofEach[instance.number]));
    ofAll.push(setAdviceOf(cell, instances, plan.labels, ofAll));
    onAdvice?.(structuredClone((instances.length > 1 ? ofAll : ofEach[0])[ofAll.length - 1]));
  });
  const { decided } = rows;
  const scopes = [...instances.map((instance) => [instance]), ...(instances.length > 1 ? [instances] : [])];
  const purses = pursesOf(plan.algorithms);
  let safest: (Safest | null)[] = scopes.map(() => null);
  for (const { algorithms, share } of purses) {
    racer.open(share);
    await rows.race(algorithms);
    if (algorithms.every(isOfThePaper)) safest = await findSafest(racer, decided, scopes, plan.mostRuns);
  }
  racer.open(1 - total(purses.map(({ share }) => share)));
  const finals = await runFinals(racer, decided, scopes, plan.present, plan.mostRuns);

  const raced = distinct([
    ...plan.candidates,
    ...decided.flatMap(({ slots }) => slots.flatMap(({ slot, entered }) => (slot === "operator" ? entered : []))),
  ]) as OperatorModel[];
  const named = [...raced, plan.present.operator, ...(plan.kick ? [plan.kick] : [])];
  const mixes = Object.fromEntries(
    named.flatMap(({ name, parts }) => (parts ? [[name, parts.map((part) => part.name)]] : [])),
  );
  const gridOf = <Cell extends Choice>(advice: Cell[], scope: number): Grid<Cell> & Answer => ({
    overall: finals[scope].map(overallOf),
    against: finals[scope].map((final) => againstOf(final, plan.textbook)),
    advice,
    safest: safest[scope],
    omittedCells: rows.omitted,
    mixes,
  });
  const ofThePaper = rows.all.filter(({ algorithm }) => isOfThePaper(algorithm));
  const each: Advised[] = [];
  for (const [i, instance] of instances.entries()) {
    const grid = gridOf(ofEach[i], i);
    const leading = leadingCell(grid);
    const longestFirst = grid.advice.toSorted((a, b) => b.evaluations - a.evaluations);
    const names = [leading, leading && { operator: nearestRival(grid, leading) }, grid.safest, ...longestFirst];
    const advised = names.flatMap((one) => raced.find(({ name }) => name === one?.operator) ?? []);
    const operators = toMeasure(instance, distinct(advised.flatMap(partsOf)));
    const asRaced = operators.flatMap(({ name }) => plan.candidates.find((candidate) => candidate.name === name) ?? []);
    const convergence = convergenceOf(finals[i], instance, racer.leastCost(instance));
    const ranking = await rankOperators(racer, ofThePaper.length > 0 ? ofThePaper : rows.all, plan, instance, asRaced);
    each.push({
      grid: { ...grid, convergence, ...ranking },
      operators,
      best: racer.best[i],
      reached: racer.reached[i],
    });
  }
  return { each, ofSet: gridOf(ofAll, scopes.length - 1) };
}
