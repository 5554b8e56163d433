// Coordinates that TSPLIB's rules read otherwise than their author is likely to have meant.
import type { Metric, Points } from "../../problems/kinds/tour/data.js";
import { edgeLengthOf } from "../../problems/kinds/tour/metrics.js";
import type { Source } from "../text/source.js";

const MOST_PROBED_CITIES = 64;

/** Rounding may change the short edges by this share of their length. On TSPLIB's own instances it is far less. */
const MOST_DISTORTION = 0.1;

/** Good tours consist of the edges between near neighbours, so those of some cities are compared with and without rounding. */
function distortionOf(points: Points, metric: Metric, n: number): number {
  // At this scale rounding is of no account.
  const scale = 2 ** 20;
  const fine = edgeLengthOf({ ...points, coordinates: points.coordinates.map((x) => x * scale) }, metric);
  const rounded = edgeLengthOf(points, metric);
  const probes = Math.max(4, Math.min(MOST_PROBED_CITIES, 4e6 / n));
  let [error, length] = [0, 0];
  for (let city = 0; city < n; city += Math.ceil(n / probes)) {
    let [nearest, least] = [city, Infinity];
    for (let other = 0; other < n; other++) {
      const gap = fine(city, other);
      if (gap > 0 && gap < least) [nearest, least] = [other, gap];
    }
    if (nearest === city) continue;
    error += Math.abs(rounded(city, nearest) - least / scale);
    length += least / scale;
  }
  return length > 0 ? error / length : 0;
}

export function warnOfCoordinates(source: Source, n: number, points: Points, metric: Metric): void {
  const { coordinates } = points;
  if (metric === "GEO") {
    const at = coordinates.findIndex((x) => (Math.abs(x) % 1) + 1e-9 >= 0.6);
    if (at < 0) return;
    source.warn(
      `GEO takes degrees and minutes, but city ${(at >> 1) + 1}'s ${coordinates[at]} would have 60 minutes or more; if these are decimal degrees, give them as CSV with columns named latitude and longitude`,
    );
    return;
  }
  const inUnitSquare = n > 1 && coordinates.every((x) => x >= 0 && x <= 1);
  if (!inUnitSquare && distortionOf(points, metric, n) <= MOST_DISTORTION) return;
  source.warn(
    `the coordinates lie ${inUnitSquare ? "within a unit square" : "so close that short edges are distorted"}, ${inUnitSquare ? "and" : "since"} TSPLIB rounds every edge to a whole number; scale them up, or give them as CSV, which is not rounded (name the columns latitude and longitude if they are degrees)`,
  );
}
