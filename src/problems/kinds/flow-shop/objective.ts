import type { Objective } from "../../objective.js";
import { extentOf, sumTolerance } from "../../rounding.js";
import { FlowShopTracker } from "./tracker.js";

/** The time at which the last job leaves the last machine, when every machine takes them in p's order. */
export function makespan(n: number, machines: number, timesByJob: Float64Array): Objective<"flowshop"> {
  const freeAt = new Float64Array(machines);
  return {
    effort: 3 * n * machines,
    tracker: () => new FlowShopTracker(n, machines, timesByJob),
    kind: "flowshop",
    n,
    sense: "min",
    neverNegative: true,
    tolerance: sumTolerance(extentOf(timesByJob).integral, n + machines, 0),
    scheduleForm: { machines, timesByJob },
    value(p) {
      for (let machine = 0; machine < machines; machine++) freeAt[machine] = 0;
      let finished = 0;
      for (let i = 0; i < n; i++) {
        const row = p[i] * machines;
        finished = 0;
        for (let machine = 0; machine < machines; machine++) {
          finished = Math.max(finished, freeAt[machine]) + timesByJob[row + machine];
          freeAt[machine] = finished;
        }
      }
      return finished;
    },
  };
}
