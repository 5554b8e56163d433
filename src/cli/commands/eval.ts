import { defineCommand, PROBLEM_DETAILS } from "../command.js";
import { OUTPUT_FLAGS, PROBLEM_FLAGS, textFlag } from "../flags.js";

export const evalCommand = defineCommand({
  name: "eval",
  usage: "PROBLEM",
  takes: [1, 1],
  summary: "Show how a problem was read, and a solution's objective",
  details: PROBLEM_DETAILS,
  flags: {
    solution: textFlag("solution", "A tour, a QAPLIB solution, or a list of numbers or labels (default: the identity)"),
    ...PROBLEM_FLAGS,
    ...OUTPUT_FLAGS,
  },
  examples: [["eval berlin52.tsp --solution berlin52.opt.tour", "Check the reading against a published optimum"]],
  async run(words, flags) {
    const { Session } = await import("../session.js");
    const { evalView } = await import("../../output/tables/eval.js");
    const { evaluate } = await import("../../inspection/evaluate.js");
    const session = new Session(words, flags);
    session.finish([await evaluate(words[0], session.options)], evalView);
  },
});
