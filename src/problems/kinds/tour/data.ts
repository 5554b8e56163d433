import type { MissingEdges } from "../../missing-edges.js";

export type Metric = "EUC" | "CEIL" | "MAN" | "MAX" | "ATT" | "GEO" | "UNROUNDED" | "GREAT_CIRCLE";

/** Points of 2 or 3 coordinates, one after another. */
export interface Points {
  readonly dimensions: number;
  readonly coordinates: Float64Array;
}

export type EdgeLength = (from: number, to: number) => number;

export interface MatrixTourData {
  type: "tour-matrix";
  n: number;
  matrix: Float64Array;
  /** For drawing only. */
  display?: Points;
  /** The matrix holds their penalty. */
  missingEdges?: MissingEdges;
}

export interface PointTourData {
  type: "tour-points";
  n: number;
  points: Points;
  metric: Metric;
}

export type TourData = MatrixTourData | PointTourData;
