import type { ProblemSummary } from "../../problems/model.js";
import { distinct } from "../../support/grouping.js";
import type { Result, ResultOf } from "../../results/result.js";
import { analyzeView } from "./analyze.js";
import { calculusView } from "./calculus.js";
import { diameterView } from "./diameter.js";
import { distanceView } from "./distance.js";
import { evalView } from "./eval.js";
import { experimentView } from "./experiment.js";
import { fdcView } from "./fdc.js";
import { listView } from "./list.js";
import type { View } from "../table.js";

const VIEWS: { [Command in Result["command"]]: (results: readonly ResultOf<Command>[], details: boolean) => View } = {
  analyze: analyzeView,
  calculus: calculusView,
  diameter: diameterView,
  distance: distanceView,
  eval: evalView,
  experiment: experimentView,
  fdc: fdcView,
  list: listView,
  verdict: analyzeView,
};

/** The command that gives a result. A verdict comes with the analyses that it sums up. */
export function commandOf({ command }: Result): Result["command"] {
  return command === "verdict" ? "analyze" : command;
}

/** One line for each file, which says how it was read. */
export function readingLines(results: readonly object[]): string[] {
  type Read = Partial<Pick<ProblemSummary, "problem" | "reading">>;
  const about = results as readonly (Read & { objective?: Read; readings?: Read[] })[];
  const summaries = about.flatMap((result) => result.readings ?? [result.objective ?? result]);
  return distinct(summaries.flatMap(({ problem, reading }) => (reading ? [`Read ${problem} as ${reading}.`] : [])));
}

/** The results must be of one command. */
export function viewOf(results: readonly Result[], details = false): View {
  const view = (VIEWS[results[0].command] as (results: readonly Result[], details: boolean) => View)(results, details);
  return { ...view, lead: [...readingLines(results), ...(view.lead ?? [])] };
}
