import { plural } from "../../../support/words.js";
import { firstAsymmetry, matrixOf, withoutDiagonal } from "../../matrix.js";
import { family, type KindDefinition } from "../definition.js";
import { randomTour } from "./generators.js";
import { edgeLengthOf, type Metric, type Points } from "./metrics.js";
import { tourOfMatrix, tourOfPoints } from "./objective.js";
import { tourLayout } from "./search-layout.js";

export interface MatrixTourData {
  type: "tour-matrix";
  n: number;
  matrix: Float64Array;
  /** For drawing only. */
  display?: Points;
}

export interface PointTourData {
  type: "tour-points";
  n: number;
  points: Points;
  metric: Metric;
}

const NAMES = { tsp: "Symmetric travelling salesperson", atsp: "Asymmetric travelling salesperson" };

export const TOUR_OF_MATRIX: KindDefinition<MatrixTourData, "tsp" | "atsp"> = {
  type: "tour-matrix",
  names: NAMES,
  objective: ({ n, matrix }) => tourOfMatrix(n, matrix),
  describe: ({ n, matrix }) =>
    `${plural(n, "city", "cities")} with ${firstAsymmetry(matrix, n) ? "one-way" : "symmetric"} distances, minimising a round trip`,
  sketch: ({ n, matrix, display }) =>
    display
      ? { points: display, geographic: false }
      : {
          matrices: [
            {
              name: "Distances",
              axes: ["From city", "To city"],
              labelledBy: ["labels", "labels"],
              usedBy: (p) => p.map((city, i) => [city, p[(i + 1) % n]]),
              entries: withoutDiagonal(matrix, n),
              height: n,
            },
          ],
        },
  searchLayout: ({ n, matrix }) => tourLayout(withoutDiagonal(matrix, n), n, !firstAsymmetry(matrix, n)),
  families: [
    family("random:tsp", 100, "Symmetric distances from 1 to 1000", (n, random) => randomTour(n, true, random)),
    family("random:atsp", 100, "Asymmetric distances from 1 to 1000", (n, random) => randomTour(n, false, random)),
  ],
};

export const TOUR_OF_POINTS: KindDefinition<PointTourData, "tsp" | "atsp"> = {
  type: "tour-points",
  names: NAMES,
  objective: ({ n, points, metric }) => tourOfPoints(n, points, metric),
  describe: ({ n }) => `${plural(n, "city", "cities")} by their coordinates, minimising a round trip`,
  sketch: ({ points, metric }) => ({ points, geographic: metric === "GEO" }),
  searchLayout: ({ n, points, metric }) => tourLayout(matrixOf(n, edgeLengthOf(points, metric)), n, true),
  families: [],
};
