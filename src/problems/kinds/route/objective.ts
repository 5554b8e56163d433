import { matrixOf } from "../../matrix.js";
import type { Objective, QuadraticForm, Symmetry } from "../../objective.js";
import { extentOf, sumTolerance } from "../../rounding.js";
import { freeCities } from "../../stops.js";
import type { EdgeLength } from "../tour/data.js";
import { type Edges, edgesOf, LARGEST_TABULATED } from "../tour/objective.js";
import { TourTracker } from "../tour/tracker.js";
import type { RouteData } from "./data.js";

/** Beyond this ratio of the edges into the end, a quadratic form in doubles would round good routes together. */
const WIDEST_SPREAD = 1000;

/**
 * A route is a closed tour through one more city, n, which never moves. The edges out of it are those from the start,
 * and the edges into it those to the end. They cost nothing where that end is free.
 */
export function ringOf({ n, start, end }: RouteData, { length }: Edges): EdgeLength {
  const cities = Int32Array.from(freeCities(n, { start, end }));
  return (from, to) => {
    const one = from === n ? start : cities[from];
    const other = to === n ? end : cities[to];
    return from === to || one === undefined || other === undefined ? 0 : length(one, other);
  };
}

const EITHER_WAY: Symmetry = {
  canonical: (p) => (p[0] > p[p.length - 1] ? p.toReversed() : p.slice()),
  equivalents: (p) => [p.slice(), p.toReversed()],
  mostEquivalents: 2,
  cyclic: false,
  motions: ["reflection"],
};

/** The diagonal can price the first element or the last. With both ends fixed, the last's price telescopes along the route. */
function formOf({ n, start, end }: RouteData, length: EdgeLength): QuadraticForm {
  const priced = start === undefined ? n - 1 : 0;
  const carried = (element: number): number => (start === undefined || end === undefined ? 0 : length(element, n));
  return {
    a: matrixOf(n, (i, j) => +(j === i + 1 || (i === priced && j === priced))),
    b: matrixOf(n, (i, j) => (i === j ? length(n, i) + length(i, n) : length(i, j) + (carried(j) - carried(i)))),
    constant: 0,
  };
}

/** The length of the path from any fixed start, through the elements in the order of p, to any fixed end. */
export function routeObjective(data: RouteData): Objective<"route"> {
  const { n, start, end } = data;
  const edges = edgesOf(data.tour);
  const { symmetric, integral, hidden, neverNegative } = edges;
  const length = ringOf(data, edges);
  const carried = new Float64Array(start === undefined ? 0 : n).map((_, element) => Math.abs(length(element, n)));
  const { greatest } = extentOf(carried);
  const hasForm =
    (integral && 8 * greatest < 2 ** 50) || carried.every((edge) => edge === 0 || edge * WIDEST_SPREAD >= greatest);
  let matrix: Float64Array | undefined;
  const objective: Objective<"route"> = {
    kind: "route",
    n,
    sense: "min",
    tolerance: sumTolerance(integral, n + 1, hidden + (hasForm ? 4 * greatest : 0)),
    neverNegative,
    effort: (edges.effort + 3) * n,
    fixedEnds: { start, end },
    ...(edges.missingEdges && { missingEdges: edges.missingEdges }),
    ...(symmetric && start === end && { symmetry: EITHER_WAY }),
    ...(hasForm && { quadraticForm: () => formOf(data, length) }),
    tracker: () =>
      new TourTracker(
        objective,
        symmetric,
        length,
        (matrix ??= n <= LARGEST_TABULATED ? matrixOf(n + 1, length) : undefined),
        n + 1,
      ),
    value(p) {
      let sum = length(n, p[0]);
      for (let i = 1; i < n; i++) sum += length(p[i - 1], p[i]);
      return sum + length(p[n - 1], n);
    },
  };
  return objective;
}
