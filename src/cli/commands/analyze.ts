import { defineCommand, PROBLEM_DETAILS } from "../command.js";
import {
  ANALYSIS_FLAGS,
  operatorFlag,
  OUTPUT_FLAGS,
  PROBLEM_FLAGS,
  RUN_FLAGS,
  switchFlag,
  textFlag,
} from "../flags.js";

export const analyzeCommand = defineCommand({
  name: "analyze",
  usage: "PROBLEM",
  takes: [1, 1],
  summary: "Which operator suits a problem, and why, at any size",
  details: `Measures are exact up to n = 10 where the work fits, and sampled above. ${PROBLEM_DETAILS}`,
  flags: {
    operator: operatorFlag("the paper's eight"),
    ...ANALYSIS_FLAGS,
    details: switchFlag("Show each sampled figure's 95% interval"),
    graphml: textFlag("graphml", "Write each operator's local optima network into this folder"),
    ...PROBLEM_FLAGS,
    ...RUN_FLAGS,
    ...OUTPUT_FLAGS,
  },
  examples: [
    ["analyze berlin52.tsp", "Rank the paper's eight operators"],
    ["analyze paper:qap --graphml networks", "Exact measures, and the networks for Gephi"],
  ],
  async run(words, flags) {
    const { Session } = await import("../session.js");
    const { analyze } = await import("../../analysis/analyze.js");
    const { networkPaths, saveNetworks, withBestParts } = await import("../networks.js");
    const session = new Session(words, flags);
    const { graphml } = flags;
    if (graphml !== undefined) session.willWrite(await networkPaths(graphml, flags.operator));
    const result = await analyze(words[0], { ...session.options, wholeNetworks: graphml !== undefined });
    session.finish([withBestParts(result)]);
    if (graphml !== undefined) saveNetworks(result, graphml);
  },
});
