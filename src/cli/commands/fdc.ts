import { defineCommand, PROBLEM_DETAILS } from "../command.js";
import { distanceFlag, operatorFlag, OUTPUT_FLAGS, PROBLEM_FLAGS, RUN_FLAGS, switchFlag } from "../flags.js";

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
    plain: switchFlag("Bypass the SIMD kernel, to check it"),
    ...PROBLEM_FLAGS,
    ...RUN_FLAGS,
    ...OUTPUT_FLAGS,
  },
  examples: [
    ["fdc", "The paper's table"],
    ["fdc nug12.dat --operator swap --operator cycle:3", "Two operators on a QAPLIB instance"],
  ],
  async run(words, flags) {
    const { Session } = await import("../session.js");
    const { requestFdc, runFdc } = await import("../../landscape/fdc/fdc.js");
    const { withRunner } = await import("../../engine/runner.js");
    const { disagreements } = await import("../../views/fdc-view.js");
    const session = new Session(words, flags);
    const { options } = session;
    const requests = await Promise.all(
      (words.length ? words : ["paper:tsp", "paper:qap", "paper:lcs"]).map((w) => requestFdc(w, options)),
    );
    const results = await withRunner(options, async (runner) => {
      const r = [];
      for (const q of requests) r.push(await runFdc(q, runner));
      return r;
    });
    session.finish(results);
    if (disagreements(results).length > 0) process.exitCode = 1;
  },
});
