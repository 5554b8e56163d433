import type { AnalyzeResult } from "../landscape/analysis/result.js";
import type { CalculusResult } from "../landscape/calculus/calculus.js";
import type { ListResult } from "../landscape/catalogue.js";
import type { DistanceResult } from "../landscape/compare.js";
import type { DiameterResult } from "../landscape/diameter/diameter.js";
import type { EvalResult } from "../landscape/evaluate.js";
import type { FdcResult } from "../landscape/fdc/result.js";
import type { ExperimentResult } from "../search/experiment-result.js";
import { analyzeView } from "./analyze-view.js";
import { calculusView } from "./calculus-view.js";
import { diameterView } from "./diameter-view.js";
import { distanceView } from "./distance-view.js";
import { evalView } from "./eval-view.js";
import { experimentView } from "./experiment-view.js";
import { fdcView } from "./fdc-view.js";
import { listView } from "./list-view.js";
import type { View } from "./table.js";

/** The result of any command. `command` tells which. */
export type Result =
  | AnalyzeResult
  | CalculusResult
  | DiameterResult
  | DistanceResult
  | EvalResult
  | ExperimentResult
  | FdcResult
  | ListResult;

export type ResultOf<Command extends Result["command"]> = Extract<Result, { command: Command }>;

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

export function isResultCommand(command: unknown): command is Result["command"] {
  return typeof command === "string" && Object.hasOwn(VIEWS, command);
}

/** The results must be of one command. */
export function viewOf(results: readonly Result[], details = false): View {
  return (VIEWS[results[0].command] as (results: readonly Result[], details: boolean) => View)(results, details);
}
