// The public API, listed by hand. Whatever is here is promised to users for good.

export * from "./core.js";

export { loadProblem, type ProblemOptions } from "./inputs/resolve.js";
export type { Progress, RunOptions } from "./engine/stage.js";

export { analyze, type AnalyzeOptions } from "./landscape/analysis/analyze.js";
export type { AnalyzeResult, OperatorLandscape, OptimaNetwork } from "./landscape/analysis/result.js";
export { calculus, type CalculusOptions, type CalculusResult } from "./landscape/calculus/calculus.js";
export { diameter, type DiameterOptions, type DiameterResult } from "./landscape/diameter/diameter.js";
export { type EvalOptions, type EvalResult, evaluate } from "./landscape/evaluate.js";
export { fdc, type FdcOptions } from "./landscape/fdc/fdc.js";
export type { FdcResult } from "./landscape/fdc/result.js";
export type { Estimate } from "./stats/estimate.js";

export type { Algorithm } from "./search/algorithms.js";
export type { ExperimentResult } from "./search/experiment-result.js";
export { experiment, type ExperimentOptions } from "./search/experiment.js";
export { onePlusOneEa, type SearchOptions, type SearchResult, simulatedAnnealing } from "./search/search.js";

export { renderReport, type Report } from "./report/report.js";
export type { Result } from "./results/result.js";
export { loadResults } from "./results/stored.js";
export { type Format, formatResults } from "./views/format.js";
export { toGraphMl } from "./views/graphml.js";
