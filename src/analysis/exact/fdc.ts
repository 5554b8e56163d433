import type { DistanceModel } from "../../distances/model.js";
import type { Runner } from "../../engine/runner.js";
import { sharedArray } from "../../engine/shared-memory.js";
import { packDistance } from "../../readers/portable.js";
import { MOST_CYCLE_COLUMNS } from "../../kernel/block-kernel.js";
import type { OperatorModel } from "../../operators/model.js";
import { walkableMotions } from "../../permutation/orbits.js";
import { rank } from "../../permutation/rank.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import type { ProblemModel } from "../../problems/model.js";
import { type Estimate, exact, missing } from "../../stats/estimate.js";
import { groupBy } from "../../support/grouping.js";
import { cheapestRoute, columnsFor } from "../../enumeration/columns.js";
import { kernelFits } from "../../enumeration/cost.js";
import { runFdc } from "../../enumeration/fdc.js";
import { walkStage } from "../../enumeration/optima.js";
import { FLAT_REASON } from "../../enumeration/result.js";
import { type CostAtlas, tiesTo } from "./cost-atlas.js";
import type { Patience } from "./patience.js";
import { tallyInKernel, tallyPlainly } from "./tally-task.js";
import { jointOf } from "../shapes/joint.js";
import type { JointHistogram } from "../result.js";

/** An operator's FDC, and its joint histogram or why there is none. */
export interface Correlated {
  readonly fdc: Estimate;
  readonly joint: JointHistogram | string;
}

/** Pairs of permutation and optimum that are measured, in the kernel and outside it. */
const MOST_KERNEL_PAIRS: Record<Patience, number> = { short: 5e10, usual: 5e10, endless: Infinity };
const MOST_PLAIN_PAIRS: Record<Patience, number> = { short: 1e7, usual: 1e8, endless: Infinity };

type Measured = OperatorModel & { readonly distance: DistanceModel };

/** By operator. Those that share a distance share its histogram. */
async function jointsOf(
  problem: ProblemModel,
  operators: readonly Measured[],
  atlas: CostAtlas,
  runner: Runner,
): Promise<Map<string, JointHistogram>> {
  const { n, order, bins } = atlas;
  const layout = new AtlasLayout(n);
  const optima = sharedArray(Float64Array, tiesTo(atlas, order[0]));
  for (let place = 0; place < optima.length; place++) optima[place] = rank(layout.permutationAt(order[place]));
  const familyOf = ([{ distance }]: Measured[]) => (kernelFits(n) ? distance.definition?.family : undefined);
  const groups = groupBy(operators, ({ distance }) => distance.definition?.name ?? distance);
  const motionsOf = ([{ distance }]: Measured[]) =>
    walkableMotions(
      atlas.motions.filter((motion) => distance.definition?.invariantUnder?.includes(motion)),
      n,
    );
  const passes = groups.filter((group) => !familyOf(group)).map((group) => ({ task: tallyPlainly, measured: [group] }));
  for (const alike of groupBy(groups.filter(familyOf), (group) => motionsOf(group).join()))
    while (alike.length > 0) passes.push({ task: tallyInKernel, measured: alike.splice(0, MOST_CYCLE_COLUMNS) });

  const joints = new Map<string, JointHistogram>();
  for (const { task, measured } of passes) {
    const motions = motionsOf(measured[0]);
    const input = { atlas, optima, motions, distances: measured.map(([first]) => packDistance(first.distance, first)) };
    // Each thread would spend longer on setting up its kernel.
    const brief = task === tallyInKernel ? order.length < 1e5 && optima.length < 1000 : order.length < 1e4;
    const units = await runner.run(walkStage(problem, "distances to the optima", task, input, brief, motions));
    for (const [column, group] of measured.entries()) {
      const tallies = units.map((unit) => unit[column]);
      for (const { name } of group) joints.set(name, jointOf("exact", bins, tallies));
    }
  }
  return joints;
}

/** By operator. One is left out where measuring against all the optima outlasts its patience. */
export async function exactFdc(
  problem: ProblemModel,
  operators: readonly OperatorModel[],
  atlas: CostAtlas,
  patienceFor: (operator: OperatorModel) => Patience,
  runner: Runner,
): Promise<Map<string, Correlated>> {
  const { n, order } = atlas;
  const optimaCount = tiesTo(atlas, order[0]);
  if (optimaCount === order.length)
    return new Map(operators.map(({ name }) => [name, { fdc: missing("exact", FLAT_REASON), joint: FLAT_REASON }]));
  const fits = (operator: OperatorModel, inKernel: boolean): boolean =>
    optimaCount * order.length <=
    (inKernel && kernelFits(n) ? MOST_KERNEL_PAIRS : MOST_PLAIN_PAIRS)[patienceFor(operator)];
  const columns = columnsFor(operators, [], n, false).filter((column, i) => {
    const { route } = cheapestRoute(column, problem, optimaCount);
    return route.by !== "distance" || fits(operators[i], route.inKernel);
  });
  const { fdc, details } = await runFdc(
    { problem, columns, editDistance: false, tier: "kernel", shortcuts: true, warnings: [] },
    runner,
  );

  const found = operators.filter(({ name }) => Object.hasOwn(fdc, name));
  const isMeasured = (operator: OperatorModel): operator is Measured =>
    operator.distance !== undefined && fits(operator, operator.distance.definition?.family !== undefined);
  const joints = await jointsOf(problem, found.filter(isMeasured), atlas, runner);
  return new Map(
    found.map(({ name, distance }) => {
      const { reason = "" } = details[name];
      const joint =
        joints.get(name) ?? (distance ? "there are too many optima to measure every permutation against" : reason);
      return [name, { fdc: fdc[name] === null ? missing("exact", reason) : exact(fdc[name]), joint }];
    }),
  );
}
