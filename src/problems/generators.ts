import { wholeNumber } from "../support/errors.js";
import { inverse } from "../permutation/permutation.js";
import { type Random, randomPermutation } from "../random/random.js";
import { simpleGraph } from "./kinds/subgraph/graph.js";
import { LARGEST_MATRIX } from "./limits.js";
import { matrixOf } from "./matrix.js";
import type { Graph, Metric, ProblemData } from "./model.js";

/** Uniform whole numbers from 1 to `greatest`, with a zero diagonal. */
function randomMatrix(n: number, greatest: number, random: Random): Float64Array {
  return matrixOf(n, (i, j) => (i === j ? 0 : 1 + random.int(greatest)));
}

export function randomTour(n: number, symmetric: boolean, random: Random): ProblemData {
  const drawn = randomMatrix(n, 1000, random);
  const matrix = symmetric ? matrixOf(n, (i, j) => drawn[Math.min(i, j) * n + Math.max(i, j)]) : drawn;
  return { type: "tour-matrix", n, matrix };
}

export function randomAssignment(n: number, random: Random): ProblemData {
  return { type: "qap", n, a: randomMatrix(n, 50, random), b: randomMatrix(n, 50, random) };
}

export function randomOrdering(n: number, random: Random): ProblemData {
  return { type: "lop", n, matrix: randomMatrix(n, 100, random) };
}

export function randomFlowShop(n: number, machines: number, random: Random): ProblemData {
  return {
    type: "flowshop",
    n,
    machines,
    timesByJob: Float64Array.from({ length: n * machines }, () => 1 + random.int(99)),
  };
}

/** Cities spaced evenly round a circle of radius 10. */
export function circle(n: number, metric: Metric): ProblemData {
  const coordinates = new Float64Array(2 * n);
  for (let i = 0; i < n; i++) {
    coordinates[2 * i] = 10 * Math.cos((2 * Math.PI * i) / n);
    coordinates[2 * i + 1] = 10 * Math.sin((2 * Math.PI * i) / n);
  }
  return { type: "tour-points", n, points: { dimensions: 2, coordinates }, metric };
}

/** Under `optimum`, the largest cost meets the smallest distance, the next the next, and so on. */
export function plantAssignment(costs: Float64Array, optimum: ArrayLike<number>): ProblemData {
  const n = optimum.length;
  const facilityAt = inverse(optimum);
  const b = matrixOf(n, (x, y) => (x === y ? 0 : n * (n - 1) + 1 - costs[facilityAt[x] * n + facilityAt[y]]));
  return { type: "qap", n, a: costs, b };
}

/** The paper's QAP with a known optimum (section 3.3.2), at any size. */
export function plantedAssignment(n: number, random: Random): ProblemData {
  const shuffled = randomPermutation(n * (n - 1), random);
  let used = 0;
  return plantAssignment(
    matrixOf(n, (i, j) => (i === j ? 0 : 1 + shuffled[used++])),
    randomPermutation(n, random),
  );
}

/** The generalised Petersen graph G(n, k). The outer vertices are 0 to n - 1 and the inner ones follow. */
export function generalizedPetersen(n: number, k: number): Graph {
  wholeNumber("n of G(n, k)", n, 3, LARGEST_MATRIX / 2);
  wholeNumber(`k of G(${n}, k)`, k, 1, (n - 1) >> 1);
  const edges: [number, number][] = [];
  for (let i = 0; i < n; i++) edges.push([i, n + i], [i, (i + 1) % n], [n + i, n + ((i + k) % n)]);
  return simpleGraph({ vertices: 2 * n, edges });
}

/** Each possible edge is present with probability one half. */
export function randomGraph(vertices: number, random: Random): Graph {
  const edges: [number, number][] = [];
  for (let u = 0; u < vertices; u++) for (let v = u + 1; v < vertices; v++) if (random.int(2) === 1) edges.push([u, v]);
  return { vertices, edges };
}

/** A graph against a randomly relabelled copy, with the unmatched edges as the cost. */
export function againstRelabelledCopy(graph: Graph, random: Random): ProblemData {
  const label = randomPermutation(graph.vertices, random);
  const copy = simpleGraph({ vertices: graph.vertices, edges: graph.edges.map(([u, v]) => [label[u], label[v]]) });
  return { type: "lcs", n: graph.vertices, smaller: graph, larger: copy, countUnmatched: true };
}

/** Positions are the vertices of the smaller graph, or of the first if they are equal in size. */
export function graphPair(first: Graph, second: Graph): ProblemData {
  const [smaller, larger] = first.vertices <= second.vertices ? [first, second] : [second, first];
  return { type: "lcs", n: larger.vertices, smaller, larger, countUnmatched: false };
}
