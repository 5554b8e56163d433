import { matrixOf, withoutDiagonal } from "../../matrix.js";
import type { Objective } from "../../objective.js";
import { extentOf, sumTolerance } from "../../rounding.js";
import { OrderingTracker } from "./tracker.js";

/** The linear ordering objective: the sum of matrix[p(i)][p(j)] over i < j, to be maximised. */
export function ordering(n: number, matrixWithDiagonal: Float64Array): Objective<"lop"> {
  const matrix = withoutDiagonal(matrixWithDiagonal, n);
  const pairs = (n * (n - 1)) / 2;
  const negativeTerms = matrix.reduce((sum, entry) => sum - Math.min(0, entry), 0);
  const objective: Objective<"lop"> = {
    effort: 0.7 * n * n,
    tracker: () => new OrderingTracker(objective, matrix),
    kind: "lop",
    n,
    sense: "max",
    neverNegative: negativeTerms === 0,
    tolerance: sumTolerance(extentOf(matrix).integral, pairs, 2 * negativeTerms),
    value(p) {
      let sum = 0;
      for (let i = 0; i < n; i++) {
        const row = p[i] * n;
        for (let j = i + 1; j < n; j++) sum += matrix[row + p[j]];
      }
      return sum;
    },
    quadraticForm: () => ({ a: matrixOf(n, (i, j) => +(i < j)), b: matrix, constant: 0 }),
  };
  return objective;
}
