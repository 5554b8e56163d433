// Lays an instance out as kernel/assembly/search/subgraph.ts describes.
import type { Graph } from "../../objective.js";
import type { SearchLayout } from "../../search-layout.js";
import { adjacencyMatrix, neighbourLists } from "./graph.js";

const LARGEST_DENSE_GRAPH = 128;
/** Up to here, following the edges is quicker than testing every vertex in lanes. */
const SPARSE_DEGREE = 6;

export function graphLayout(smaller: Graph, larger: Graph, n: number): SearchLayout {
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
  const offsets = [padded, ends].map((positions) => positions.map((position) => 4 * position));
  return { name: "SPARSE_GRAPH", parts: [adjacencyMatrix(larger, n + 1), ...offsets], degree, edges };
}
