import type { EdgeLength, Metric, Points } from "./data.js";
import { greatCircle } from "./great-circle.js";

const nint = (x: number): number => Math.floor(x + 0.5);

/** TSPLIB's own constants. Published tour lengths depend on this short value of pi. */
const TSPLIB_PI = 3.141592; // oxlint-disable-line approx-constant
const EARTH_RADIUS = 6378.388;

function geographical({ coordinates }: Points): EdgeLength {
  const radians = coordinates.map((x) => (TSPLIB_PI * (Math.trunc(x) + (5 * (x - Math.trunc(x))) / 3)) / 180);
  return (from, to) => {
    if (from === to) return 0;
    const q1 = Math.cos(radians[2 * from + 1] - radians[2 * to + 1]);
    const q2 = Math.cos(radians[2 * from] - radians[2 * to]);
    const q3 = Math.cos(radians[2 * from] + radians[2 * to]);
    const cosine = Math.max(-1, Math.min(1, ((1 + q1) * q2 - (1 - q1) * q3) / 2));
    return Math.trunc(EARTH_RADIUS * Math.acos(cosine) + 1);
  };
}

/** The distance between two points under one of TSPLIB's weight types, or unrounded on a plane or the globe. */
export function edgeLengthOf(points: Points, metric: Metric): EdgeLength {
  if (metric === "GEO") return geographical(points);
  if (metric === "GREAT_CIRCLE") return greatCircle(points);
  const { coordinates, dimensions } = points;
  const gap = (from: number, to: number, axis: number): number =>
    axis < dimensions ? Math.abs(coordinates[from * dimensions + axis] - coordinates[to * dimensions + axis]) : 0;
  const squared: EdgeLength = (from, to) => {
    const x = gap(from, to, 0);
    const y = gap(from, to, 1);
    const z = gap(from, to, 2);
    return x * x + y * y + z * z;
  };
  const lengths: Record<typeof metric, EdgeLength> = {
    UNROUNDED: (from, to) => Math.sqrt(squared(from, to)),
    EUC: (from, to) => nint(Math.sqrt(squared(from, to))),
    CEIL: (from, to) => Math.ceil(Math.sqrt(squared(from, to))),
    ATT: (from, to) => Math.ceil(Math.sqrt(squared(from, to) / 10)),
    MAN: (from, to) => nint(gap(from, to, 0) + gap(from, to, 1) + gap(from, to, 2)),
    MAX: (from, to) => nint(Math.max(gap(from, to, 0), gap(from, to, 1), gap(from, to, 2))),
  };
  return lengths[metric];
}
