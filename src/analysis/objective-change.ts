import type { Runner } from "../engine/runner.js";
import type { OperatorModel } from "../operators/model.js";
import type { ProblemModel } from "../problems/model.js";
import type { Estimate } from "../stats/estimate.js";
import { Budget } from "./budget.js";
import { buildCostAtlas, type CostAtlas, LONGEST_BY_DEFAULT } from "./exact/cost-atlas.js";
import { emptyDescents, exactOneMove, scannableMoves } from "./exact/one-move.js";
import type { Descents } from "./exact/scan-task.js";
import { sampledOneMove } from "./sampled/one-move.js";

const ONE_BIN = { low: 0, width: 1, count: 1 };

/** The mean absolute change of the objective under each operator: exact where that fits, unless `sample` is given. */
export async function meanObjectiveChanges(
  problem: ProblemModel,
  operators: readonly OperatorModel[],
  seed: number,
  sample: number | undefined,
  runner: Runner,
): Promise<Estimate[]> {
  const samples = sample ?? new Budget(problem).moveSamples;
  const changes: Estimate[] = [];
  let atlas: CostAtlas | undefined;
  let descents: Descents | undefined;
  for (const operator of operators) {
    const moves =
      sample === undefined &&
      !operator.listing?.chancesDiffer &&
      problem.n <= LONGEST_BY_DEFAULT &&
      scannableMoves(operator, problem.n, "usual");
    const { figures } = moves
      ? await exactOneMove(
          problem,
          operator.name,
          moves,
          (atlas ??= await buildCostAtlas(problem, runner)),
          (descents ??= emptyDescents(atlas.costs.length)),
          runner,
        )
      : await sampledOneMove(problem, operator, ONE_BIN, samples, seed, runner);
    changes.push(figures.meanChange);
  }
  return changes;
}
