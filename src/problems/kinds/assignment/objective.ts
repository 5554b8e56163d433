import { matrixOf } from "../../matrix.js";
import type { Objective } from "../../objective.js";
import { extentOf, sumTolerance } from "../../rounding.js";
import type { AssignmentData } from "./data.js";
import { AssignmentTracker } from "./tracker.js";

/** The quadratic assignment cost: the sum of a[i][j] * b[p(i)][p(j)], diagonal included. */
export function assignment(n: number, a: Float64Array, b: Float64Array): Objective<"qap"> {
  const [ofA, ofB] = [extentOf(a), extentOf(b)];
  const negativeTerms = -ofB.least * ofA.absoluteSum - ofA.least * ofB.absoluteSum;
  const objective: Objective<"qap"> = {
    effort: 1.5 * n * n,
    tracker: () => new AssignmentTracker(objective, a, b),
    kind: "qap",
    n,
    sense: "min",
    neverNegative: negativeTerms === 0,
    tolerance: sumTolerance(ofA.integral && ofB.integral, n * n, 2 * negativeTerms),
    value(p) {
      let sum = 0;
      for (let i = 0; i < n; i++) {
        const rowOfA = i * n;
        const rowOfB = p[i] * n;
        for (let j = 0; j < n; j++) sum += a[rowOfA + j] * b[rowOfB + p[j]];
      }
      return sum;
    },
    quadraticForm: () => ({ a, b, constant: 0 }),
  };
  return objective;
}

/** With fewer facilities than locations, facilities without any flow take the places that are left. */
export function paddedAssignment(flows: Float64Array, distances: Float64Array): AssignmentData {
  const [facilities, n] = [Math.sqrt(flows.length), Math.sqrt(distances.length)];
  const a = matrixOf(n, (i, j) => (i < facilities && j < facilities ? flows[i * facilities + j] : 0));
  return { type: "qap", n, a, b: distances };
}
