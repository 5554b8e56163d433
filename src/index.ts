// The public API, listed by hand. Whatever is here is promised to users for good.

export * from "./core.js";

export { analyze, analyzeSet, experiment, loadResults } from "./narrowed.js";
export type {
  Advice,
  AdviceCell,
  Analysis,
  AnalyzeOptions,
  AnalyzeResult,
  AnalyzeSetOptions,
  Choice,
  ExperimentOptions,
  ExperimentResult,
  Grid,
  OmittedCell,
  Race,
  RaceEntry,
  Result,
  Safest,
  SetAdvice,
  SetAnalysis,
  VerdictResult,
} from "./narrowed.js";

export { loadProblem, type ProblemOptions } from "./readers/resolve.js";
export type { Progress, RunOptions } from "./engine/stage.js";

export type { Against, Answer, Comparison, Curve, Finalist, Margin, Overall } from "./analysis/advice/result.js";
export type { Convergence, Standing, Tested, Verdict } from "./analysis/advice/result.js";
export type { PresentSetUp } from "./analysis/present.js";
export type { SetUpNames } from "./algorithms/set-up.js";
export type { Feature, Gain, GainLevel, Inheritance } from "./analysis/result.js";
export type { OperatorLandscape, OptimaNetwork } from "./analysis/result.js";
export { calculus, type CalculusOptions, type CalculusResult } from "./theory/calculus/calculus.js";
export { diameter, type DiameterOptions, type DiameterResult } from "./theory/diameter/diameter.js";
export { type EvalOptions, type EvalResult, evaluate } from "./inspection/evaluate.js";
export { fdc, type FdcOptions } from "./enumeration/fdc.js";
export type { FdcResult } from "./enumeration/result.js";
export type { Estimate } from "./stats/estimate.js";

export { type Algorithm, type SearchAlgorithm, searchAlgorithms } from "./algorithms/registry.js";
export type { PartsOptions } from "./search/parts-options.js";
export {
  geneticAlgorithm,
  iteratedLocalSearch,
  onePlusOneEa,
  type SearchOptions,
  type SearchOutcome,
  type SearchResult,
  simulatedAnnealing,
} from "./search/single-run.js";

export type { ClaimPart } from "./reproduction/claims/findings.js";
export { type ClaimVerdict, judgePaperClaims } from "./reproduction/claims/verdicts.js";

export { codeFor, hasCode } from "./code/module.js";
export type { CodeSetUp } from "./code/request.js";
export type { CodeTarget } from "./code/targets.js";

export { renderReport, type Report } from "./output/report/report.js";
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
