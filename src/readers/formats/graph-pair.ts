import { graphPair } from "../../problems/kinds/subgraph/objective.js";
import { splitSelector } from "../selection.js";
import type { PairFormatDefinition } from "./definition.js";
import { readGraph } from "./graphs.js";

/** Two graphs, in any of their formats, for their largest common subgraph. */
export const GRAPH_PAIR: PairFormatDefinition = {
  prefix: "lcs",
  read(names, open) {
    const [first, second] = names.map((name) => {
      const { path, selector } = splitSelector(name);
      const source = open(path);
      return { source, ...readGraph(source, selector) };
    });
    const [smaller, larger] = first.content.vertices <= second.content.vertices ? [first, second] : [second, first];
    second.source.assume(`Positions are the vertices of ${names[smaller === first ? 0 : 1]}`);
    return {
      labels: larger.labels,
      positionLabels: smaller.labels,
      format: [...new Set([first.format, second.format])].join(" and "),
      content: graphPair(first.content, second.content),
    };
  },
};
