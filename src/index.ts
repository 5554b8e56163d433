// The public API, listed by hand. Whatever is here is promised to users for good.

export * from "./core.js";

export { loadProblem, type ProblemOptions } from "./readers/resolve.js";
export type { Progress, RunOptions } from "./engine/stage.js";

export type {
  Advice,
  AdviceCell,
  Choice,
  Grid,
  Margin,
  OmittedCell,
  Safest,
  SetAdvice,
  Standing,
  VerdictResult,
  Tested,
  Verdict,
} from "./analysis/advice/result.js";
export { analyze, analyzeSet, type SetAnalysis } from "./analysis/analyze.js";
export type { Analysis, Feature, Gain, GainLevel, Inheritance } from "./analysis/result.js";
export type { AnalyzeOptions, AnalyzeSetOptions } from "./analysis/options.js";
export type { AnalyzeResult, OperatorLandscape, OptimaNetwork } from "./analysis/result.js";
export { calculus, type CalculusOptions, type CalculusResult } from "./theory/calculus/calculus.js";
export { diameter, type DiameterOptions, type DiameterResult } from "./theory/diameter/diameter.js";
export { type EvalOptions, type EvalResult, evaluate } from "./inspection/evaluate.js";
export { fdc, type FdcOptions } from "./enumeration/fdc.js";
export type { FdcResult } from "./enumeration/result.js";
export type { Estimate } from "./stats/estimate.js";

export type { Algorithm } from "./algorithms/registry.js";
export type { ExperimentResult } from "./experiment/result.js";
export { experiment, type ExperimentOptions } from "./experiment/experiment.js";
export type { PartsOptions } from "./search/parts-options.js";
export { onePlusOneEa, type SearchOptions, type SearchResult, simulatedAnnealing } from "./search/single-run.js";

export type { ClaimPart } from "./reproduction/claims/findings.js";
export { type ClaimVerdict, judgePaperClaims } from "./reproduction/claims/verdicts.js";

export { renderReport, type Report } from "./output/report/report.js";
export type { Result } from "./results/result.js";
export { loadResults } from "./results/stored.js";
export type { Format } from "./output/format.js";
export { formatResults } from "./output/render.js";
export { toGraphMl } from "./output/styles/graphml.js";

// The parts of those options and results.
export type {
  DescentRule,
  InstancePicture,
  JointHistogram,
  Level,
  MoveFigures,
  OptimaFigures,
  OptimaGroup,
  Race,
  RaceEntry,
} from "./analysis/result.js";
export type { FdcDetail, FdcReading, FdcShortcut } from "./enumeration/result.js";
export type { ListResult } from "./inspection/catalogue.js";
export type { DistanceResult } from "./inspection/compare.js";
export type { PaperDiameter, PaperRate } from "./paper/closed-forms.js";
export type { ProblemKind } from "./problems/kinds/registry.js";
export type { MissingEdges } from "./problems/missing-edges.js";
export type { LabelledSolution } from "./problems/stops.js";
export type { ProblemSummary } from "./problems/model.js";
export type { Naming } from "./problems/naming.js";
export type { ScheduleObjective, VariantOptions } from "./problems/variant.js";
export type { ReadingOptions } from "./readers/given-options.js";
export type { ColumnsByRole } from "./readers/named-columns.js";
export type { MatrixKind } from "./readers/reading.js";
export type { Bins } from "./stats/bins.js";
export type { ChangeDetail } from "./theory/calculus/calculus.js";
export type { Counterexample } from "./theory/diameter/census.js";
export type { DistanceCheck } from "./theory/diameter/diameter.js";
export type { TriangleCheck, TriangleViolation } from "./theory/diameter/triangle.js";
