import { firstAsymmetry, matrixOf, withoutDiagonal } from "../../matrix.js";
import type { MissingEdges } from "../../missing-edges.js";
import type { Objective } from "../../objective.js";
import { extentOf, sumTolerance } from "../../rounding.js";
import type { EdgeLength, MatrixTourData, PointTourData, TourData } from "./data.js";
import { EARTH_KILOMETRES } from "./great-circle.js";
import { edgeLengthOf } from "./metrics.js";
import { tourSymmetry } from "./symmetry.js";
import { TourTracker } from "./tracker.js";

/** Up to here, looking an edge up is quicker than computing it, and the table is at most 32 MB. */
export const LARGEST_TABULATED = 2000;

/** The distances between cities, and what an objective that adds them up must know of them. */
export interface Edges {
  readonly length: EdgeLength;
  readonly symmetric: boolean;
  /** As `sumTolerance` takes them. */
  readonly integral: boolean;
  readonly hidden: number;
  readonly neverNegative: boolean;
  /** Roughly the nanoseconds that one length takes. */
  readonly effort: number;
  /** Where they are listed, with a zero diagonal. */
  readonly matrix?: Float64Array;
  readonly missingEdges?: MissingEdges;
}

function listedEdges({ n, matrix: withFiller, missingEdges }: MatrixTourData): Edges {
  const matrix = withoutDiagonal(withFiller, n);
  const { integral, least } = extentOf(matrix);
  return {
    length: (from, to) => matrix[from * n + to],
    symmetric: !firstAsymmetry(matrix, n),
    integral,
    hidden: -2 * n * least,
    neverNegative: least >= 0,
    effort: 3,
    matrix,
    missingEdges,
  };
}

function measuredEdges({ points, metric }: PointTourData): Edges {
  // Coordinates are rounded relative to their own size, which may dwarf the edges between them.
  const { least, greatest } = extentOf(points.coordinates);
  const isSphere = metric === "GREAT_CIRCLE";
  const integral = !isSphere && metric !== "UNROUNDED";
  return {
    length: edgeLengthOf(points, metric),
    symmetric: true,
    integral,
    hidden: integral ? 0 : 4 * (isSphere ? EARTH_KILOMETRES : Math.max(greatest, -least)),
    neverNegative: true,
    effort: isSphere ? 50 : 10,
  };
}

export function edgesOf(data: TourData): Edges {
  return data.type === "tour-matrix" ? listedEdges(data) : measuredEdges(data);
}

/** The length of the closed tour that visits the cities in the order of p. */
export function tourObjective(data: TourData): Objective<"tsp" | "atsp"> {
  const { n } = data;
  const edges = edgesOf(data);
  const { length, symmetric, integral, hidden, neverNegative, missingEdges } = edges;
  let { matrix } = edges;
  const objective: Objective<"tsp" | "atsp"> = {
    kind: symmetric ? "tsp" : "atsp",
    n,
    sense: "min",
    tolerance: sumTolerance(integral, n, hidden),
    neverNegative,
    effort: edges.effort * n,
    symmetry: tourSymmetry(n, symmetric),
    ...(missingEdges && { missingEdges }),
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
