import type { Result, ResultOf } from "../results/result.js";
import { analyzeView } from "./analyze-view.js";
import { calculusView } from "./calculus-view.js";
import { diameterView } from "./diameter-view.js";
import { distanceView } from "./distance-view.js";
import { evalView } from "./eval-view.js";
import { experimentView } from "./experiment-view.js";
import { fdcView } from "./fdc-view.js";
import { listView } from "./list-view.js";
import type { View } from "./table.js";

const VIEWS: { [Command in Result["command"]]: (results: readonly ResultOf<Command>[], details: boolean) => View } = {
  analyze: analyzeView,
  calculus: calculusView,
  diameter: diameterView,
  distance: distanceView,
  eval: evalView,
  experiment: experimentView,
  fdc: fdcView,
  list: listView,
};

/** The results must be of one command. */
export function viewOf(results: readonly Result[], details = false): View {
  return (VIEWS[results[0].command] as (results: readonly Result[], details: boolean) => View)(results, details);
}
