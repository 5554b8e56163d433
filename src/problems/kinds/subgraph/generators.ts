import { InputError, wholeNumber } from "../../../support/errors.js";
import { type Random, randomPermutation } from "../../../random/random.js";
import { LARGEST_MATRIX } from "../../limits.js";
import type { Graph } from "../../objective.js";
import type { SubgraphData } from "./data.js";
import { simpleGraph } from "./graph.js";

/** The generalised Petersen graph G(n, k). The outer vertices are 0 to n - 1 and the inner ones follow. */
export function generalizedPetersen(n: number, k: number): Graph {
  wholeNumber("n of G(n, k)", n, 3, LARGEST_MATRIX / 2);
  wholeNumber(`k of G(${n}, k)`, k, 1, (n - 1) >> 1);
  const edges: [number, number][] = [];
  for (let i = 0; i < n; i++) edges.push([i, n + i], [i, (i + 1) % n], [n + i, n + ((i + k) % n)]);
  return simpleGraph({ vertices: 2 * n, edges });
}

/** G(n / 2, k), with the paper's k = 2 wherever the graph is large enough for it. */
export function petersenOn(vertices: number, k = vertices < 10 ? 1 : 2): Graph {
  if (vertices % 2 === 0 && vertices >= 6) return generalizedPetersen(vertices / 2, k);
  throw new InputError(`A generalised Petersen graph cannot have ${vertices} vertices. Give an even n of at least 6.`);
}

/** Each possible edge is present with probability one half. */
export function randomGraph(vertices: number, random: Random): Graph {
  const edges: [number, number][] = [];
  for (let u = 0; u < vertices; u++) for (let v = u + 1; v < vertices; v++) if (random.int(2) === 1) edges.push([u, v]);
  return { vertices, edges };
}

/** A graph against a randomly relabelled copy, with the unmatched edges as the cost. */
export function againstRelabelledCopy(graph: Graph, random: Random): SubgraphData {
  const label = randomPermutation(graph.vertices, random);
  const copy = simpleGraph({ vertices: graph.vertices, edges: graph.edges.map(([u, v]) => [label[u], label[v]]) });
  return { type: "lcs", n: graph.vertices, smaller: graph, larger: copy, countUnmatched: true };
}
