import type { SubgraphData } from "./data.js";
import { adjacencyMatrix, neighbourLists } from "./graph.js";
import type { Graph, Objective } from "../../objective.js";
import { SubgraphTracker } from "./tracker.js";

/**
 * The edges of `smaller` that p maps onto edges of `larger`, to be maximised; or, with
 * `countUnmatched`, the edges that it does not, to be minimised.
 */
export function commonSubgraphSize(smaller: Graph, larger: Graph, countUnmatched: boolean): Objective<"lcs"> {
  const n = larger.vertices;
  const ends = Int32Array.from(smaller.edges.flat());
  const adjacent = adjacencyMatrix(larger, n);
  const [constant, perMatch] = countUnmatched ? [smaller.edges.length, -1] : [0, 1];
  const objective: Objective<"lcs"> = {
    effort: ends.length,
    tracker: () => new SubgraphTracker(objective, neighbourLists(smaller, n), adjacent, perMatch),
    kind: "lcs",
    n,
    sense: countUnmatched ? "min" : "max",
    neverNegative: true,
    tolerance: () => 0,
    value(p) {
      let matched = 0;
      for (let i = 0; i < ends.length; i += 2) matched += adjacent[p[ends[i]] * n + p[ends[i + 1]]];
      return constant + perMatch * matched;
    },
    quadraticForm() {
      const a = new Float64Array(n * n);
      for (const [u, v] of smaller.edges) a[u * n + v] = perMatch;
      return { a, b: Float64Array.from(adjacent), constant };
    },
  };
  return objective;
}

/** Positions are the vertices of the smaller graph, or of the first if they are equal in size. */
export function graphPair(first: Graph, second: Graph): SubgraphData {
  const [smaller, larger] = first.vertices <= second.vertices ? [first, second] : [second, first];
  return { type: "lcs", n: larger.vertices, smaller, larger, countUnmatched: false };
}
