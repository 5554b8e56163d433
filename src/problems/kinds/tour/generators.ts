import type { Random } from "../../../random/random.js";
import { matrixOf, randomMatrix } from "../../matrix.js";
import type { MatrixTourData, Metric, PointTourData } from "./data.js";

export function randomTour(n: number, symmetric: boolean, random: Random): MatrixTourData {
  const drawn = randomMatrix(n, 1000, random);
  const matrix = symmetric ? matrixOf(n, (i, j) => drawn[Math.min(i, j) * n + Math.max(i, j)]) : drawn;
  return { type: "tour-matrix", n, matrix };
}

/** Cities spaced evenly round a circle of radius 10. */
export function circle(n: number, metric: Metric): PointTourData {
  const coordinates = new Float64Array(2 * n);
  for (let i = 0; i < n; i++) {
    coordinates[2 * i] = 10 * Math.cos((2 * Math.PI * i) / n);
    coordinates[2 * i + 1] = 10 * Math.sin((2 * Math.PI * i) / n);
  }
  return { type: "tour-points", n, points: { dimensions: 2, coordinates }, metric };
}
