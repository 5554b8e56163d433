import type { AnalyzeResult } from "../landscape/analysis/result.js";
import type { CalculusResult } from "../landscape/calculus/calculus.js";
import type { ListResult } from "../landscape/catalogue.js";
import type { DistanceResult } from "../landscape/compare.js";
import type { DiameterResult } from "../landscape/diameter/diameter.js";
import type { EvalResult } from "../landscape/evaluate.js";
import type { FdcResult } from "../landscape/fdc/result.js";
import type { ExperimentResult } from "../search/experiment-result.js";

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

export function resultsOf<Command extends Result["command"]>(
  command: Command,
  results: readonly Result[],
): ResultOf<Command>[] {
  return results.filter((result): result is ResultOf<Command> => result.command === command);
}
