import { startThreadsEarly } from "../../engine/workers.js";
import { defineCommand, PROBLEM_DETAILS } from "../command.js";
import {
  distanceFlag,
  LONG_RUN_FLAGS,
  operatorFlag,
  OUTPUT_FLAGS,
  PLAIN_FLAG,
  PROBLEM_FLAGS,
  RUN_FLAGS,
  SOLUTION_OUT_FLAG,
  switchFlag,
} from "../flags.js";

/** A walk over fewer elements is over before a thread has started. */
const SHORTEST_FOR_THREADS = 10;

export const fdcCommand = defineCommand({
  name: "fdc",
  usage: "[PROBLEM...]",
  takes: [0, Infinity],
  summary: "Exact fitness-distance correlation, up to n = 16",
  details: `Without a PROBLEM it computes the paper's table. ${PROBLEM_DETAILS}`,
  flags: {
    operator: operatorFlag("the paper's eight"),
    distance: distanceFlag("none besides the operators'"),
    "edit-distance": switchFlag("Use each operator's true edit distance"),
    "no-shortcuts": switchFlag("Visit every permutation, even where a symmetry makes that needless"),
    ...PLAIN_FLAG,
    ...PROBLEM_FLAGS,
    ...LONG_RUN_FLAGS,
    "optima-only": switchFlag("Stop once the optima are in the checkpoint"),
    ...RUN_FLAGS,
    ...SOLUTION_OUT_FLAG,
    ...OUTPUT_FLAGS,
  },
  examples: [
    ["fdc", "The paper's table"],
    ["fdc nug12.dat --operator swap --operator cycle:3", "Two operators on a QAPLIB instance"],
    ["fdc nug14.dat --checkpoint nug14.checkpoint", "A long run that can be resumed"],
  ],
  async run(words, flags) {
    if (!flags["dry-run"] && (flags.n ?? Infinity) >= SHORTEST_FOR_THREADS)
      startThreadsEarly(new URL("../../enumeration/moments-task.js", import.meta.url), flags.threads);
    const { runFdc } = await import("../run-fdc.js");
    await runFdc(words, flags);
  },
});
