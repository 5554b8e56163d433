import type { CrossoverModel } from "../crossovers/model.js";
import type { Runner } from "../engine/runner.js";
import type { OperatorModel } from "../operators/model.js";
import type { ProblemModel } from "../problems/model.js";
import type { Advised } from "./advice/advise.js";
import type { Budget } from "./budget.js";
import type { AnalyzeResult } from "./result.js";
import type { End } from "./sampled/descents-task.js";

/** An instance under analysis, before the advice has said which operators are worth measuring. */
export interface Subject {
  readonly problem: ProblemModel;
  readonly settings: AnalyzeResult["settings"];
  readonly seed: number;
  readonly acceptTies: boolean;
  readonly crossovers: readonly CrossoverModel[];
  readonly wholeNetworks: boolean;
  /** The solution that the user gave. */
  readonly known?: End;
  readonly budget: Budget;
  readonly runner: Runner;
  /** The same, unless the races go on beside the measures. Once they are over, it can take a measure too. */
  readonly racing: Runner;
  /** The evidence so far, by what gathered it and for which operator. */
  readonly kept: Map<unknown, Map<OperatorModel | undefined, unknown>>;
}

/** Whether stages may go on at once. One runner would gain nothing by it, since each of its stages uses every thread. */
export function overlapsStages({ runner, racing }: Subject): boolean {
  return runner !== racing;
}

/** One analysis under way: what every measure is given. */
export interface Study extends Subject {
  readonly operators: readonly OperatorModel[];
  readonly advised: Advised;
}

/** Evidence that several measures need. It is gathered when the first asks, and kept for that instance and operator. */
export function shared<Evidence, Of extends [subject: Subject, operator?: OperatorModel]>(
  gather: (...of: Of) => Evidence,
): (...of: Of) => Evidence {
  return (...of) => {
    const [{ kept }, operator] = of;
    const byOperator = kept.get(gather) ?? new Map<OperatorModel | undefined, unknown>();
    kept.set(gather, byOperator);
    if (!byOperator.has(operator)) byOperator.set(operator, gather(...of));
    return byOperator.get(operator) as Evidence;
  };
}
