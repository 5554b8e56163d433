import { plural } from "../../../support/words.js";
import { firstAsymmetry, matrixOf, withoutDiagonal } from "../../matrix.js";
import { family, type KindDefinition, type Sketch } from "../definition.js";
import { routeOfTour } from "../route/ends.js";
import type { MatrixTourData, Metric, PointTourData, TourData } from "./data.js";
import { randomTour } from "./generators.js";
import { edgeLengthOf } from "./metrics.js";
import { tourObjective } from "./objective.js";
import { tourLayout } from "./search-layout.js";

const METRICS_IN_WORDS: Record<Metric, string> = {
  EUC: "their coordinates, with Euclidean distances rounded to whole numbers",
  CEIL: "their coordinates, with Euclidean distances rounded up",
  MAN: "their coordinates, with Manhattan distances rounded to whole numbers",
  MAX: "their coordinates, with maximum distances rounded to whole numbers",
  ATT: "their coordinates, with TSPLIB's pseudo-Euclidean distances",
  GEO: "latitude and longitude as degrees and minutes, in TSPLIB's whole kilometres",
  UNROUNDED: "their coordinates, with unrounded Euclidean distances",
  GREAT_CIRCLE: "latitude and longitude, in great-circle kilometres",
};

export function citiesInWords(data: TourData): string {
  const cities = plural(data.n, "city", "cities");
  if (data.type === "tour-points")
    return `${cities} ${data.points.dimensions === 3 ? "in space " : ""}by ${METRICS_IN_WORDS[data.metric]}`;
  const { n, matrix, missingEdges } = data;
  const missing = missingEdges
    ? ` and ${plural(missingEdges.count, "missing edge")} at a penalty of ${missingEdges.penalty}`
    : "";
  return `${cities} with ${firstAsymmetry(matrix, n) ? "one-way" : "symmetric"} distances${missing}`;
}

/** `stopsOf` gives the cities that a solution passes, from the first to the last. */
export function sketchOfCities(data: TourData, stopsOf: (p: readonly number[]) => number[]): Sketch {
  if (data.type === "tour-points")
    return { points: data.points, geographic: data.metric === "GEO" || data.metric === "GREAT_CIRCLE" };
  const { n, matrix, display } = data;
  if (display) return { points: display, geographic: false };
  return {
    matrices: [
      {
        name: "Distances",
        axes: ["From city", "To city"],
        labelledBy: ["labels", "labels"],
        usedBy(p) {
          const stops = stopsOf(p);
          return stops.slice(1).map((city, i) => [stops[i], city]);
        },
        entries: withoutDiagonal(matrix, n),
        height: n,
      },
    ],
  };
}

const TOUR: Omit<KindDefinition<TourData, "tsp" | "atsp">, "type" | "families"> = {
  names: { tsp: "Symmetric travelling salesperson", atsp: "Asymmetric travelling salesperson" },
  objective: tourObjective,
  describe: (data) => `${citiesInWords(data)}, minimising a round trip`,
  sketch: (data) => sketchOfCities(data, (p) => [...p, p[0]]),
  variants: { keys: ["open", "start", "end"], vary: routeOfTour },
};

export const TOUR_OF_MATRIX: KindDefinition<MatrixTourData, "tsp" | "atsp"> = {
  ...TOUR,
  type: "tour-matrix",
  searchLayout: ({ n, matrix }) => tourLayout(withoutDiagonal(matrix, n), n, !firstAsymmetry(matrix, n)),
  families: [
    family("random:tsp", 100, "Symmetric distances from 1 to 1000", (n, random) => randomTour(n, true, random)),
    family("random:atsp", 100, "Asymmetric distances from 1 to 1000", (n, random) => randomTour(n, false, random)),
  ],
};

export const TOUR_OF_POINTS: KindDefinition<PointTourData, "tsp" | "atsp"> = {
  ...TOUR,
  type: "tour-points",
  searchLayout: ({ n, points, metric }) => tourLayout(matrixOf(n, edgeLengthOf(points, metric)), n, true),
  families: [],
};
