import { startThreadsEarly } from "../../engine/workers.js";
import { defineCommand, PROBLEM_DETAILS } from "../command.js";
import {
  ACCEPT_TIES_FLAG,
  algorithmFlag,
  EXPERIMENT_OUTPUT_FLAGS,
  LONG_RUN_FLAGS,
  numberFlag,
  operatorFlag,
  OUTPUT_FLAGS,
  PARTS_FLAGS,
  PLAIN_FLAG,
  PROBLEM_FLAGS,
  RUN_FLAGS,
  textFlag,
} from "../flags.js";

export const experimentCommand = defineCommand({
  name: "experiment",
  usage: "[PROBLEM...]",
  takes: [0, Infinity],
  summary: "Compare operators and crossovers in search algorithms",
  details: `Without a PROBLEM it runs the paper's four families. ${PROBLEM_DETAILS}`,
  flags: {
    operator: operatorFlag("the paper's ten; for the GA, swap"),
    algorithm: algorithmFlag("Search algorithm"),
    ...PARTS_FLAGS,
    evaluations: numberFlag("evaluations", "Longest run (default: 1e4; the paper's is 1e7)"),
    runs: numberFlag("runs", "Runs for each set-up (default: 50)"),
    baseline: textFlag("baseline", "Operator to test the others against (default: swap)"),
    ...ACCEPT_TIES_FLAG,
    ...PLAIN_FLAG,
    ...PROBLEM_FLAGS,
    ...LONG_RUN_FLAGS,
    ...RUN_FLAGS,
    ...EXPERIMENT_OUTPUT_FLAGS,
    ...OUTPUT_FLAGS,
  },
  examples: [
    ["experiment", "The paper's experiments, to 10,000 evaluations"],
    ["experiment tai50a.dat --evaluations 1e5 --runs-out runs.csv", "Your own instance, with every run saved"],
    ["experiment berlin52.tsp --algorithm ga", "Every crossover against none"],
  ],
  async run(words, flags) {
    // Runs are made on workers, so this thread does not count among those that are wanted.
    if (!flags["dry-run"])
      startThreadsEarly(new URL("../../search/runs-task.js", import.meta.url), 1 + (flags.threads ?? Infinity));
    const [{ Session }, { runLong }, { experimentView }, { resultsOf }, { experimentJob }] = await Promise.all([
      import("../session.js"),
      import("../long-run.js"),
      import("../../output/tables/experiment.js"),
      import("../../results/result.js"),
      import("../../jobs/experiment-job.js"),
    ]);
    const session = new Session(words, flags);
    const results = await runLong(await experimentJob(words, session.options), flags, session);
    session.finish(resultsOf("experiment", results), experimentView);
  },
});
