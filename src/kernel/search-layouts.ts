// Lays instances out as the files in assembly/search/ describe.
import { adjacencyMatrix, neighbourLists } from "../problems/kinds/subgraph/graph.js";
import { matrixOf, withoutDiagonal } from "../problems/matrix.js";
import { edgeLengthOf } from "../problems/kinds/tour/metrics.js";
import type { Graph, ProblemModel } from "../problems/model.js";
import { extentOf } from "../problems/rounding.js";

export type LayoutName = "SYMMETRIC_TOUR" | "DIRECTED_TOUR" | "ASSIGNMENT" | "SPARSE_GRAPH" | "DENSE_GRAPH";

export interface SearchLayout {
  readonly name: LayoutName;
  readonly parts: readonly ArrayBufferView[];
  readonly degree?: number;
  readonly edges?: number;
}

const LONGEST = 2000;
const LARGEST_DENSE_GRAPH = 128;
/** Up to here, following the edges is quicker than testing every vertex in lanes. */
const SPARSE_DEGREE = 6;

function tourLayout(matrix: Float64Array, n: number, symmetric: boolean): SearchLayout | undefined {
  const { integral, least, greatest } = extentOf(matrix);
  if (!integral || n * (greatest - least) >= 2 ** 31) return undefined;
  return { name: symmetric ? "SYMMETRIC_TOUR" : "DIRECTED_TOUR", parts: [Int32Array.from(matrix)] };
}

function assignmentLayout(a: Float64Array, b: Float64Array, n: number): SearchLayout | undefined {
  const [ofA, ofB] = [extentOf(a), extentOf(b)];
  const [weight, spread] = [Math.max(ofA.greatest, -ofA.least), ofB.greatest - ofB.least];
  // Entries and second differences must fit 16 bits, and the sums of one row 32.
  if (!ofA.integral || !ofB.integral || weight >= 2 ** 15 || spread >= 2 ** 14 || 6 * n * weight * spread >= 2 ** 31)
    return undefined;
  const stride = 2 * ((n + 3) & ~3);
  const pairs = new Int16Array(3 * n * stride);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const at = i * stride + 2 * j;
      pairs[at] = i === j ? 0 : a[i * n + j];
      pairs[at + 1] = i === j ? 0 : a[j * n + i];
      pairs[n * stride + at] = b[j * n + i];
      pairs[n * stride + at + 1] = b[i * n + j];
    }
  }
  return { name: "ASSIGNMENT", parts: [pairs, new Int32Array(n).map((_, i) => a[i * n + i])] };
}

function graphLayout(smaller: Graph, larger: Graph, n: number): SearchLayout {
  const { starts, neighbours } = neighbourLists(smaller, n);
  const greatestDegree = starts.reduce((most, start, i) => Math.max(most, start - (starts[i - 1] ?? 0)), 0);
  if (greatestDegree > SPARSE_DEGREE && n <= LARGEST_DENSE_GRAPH) {
    const sets = new Uint8Array(16 * LARGEST_DENSE_GRAPH);
    for (const [u, v] of larger.edges) {
      sets[16 * u + (v >> 3)] |= 1 << (v & 7);
      sets[16 * v + (u >> 3)] |= 1 << (u & 7);
    }
    return { name: "DENSE_GRAPH", parts: [sets, adjacencyMatrix(smaller, LARGEST_DENSE_GRAPH).map((edge) => -edge)] };
  }
  const degree = 3 * Math.ceil(greatestDegree / 3);
  const padded = new Int32Array(n * degree).fill(n);
  for (let vertex = 0; vertex < n; vertex++)
    padded.set(neighbours.subarray(starts[vertex], starts[vertex + 1]), vertex * degree);
  const edges = 4 * Math.ceil(smaller.edges.length / 4);
  const ends = new Int32Array(2 * edges).fill(n);
  ends.set(smaller.edges.flat());
  return { name: "SPARSE_GRAPH", parts: [padded, ends, adjacencyMatrix(larger, n + 1)], degree, edges };
}

/** Undefined where the kernel cannot hold the instance exactly. */
export function searchLayoutOf({ data, n, kind }: ProblemModel): SearchLayout | undefined {
  if (!data || n > LONGEST) return undefined;
  if (data.type === "tour-matrix") return tourLayout(withoutDiagonal(data.matrix, n), n, kind === "tsp");
  if (data.type === "tour-points") return tourLayout(matrixOf(n, edgeLengthOf(data.points, data.metric)), n, true);
  if (data.type === "qap") return assignmentLayout(data.a, data.b, n);
  return data.type === "lcs" ? graphLayout(data.smaller, data.larger, n) : undefined;
}
