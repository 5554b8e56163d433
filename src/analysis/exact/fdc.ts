import type { Runner } from "../../engine/runner.js";
import { sharedArray } from "../../engine/shared-memory.js";
import type { Task } from "../../engine/stage.js";
import { packDistance, type PortableDistance, unpackDistance } from "../../readers/portable.js";
import { BlockKernel } from "../../kernel/block-kernel.js";
import type { OperatorModel } from "../../operators/model.js";
import { LANES } from "../../permutation/blocks.js";
import { rank, unrank } from "../../permutation/rank.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import type { ProblemModel } from "../../problems/model.js";
import { type Estimate, exact, missing } from "../../stats/estimate.js";
import { cheapestRoute, columnsFor } from "../../enumeration/columns.js";
import { kernelFits } from "../../enumeration/cost.js";
import { runFdc } from "../../enumeration/fdc.js";
import { nearestOf } from "../../enumeration/moments-task.js";
import { walkStage } from "../../enumeration/optima.js";
import { FLAT_REASON } from "../../enumeration/result.js";
import type { CostAtlas } from "./cost-atlas.js";
import { count, jointOf, rowOf, type Tally } from "../shapes/joint.js";
import type { JointHistogram } from "../result.js";

/** An operator's FDC, and its joint histogram or why there is none. */
export interface Correlated {
  readonly fdc: Estimate;
  readonly joint: JointHistogram | string;
}

/** Pairs of permutation and optimum that are measured by default, in the kernel and outside it. */
const MOST_KERNEL_PAIRS = 5e10;
const MOST_PLAIN_PAIRS = 1e8;

export const tallyDistances: Task<{ atlas: CostAtlas; optima: Float64Array; distance: PortableDistance }, Tally> = {
  url: import.meta.url,
  name: "tallyDistances",
  async prepare({ atlas: { n, costs, sign, bins }, optima, distance }) {
    const layout = new AtlasLayout(n);
    const model = await unpackDistance(distance);
    const { definition } = model;
    const kernel =
      definition?.family && kernelFits(n) ? new BlockKernel(layout, { of: () => 0 }, optima, [definition]) : undefined;
    const nearest = nearestOf(model, kernel ? [] : Array.from(optima, (place) => unrank(place, new Int32Array(n))), n);
    const scratch = new Int32Array(n);
    return (unit) => {
      const tally: Tally = new Map();
      const add = (p: Int32Array, row: Float64Array): void => count(row, bins, sign * costs[layout.indexOf(p)]);
      if (!kernel) layout.forEachInUnit(unit, (p) => add(p, rowOf(tally, bins, nearest(p))));
      else {
        const rows = Array.from({ length: n + 1 }, (_, value) => rowOf(tally, bins, value));
        kernel.forEachBlock(unit, () => {
          kernel.measure();
          for (let lane = 0; lane < LANES; lane++)
            add(layout.inLane(kernel.block, lane, scratch), rows[kernel.nearest[lane]]);
        });
      }
      return tally;
    };
  },
};

/** By operator. One is left out where measuring against all the optima does not fit, unless `insist` is set. */
export async function exactFdc(
  problem: ProblemModel,
  operators: readonly OperatorModel[],
  atlas: CostAtlas,
  insist: boolean,
  runner: Runner,
): Promise<Map<string, Correlated>> {
  const { n, order, tiesTo } = atlas;
  const optimaCount = tiesTo[order[0]];
  if (optimaCount === order.length)
    return new Map(operators.map(({ name }) => [name, { fdc: missing("exact", FLAT_REASON), joint: FLAT_REASON }]));
  const fits = (inKernel: boolean): boolean =>
    insist || optimaCount * order.length <= (inKernel && kernelFits(n) ? MOST_KERNEL_PAIRS : MOST_PLAIN_PAIRS);
  const columns = columnsFor(operators, [], n, false).filter((column) => {
    const { route } = cheapestRoute(column, problem, optimaCount);
    return route.by !== "distance" || fits(route.inKernel);
  });
  const { fdc, details } = await runFdc(
    { problem, columns, editDistance: false, tier: "kernel", warnings: [] },
    runner,
  );

  const layout = new AtlasLayout(n);
  const optima = sharedArray(Float64Array, optimaCount);
  for (let place = 0; place < optimaCount; place++) optima[place] = rank(layout.permutationAt(order[place]));
  const correlated = new Map<string, Correlated>();
  for (const operator of operators.filter(({ name }) => Object.hasOwn(fdc, name))) {
    const { name, distance } = operator;
    const { reason = "" } = details[name];
    let joint: Correlated["joint"] = distance
      ? "there are too many optima to measure every permutation against"
      : reason;
    if (distance && fits(distance.definition?.family !== undefined)) {
      const input = { atlas, optima, distance: packDistance(distance, operator) };
      joint = jointOf(
        "exact",
        atlas.bins,
        await runner.run(walkStage(problem, `distances of ${name}`, tallyDistances, input, order.length < 1e4)),
      );
    }
    correlated.set(name, { fdc: fdc[name] === null ? missing("exact", reason) : exact(fdc[name]), joint });
  }
  return correlated;
}
