import { InputError, shown, wholeNumber } from "../../../support/errors.js";
import { LARGEST_MATRIX } from "../../limits.js";
import type { Graph, Problem } from "../../model.js";
import { problemOfData } from "../../registry.js";
import { simpleGraph } from "./graph.js";
import { graphPair } from "./objective.js";

function checkedGraph(name: string, graph: Graph): Graph {
  const vertices = wholeNumber(`${name}.vertices`, graph?.vertices, 1, LARGEST_MATRIX);
  if (!Array.isArray(graph.edges))
    throw new InputError(`${name}.edges is ${shown(graph.edges)}. Give an array of pairs.`);
  for (const edge of graph.edges as Graph["edges"])
    for (const end of [0, 1]) wholeNumber(`A vertex of ${name}`, edge?.[end], 0, vertices - 1);
  return simpleGraph(graph);
}

/** Vertex i of the smaller graph goes to vertex p[i] of the larger, and the edges that match are maximised. */
export function commonSubgraph(first: Graph, second: Graph, name = "lcs"): Problem {
  return problemOfData(name, graphPair(checkedGraph("first", first), checkedGraph("second", second)));
}
