import type { VerdictResult } from "../analysis/advice/result.js";
import type { AnalyzeResult } from "../analysis/result.js";
import type { CalculusResult } from "../theory/calculus/calculus.js";
import type { ListResult } from "../inspection/catalogue.js";
import type { DistanceResult } from "../inspection/compare.js";
import type { DiameterResult } from "../theory/diameter/diameter.js";
import type { EvalResult } from "../inspection/evaluate.js";
import type { FdcResult } from "../enumeration/result.js";
import type { ExperimentResult } from "../experiment/result.js";

/** The result of any command. `command` tells which. */
export type Result =
  | AnalyzeResult
  | CalculusResult
  | DiameterResult
  | DistanceResult
  | EvalResult
  | ExperimentResult
  | FdcResult
  | ListResult
  | VerdictResult;

export type ResultOf<Command extends Result["command"]> = Extract<Result, { command: Command }>;

export function resultsOf<Command extends Result["command"]>(
  command: Command,
  results: readonly Result[],
): ResultOf<Command>[] {
  return results.filter((result): result is ResultOf<Command> => result.command === command);
}
