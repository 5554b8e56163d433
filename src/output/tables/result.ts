import type { Result, ResultOf } from "../../results/result.js";
import { analyzeView } from "./analyze.js";
import { calculusView } from "./calculus.js";
import { diameterView } from "./diameter.js";
import { distanceView } from "./distance.js";
import { evalView } from "./eval.js";
import { experimentView } from "./experiment.js";
import { fdcView } from "./fdc.js";
import { listView } from "./list.js";
import { withReadings } from "./readings.js";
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

/** The view of whichever command gave the results, which must all be of one. */
export function commandView(results: readonly Result[], details: boolean): View {
  return (VIEWS[results[0].command] as (results: readonly Result[], details: boolean) => View)(results, details);
}

export function viewOf(results: readonly Result[], details = false): View {
  return withReadings(results, commandView(results, details));
}
