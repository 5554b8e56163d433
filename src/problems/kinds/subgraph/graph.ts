import type { Graph } from "../../objective.js";

/** The graph without loops, with each edge once and its lower end first. */
export function simpleGraph({ vertices, edges }: Graph): Graph {
  const keys = new Set<number>();
  for (const [u, v] of edges) if (u !== v) keys.add(Math.min(u, v) * vertices + Math.max(u, v));
  return { vertices, edges: Array.from(keys, (key) => [Math.floor(key / vertices), key % vertices]) };
}

/** An n by n table of 0 and 1. Vertices past the graph's own are isolated. */
export function adjacencyMatrix({ edges }: Graph, n: number): Uint8Array {
  const adjacent = new Uint8Array(n * n);
  for (const [u, v] of edges) adjacent[u * n + v] = adjacent[v * n + u] = 1;
  return adjacent;
}

/** The neighbours of vertex v are `neighbours[starts[v]]` up to `neighbours[starts[v + 1]]`. */
export interface NeighbourLists {
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

export function neighbourLists({ edges }: Graph, n: number): NeighbourLists {
  const lists = Array.from({ length: n }, (): number[] => []);
  for (const [u, v] of edges) {
    lists[u].push(v);
    lists[v].push(u);
  }
  const starts = new Int32Array(n + 1);
  for (const [vertex, list] of lists.entries()) starts[vertex + 1] = starts[vertex] + list.length;
  return { starts, neighbours: Int32Array.from(lists.flat()) };
}
