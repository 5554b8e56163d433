import type { Objective } from "../../objective.js";
import { extentOf, sumTolerance } from "../../rounding.js";
import type { ShopWithDueDates } from "./data.js";
import { OneMachineTracker } from "./one-machine-tracker.js";
import { TardinessTracker } from "./tracker.js";

/**
 * A job's delay carries the rounding error of its whole completion time, of which the due date cancels a part. A date
 * that no schedule comes near, as people write for "none", cancels nothing.
 */
function toleranceOf({ n, machines, timesByJob, dueDates, weights }: ShopWithDueDates): Objective["tolerance"] {
  const times = extentOf(timesByJob);
  const cancelled = dueDates.reduce(
    (sum, due, job) => (due > 0 && due <= 2 * times.absoluteSum ? sum + weights[job] * due : sum),
    0,
  );
  const integral = times.integral && extentOf(dueDates).integral && extentOf(weights).integral;
  return sumTolerance(integral, 2 * n + machines, cancelled);
}

/** The sum over the jobs of each one's weight times how long after its due date it leaves the last machine. */
export function weightedDelays<Kind extends "tardiness" | "flow-time">(
  kind: Kind,
  shop: ShopWithDueDates,
): Objective<Kind> {
  const { n, machines, timesByJob, dueDates, weights } = shop;
  const freeAt = new Float64Array(machines);
  return {
    effort: 3 * n * (machines + 1),
    tracker: () => (machines === 1 ? new OneMachineTracker(shop) : new TardinessTracker(shop)),
    kind,
    n,
    sense: "min",
    neverNegative: true,
    tolerance: toleranceOf(shop),
    scheduleForm: { machines, timesByJob, delays: { dueDates, weights } },
    value(p) {
      for (let machine = 0; machine < machines; machine++) freeAt[machine] = 0;
      let sum = 0;
      for (let i = 0; i < n; i++) {
        const job = p[i];
        let finished = 0;
        for (let machine = 0; machine < machines; machine++)
          freeAt[machine] = finished = Math.max(finished, freeAt[machine]) + timesByJob[job * machines + machine];
        sum += weights[job] * Math.max(0, finished - dueDates[job]);
      }
      return sum;
    },
  };
}
