import { matrixOf } from "../../matrix.js";
import type { Objective } from "../../objective.js";
import { extentOf, sumTolerance } from "../../rounding.js";
import type { LinearAssignmentData } from "./data.js";
import { LinearTracker } from "./tracker.js";

/** The sum of costs[i][p(i)] over the workers i who get a task. */
export function linearObjective(data: LinearAssignmentData): Objective<"assignment"> {
  const { n, workers, tasks, costs, sense = "min", missingEdges } = data;
  const { integral, least, greatest } = extentOf(costs);
  const pairs = Math.min(workers, tasks);
  // No more cancels than there are profits, so a penalty below them does not blur the good solutions.
  const cancelled = sense === "max" ? Math.min(-least, greatest) : -least;
  const cost = (worker: number, task: number): number =>
    worker < workers && task < tasks ? costs[worker * tasks + task] : 0;
  const objective: Objective<"assignment"> = {
    effort: 2 * workers,
    tracker: () => new LinearTracker(objective, cost),
    kind: "assignment",
    n,
    sense,
    ...(missingEdges && { missingEdges }),
    neverNegative: least === 0,
    tolerance: sumTolerance(integral, pairs, 2 * pairs * cancelled),
    value(p) {
      let sum = 0;
      for (let worker = 0; worker < workers; worker++) sum += cost(worker, p[worker]);
      return sum;
    },
    quadraticForm() {
      const none = new Float64Array(n * n);
      return { a: none, b: none, constant: 0, linear: matrixOf(n, cost) };
    },
  };
  return objective;
}
