import type { Runner } from "../../engine/runner.js";
import { groupBy } from "../../support/grouping.js";
import { packOperator, packProblem } from "../../readers/portable.js";
import type { OperatorModel } from "../../operators/model.js";
import { costSign, type ProblemModel } from "../../problems/model.js";
import { zeros } from "../../stats/bins.js";
import { missing, sampled } from "../../stats/estimate.js";
import { withTiesEqual } from "../../stats/rank-sum.js";
import { estimateMean, estimateShare, type Limits } from "../../stats/intervals.js";
import type { DescentPlan } from "../budget.js";
import { descend, type Descent, type End } from "./descents-task.js";
import type { Escapes } from "../shapes/network.js";
import { canonicalSolution, groupOptima } from "../shapes/optima-groups.js";
import type { OptimaFigures, OptimaGroup } from "../result.js";

export function whyUnproven({ listing }: OperatorModel): string {
  return `${listing ? "there are too many moves to try them all" : "without moves(n) not every move can be tried"}, so the descents stop short of proven local optima`;
}

const NEEDS_ALL = "it needs every local optimum and its basin, which only enumeration gives";

export function sampleDescents(
  problem: ProblemModel,
  operator: OperatorModel,
  plan: DescentPlan,
  seed: number,
  runner: Runner,
): Promise<Descent[]> {
  const input = { problem: packProblem(problem), operator: packOperator(operator), plan, seed };
  return runner.run({
    label: `${problem.name}: descents by ${operator.name}`,
    task: descend,
    input,
    units: plan.descents,
    workPerUnit: 1,
    noun: "descents",
  });
}

/** `best` is the best objective known from any source. */
export function summariseDescents(
  problem: ProblemModel,
  operator: OperatorModel,
  descents: readonly Descent[],
  { rule }: DescentPlan,
  best: number,
  limits: Limits,
): { figures: OptimaFigures; groups: OptimaGroup[] } {
  const count = descents.length;
  const distinct = groupBy(descents, ({ solution }) => solution.join());
  const found = (groups: End[][]): OptimaFigures["localOptima"] =>
    rule === "random" ? missing("sampled", whyUnproven(operator)) : sampled(groups.length, count);
  const successes = descents.filter(({ value }) => Math.abs(value - best) <= problem.tolerance(best));
  return {
    figures: {
      localOptima: found(distinct),
      strictOptima: missing("sampled", NEEDS_ALL),
      ...(problem.symmetry && {
        distinctTours: found(groupBy(descents, ({ solution }) => canonicalSolution(problem, solution).join())),
      }),
      meanOptimum: missing("sampled", NEEDS_ALL),
      descentValue: estimateMean(
        descents.map(({ value }) => value),
        limits,
      ),
      descentLength: estimateMean(
        descents.map(({ moves }) => moves),
        { least: 0, scale: problem.n },
      ),
      successRate: estimateShare(successes.length, count),
      largestBasin: missing("sampled", NEEDS_ALL),
    },
    groups: groupOptima(
      distinct.map(([{ value }]) => value),
      distinct.map(({ length }) => length / count),
      problem.tolerance,
    ),
  };
}

/** The optima that the chains of escapes met. A weight is the share of the escapes tried from a node. */
export function sampledEscapes(problem: ProblemModel, descents: readonly Descent[]): Escapes {
  const chains = descents.filter(({ escapes }) => escapes.length > 0);
  const met = new Set(chains.flatMap((chain): End[] => [chain, ...chain.escapes]));
  const starts = new Set<End>(descents);
  const groups = groupBy([...new Set([...met, ...starts])], ({ solution }) =>
    canonicalSolution(problem, solution).join(),
  ).filter(([first]) => met.has(first));
  const nodeOf = new Map(groups.flatMap((group, node) => group.map((end): [End, number] => [end, node])));
  const tried = zeros(groups.length);
  const counts = groups.map(() => new Map<number, number>());
  const stoodOn = new Set<number>();
  const metFrom: number[] = [];
  for (const chain of chains) {
    let from = nodeOf.get(chain) ?? 0;
    stoodOn.add(from);
    for (const escape of chain.escapes) {
      const to = nodeOf.get(escape) ?? 0;
      tried[from]++;
      counts[from].set(to, (counts[from].get(to) ?? 0) + 1);
      metFrom[to] ??= from;
      if (escape.taken) stoodOn.add((from = to));
    }
  }
  const costs = withTiesEqual(
    groups.map(([{ value }]) => costSign(problem.sense) * value),
    problem.tolerance,
  );
  const nodes = groups.map((group, node) => {
    const [{ value, solution }] = group;
    const basin = group.filter((end) => starts.has(end)).length / descents.length;
    return {
      cost: costs[node],
      value,
      basin,
      solution: Array.from(solution),
      metFrom: stoodOn.has(node) ? undefined : metFrom[node],
    };
  });
  return {
    nodes,
    edges: counts.flatMap((targets, from) =>
      Array.from(targets, ([to, times]) => ({ from, to, weight: times / tried[from] })),
    ),
  };
}
