import type { CrossoverModel } from "../../crossovers/model.js";
import type { Runner } from "../../engine/runner.js";
import { partsOf } from "../../operators/mix.js";
import type { OperatorModel } from "../../operators/model.js";
import { distinct } from "../../support/grouping.js";
import type { AnalyzeResult } from "../result.js";
import type { End } from "../sampled/descents-task.js";
import type { Instance } from "./candidate.js";
import { adviceOf, omittedCellOf, setAdviceOf } from "./conclude.js";
import { raceGrid } from "./grid.js";
import type { Allowance } from "./prices.js";
import { Racer, type Reached } from "./racer.js";
import { type RankingPlan, rankOperators } from "./ranking.js";
import type { Advice, Choice, Grid, SetAdvice } from "./result.js";
import { choiceOn } from "./row.js";
import { findSafest } from "./safest.js";

export interface AdvicePlan extends RankingPlan {
  readonly allowance: Allowance;
  /** Empty unless an algorithm has a crossover. */
  readonly crossovers: readonly CrossoverModel[];
  /** They tell the instances apart. */
  readonly labels: readonly string[];
}

/** What the races found on one instance. */
export interface Advised {
  readonly grid: Grid<Advice> & Pick<AnalyzeResult, "ranking" | "race">;
  /** Those whose landscapes are to be measured. */
  readonly operators: readonly OperatorModel[];
  /** The best solutions of all, and some at which the best candidates of each cell ended. */
  readonly best: readonly End[];
  readonly reached: readonly Reached[];
}

export interface Listeners {
  /** Hears of each cell as soon as it is decided. */
  readonly onAdvice?: (choice: Choice) => void;
  /** Chooses what to measure, given the parts of the advised operators: the safest's first, then the longest runs'. */
  readonly toMeasure: (instance: Instance, parts: readonly OperatorModel[]) => readonly OperatorModel[];
}

/** The advice for each instance, and for all together. */
export async function advise(
  instances: readonly Instance[],
  plan: AdvicePlan,
  runner: Runner,
  { onAdvice, toMeasure }: Listeners,
): Promise<{ each: Advised[]; overall: Grid<SetAdvice> }> {
  const racer = new Racer(instances, plan.allowance, runner);
  const ofEach = instances.map((): Advice[] => []);
  const ofAll: SetAdvice[] = [];
  const { rows, decided, unpaid } = await raceGrid(racer, plan, (cell) => {
    for (const instance of instances) ofEach[instance.number].push(adviceOf(cell, instance, ofEach[instance.number]));
    ofAll.push(setAdviceOf(cell, instances, plan.labels, ofAll));
    onAdvice?.(structuredClone((instances.length > 1 ? ofAll : ofEach[0])[ofAll.length - 1]));
  });
  const scopes = [...instances.map((instance) => [instance]), ...(instances.length > 1 ? [instances] : [])];
  const safest = await findSafest(racer, decided, scopes, plan.mostRuns);
  const raced = distinct([...plan.candidates, ...decided.flatMap(({ entered }) => entered)]);
  const shared = {
    omittedCells: unpaid.map((cell) => omittedCellOf(cell, instances.length)),
    mixes: Object.fromEntries(
      raced.flatMap(({ name, parts }) => (parts ? [[name, parts.map((part) => part.name)]] : [])),
    ),
  };
  const each: Advised[] = [];
  for (const [i, instance] of instances.entries()) {
    const choices = decided.map((cell) => choiceOn(cell, [instance]).setUp.operator).toReversed();
    const advised = [...raced.filter(({ name }) => name === safest[i]?.operator), ...choices];
    const operators = toMeasure(instance, distinct(advised.flatMap(partsOf)));
    const asRaced = operators.flatMap(({ name }) => plan.candidates.find((candidate) => candidate.name === name) ?? []);
    const grid = {
      advice: ofEach[i],
      safest: safest[i],
      ...shared,
      ...(await rankOperators(racer, rows, plan, instance, asRaced)),
    };
    each.push({ grid, operators, best: racer.best[i], reached: racer.reached[i] });
  }
  return { each, overall: { advice: ofAll, safest: safest[scopes.length - 1], ...shared } };
}
