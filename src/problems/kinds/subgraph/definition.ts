import { plural } from "../../../support/words.js";
import type { Graph } from "../../objective.js";
import { family, type KindDefinition, type SketchedMatrix } from "../definition.js";
import type { SubgraphData } from "./data.js";
import { againstRelabelledCopy, petersenOn, randomGraph } from "./generators.js";
import { adjacencyMatrix } from "./graph.js";
import { commonSubgraphSize } from "./objective.js";
import { graphLayout } from "./search-layout.js";

const MOST_DRAWN_EDGES = 150;
const MOST_DRAWN_VERTICES = 60;

function edgesOf(name: string, graph: Graph, labels: "labels" | "positionLabels"): SketchedMatrix {
  return {
    name,
    axes: ["Vertex", "Vertex"],
    labelledBy: [labels, labels],
    entries: adjacencyMatrix(graph, graph.vertices),
    height: graph.vertices,
  };
}

export const SUBGRAPH: KindDefinition<SubgraphData, "lcs"> = {
  type: "lcs",
  names: { lcs: "Largest common subgraph" },
  objective: ({ smaller, larger, countUnmatched }) => commonSubgraphSize(smaller, larger, countUnmatched),
  describe: ({ smaller, larger, countUnmatched }) =>
    `graphs of ${smaller.vertices} and ${plural(larger.vertices, "vertex", "vertices")}, ${countUnmatched ? "minimising the unmatched" : "maximising the common"} edges`,
  sketch: ({ n, smaller, larger }) =>
    n <= MOST_DRAWN_VERTICES && Math.max(smaller.edges.length, larger.edges.length) <= MOST_DRAWN_EDGES
      ? { graphs: [smaller, larger] }
      : {
          matrices: [
            edgesOf("Edges of the smaller graph", smaller, "positionLabels"),
            edgesOf("Edges of the larger graph", larger, "labels"),
          ],
        },
  searchLayout: ({ n, smaller, larger }) => graphLayout(smaller, larger, n),
  families: [
    family("random:lcs-random", 50, "Unmatched edges of a random graph against a relabelled copy", (n, random) =>
      againstRelabelledCopy(randomGraph(n, random), random),
    ),
    family("random:lcs-petersen", 50, "Unmatched edges of G(n/2, 2) against a relabelled copy", (n, random) =>
      againstRelabelledCopy(petersenOn(n), random),
    ),
  ],
};
