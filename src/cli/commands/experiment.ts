import { defineCommand, PROBLEM_DETAILS } from "../command.js";
import {
  ACCEPT_TIES_FLAG,
  choiceListFlag,
  numberFlag,
  operatorFlag,
  OUTPUT_FLAGS,
  PLAIN_FLAG,
  PROBLEM_FLAGS,
  RUN_FLAGS,
  switchFlag,
  textFlag,
} from "../flags.js";

export const experimentCommand = defineCommand({
  name: "experiment",
  usage: "[PROBLEM...]",
  takes: [0, Infinity],
  summary: "Compare operators in a (1+1)-EA and in annealing",
  details: `Without a PROBLEM it runs the paper's four families. ${PROBLEM_DETAILS}`,
  flags: {
    operator: operatorFlag("the paper's ten"),
    algorithm: choiceListFlag("algorithm", ["ea", "sa"], "Search algorithm (default: both)"),
    evaluations: numberFlag("evaluations", "Longest run (default: 1e4; the paper's is 1e7)"),
    runs: numberFlag("runs", "Runs for each algorithm and operator (default: 50)"),
    baseline: textFlag("baseline", "Operator to test the others against (default: swap)"),
    ...ACCEPT_TIES_FLAG,
    details: switchFlag("Show every operator's figures, not only the digest"),
    "runs-out": textFlag("runs-out", "Also save every single run, as tidy CSV"),
    ...PLAIN_FLAG,
    ...PROBLEM_FLAGS,
    ...RUN_FLAGS,
    ...OUTPUT_FLAGS,
  },
  examples: [
    ["experiment", "The paper's experiments, to 10,000 evaluations"],
    ["experiment tai50a.dat --evaluations 1e5 --runs-out runs.csv", "Your own instance, with every run saved"],
  ],
  async run(words, flags) {
    const { Session } = await import("../session.js");
    const { experiment } = await import("../../search/experiment.js");
    const session = new Session(words, flags);
    const r = [];
    for (const w of words.length ? words : ["random:tsp", "random:qap", "random:lcs-random", "random:lcs-petersen"])
      r.push(...(await experiment(w, session.options)));
    session.finish(r);
  },
});
