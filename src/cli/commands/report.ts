import { defineCommand, PROBLEM_DETAILS } from "../command.js";
import { ANALYSIS_FLAGS, operatorFlag, PROBLEM_FLAGS, RUN_FLAGS, switchFlag, textFlag } from "../flags.js";

export const reportCommand = defineCommand({
  name: "report",
  usage: "[PROBLEM or RESULT.json ...]",
  takes: [0, Infinity],
  summary: "Write an HTML page of charts",
  details: `Without an argument it reproduces the paper, with experiments to --evaluations (default: 1e5). Saved results are drawn without computing again. ${PROBLEM_DETAILS}`,
  flags: {
    out: textFlag("out", "The page, or its folder (default: reports/)"),
    figures: textFlag("figures", "Also write each chart as SVG into this folder"),
    experiments: textFlag("experiments", "Saved runs for the paper's report, as in reports/paper-experiments.json"),
    json: switchFlag("Print the results that were drawn"),
    operator: operatorFlag("all built-in ones, and mixes"),
    ...ANALYSIS_FLAGS,
    ...PROBLEM_FLAGS,
    ...RUN_FLAGS,
  },
  examples: [
    ["report berlin52.tsp --figures figures", "One problem, with SVG files for a paper"],
    ["report a.json b.json --out both.html", "Two saved analyses, side by side"],
  ],
  async run(words, flags) {
    const { writeReport } = await import("../write-report.js");
    await writeReport(words, flags);
  },
});
