import { firstAsymmetry, matrixOf, withoutDiagonal } from "../../matrix.js";
import { type EdgeLength, edgeLengthOf, type Metric, type Points } from "./metrics.js";
import type { Objective } from "../../model.js";
import { extentOf, sumTolerance } from "../../rounding.js";
import { tourSymmetry } from "./symmetry.js";
import { TourTracker } from "./tracker.js";

/** Up to here, looking an edge up is quicker than computing it, and the table is at most 32 MB. */
const LARGEST_TABULATED = 2000;

function tour(
  n: number,
  length: EdgeLength,
  symmetric: boolean,
  tolerance: Objective["tolerance"],
  given?: Float64Array,
): Objective {
  let matrix = given;
  const objective: Objective = {
    kind: symmetric ? "tsp" : "atsp",
    n,
    sense: "min",
    tolerance,
    neverNegative: given?.every((entry) => entry >= 0) ?? true,
    effort: (given ? 3 : 10) * n,
    symmetry: tourSymmetry(n, symmetric),
    tracker: () =>
      new TourTracker(
        objective,
        symmetric,
        length,
        (matrix ??= n <= LARGEST_TABULATED ? matrixOf(n, length) : undefined),
      ),
    value(p) {
      let sum = length(p[n - 1], p[0]);
      for (let i = 1; i < n; i++) sum += length(p[i - 1], p[i]);
      return sum;
    },
    quadraticForm: () => ({ a: matrixOf(n, (i, j) => +(j === (i + 1) % n)), b: matrixOf(n, length), constant: 0 }),
  };
  return objective;
}

/** The length of the closed tour that visits the cities in the order of p. */
export function tourOfMatrix(n: number, matrixWithFiller: Float64Array): Objective {
  const matrix = withoutDiagonal(matrixWithFiller, n);
  const { integral, least } = extentOf(matrix);
  return tour(
    n,
    (from, to) => matrix[from * n + to],
    !firstAsymmetry(matrix, n),
    sumTolerance(integral, n, -2 * n * least),
    matrix,
  );
}

export function tourOfPoints(n: number, points: Points, metric: Metric): Objective {
  // Coordinates are rounded relative to their own size, which may dwarf the edges between them.
  const { least, greatest } = extentOf(points.coordinates);
  const tolerance =
    metric === "UNROUNDED" ? sumTolerance(false, n, 4 * Math.max(greatest, -least)) : sumTolerance(true, n, 0);
  return tour(n, edgeLengthOf(points, metric), true, tolerance);
}
