import { startThreadsEarly } from "../../engine/workers.js";
import { defineCommand, PROBLEM_DETAILS } from "../command.js";
import {
  ANALYSIS_FLAGS,
  numberFlag,
  operatorFlag,
  OUTPUT_FLAGS,
  PROBLEM_FLAGS,
  RUN_FLAGS,
  SOLUTION_OUT_FLAG,
  switchFlag,
  textFlag,
} from "../flags.js";

export const analyzeCommand = defineCommand({
  name: "analyze",
  usage: "PROBLEM...",
  takes: [1, Infinity],
  summary: "What to run on a problem, or a set of them, what that gains, and why",
  details: `It names the best set-up for each length of run, and the best for each algorithm. Measures are exact up to n = 10 where the work fits, and sampled above. ${PROBLEM_DETAILS}`,
  flags: {
    operator: operatorFlag("all built-in ones, and mixes"),
    ...ANALYSIS_FLAGS,
    instances: numberFlag("instances", "So many instances of a random: problem, with one verdict"),
    "dry-run": switchFlag("Only give the plan and its time"),
    details: switchFlag("Show every race and measure, and the names in other frameworks"),
    graphml: textFlag("graphml", "Write each operator's local optima network into this folder"),
    ...PROBLEM_FLAGS,
    ...RUN_FLAGS,
    ...SOLUTION_OUT_FLAG,
    ...OUTPUT_FLAGS,
  },
  examples: [
    ["analyze berlin52.tsp", "One answer, and one for each algorithm"],
    ["analyze berlin52.tsp --against ga,reversal,ox", "What it gains over your own GA"],
    ["analyze berlin52.tsp --algorithm sa --evaluations 5e4", "Fitted to your own search"],
    ["analyze random:flowshop --instances 10", "One verdict for a class of problems"],
    ["analyze paper:qap --graphml networks", "Exact measures, and the networks for Gephi"],
  ],
  async run(words, flags) {
    if (!flags["dry-run"])
      startThreadsEarly(new URL("../../analysis/sampled/gain-levels.js", import.meta.url), flags.threads);
    const { runAnalysis } = await import("../run-analysis.js");
    await runAnalysis(words, flags);
  },
});
