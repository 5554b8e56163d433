import type { Runner } from "../engine/runner.js";
import type { OperatorModel } from "../operators/model.js";
import type { ProblemModel } from "../problems/model.js";
import type { Budget } from "./budget.js";
import type { AnalyzeResult } from "./result.js";
import type { End } from "./sampled/descents-task.js";

/** One analysis under way: what every measure is given. */
export interface Study {
  readonly problem: ProblemModel;
  readonly operators: readonly OperatorModel[];
  readonly settings: AnalyzeResult["settings"];
  readonly seed: number;
  readonly acceptTies: boolean;
  readonly wholeNetworks: boolean;
  /** The solution that the user gave. */
  readonly known?: End;
  readonly budget: Budget;
  readonly runner: Runner;
}

/** Evidence that several measures need. It is gathered when the first asks, and kept for that study and operator. */
export function shared<Evidence, Of extends [] | [OperatorModel]>(
  gather: (study: Study, ...of: Of) => Evidence,
): (study: Study, ...of: Of) => Evidence {
  const byStudy = new WeakMap<Study, Map<OperatorModel | undefined, Evidence>>();
  return (study, ...of) => {
    const kept = byStudy.get(study) ?? new Map<OperatorModel | undefined, Evidence>();
    byStudy.set(study, kept);
    if (!kept.has(of[0])) kept.set(of[0], gather(study, ...of));
    return kept.get(of[0]) as Evidence;
  };
}
