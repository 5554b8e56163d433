import { defineCommand, PROBLEM_DETAILS } from "../command.js";
import { distanceFlag, numberFlag, operatorFlag, OUTPUT_FLAGS, PROBLEM_FLAGS, RUN_FLAGS } from "../flags.js";

export const calculusCommand = defineCommand({
  name: "calculus",
  usage: "[PROBLEM]",
  takes: [0, 1],
  summary: "The mean change that one move makes",
  details: `With a PROBLEM it also gives the mean absolute change of the objective. ${PROBLEM_DETAILS}`,
  flags: {
    operator: operatorFlag("the paper's eight"),
    distance: distanceFlag("exact-match and cyclic-edge"),
    sample: numberFlag("sample", "Estimate from this many moves, even what could be exact"),
    ...PROBLEM_FLAGS,
    n: numberFlag("n", "Permutation length (default: 10, or the problem's)"),
    ...RUN_FLAGS,
    ...OUTPUT_FLAGS,
  },
  examples: [
    ["calculus --n 1000", "Exact values beside the paper's limits"],
    ["calculus paper:qap", "What each move does to a real objective"],
  ],
  async run(words, flags) {
    const { Session } = await import("../session.js");
    const { calculusView } = await import("../../output/tables/calculus.js");
    const { calculus } = await import("../../theory/calculus/calculus.js");
    const session = new Session(words, flags);
    session.finish(await calculus({ ...session.options, problem: words.at(0) }), calculusView);
  },
});
