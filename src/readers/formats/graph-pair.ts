import { graphPair } from "../../problems/kinds/subgraph/objective.js";
import { optionsOfPart, type PairFormatDefinition } from "./definition.js";
import { readGraph } from "./graphs.js";

/** Two graphs, in any of their formats, for their largest common subgraph. */
export const GRAPH_PAIR: PairFormatDefinition = {
  prefix: "lcs",
  read(files, options) {
    const [first, second] = files.map((file, at) => ({
      ...file,
      ...readGraph(file.source, file.selector, optionsOfPart(options, at)),
    }));
    const [smaller, larger] = first.content.vertices <= second.content.vertices ? [first, second] : [second, first];
    second.source.assume(`Positions are the vertices of ${smaller.name}`);
    return {
      labels: larger.labels,
      positionLabels: smaller.labels,
      format: [...new Set([first.format, second.format])].join(" and "),
      content: graphPair(first.content, second.content),
    };
  },
};
