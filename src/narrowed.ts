// The public edge of all that names an algorithm. Inside, that is any `SearchAlgorithm`. Programs were promised that it
// is an `Algorithm`, so here it is one unless they ask for more. scripts/public-api.js looks through these aliases.
import type { Algorithm, SearchAlgorithm } from "./algorithms/registry.js";
import type {
  Advice as WideAdvice,
  AdviceCell as WideAdviceCell,
  Choice as WideChoice,
  Grid as WideGrid,
  OmittedCell as WideOmittedCell,
  Safest as WideSafest,
  SetAdvice as WideSetAdvice,
  VerdictResult as WideVerdictResult,
} from "./analysis/advice/result.js";
import {
  analyze as wideAnalyze,
  analyzeSet as wideAnalyzeSet,
  type SetAnalysis as WideSetAnalysis,
} from "./analysis/analyze.js";
import type {
  AnalyzeOptions as WideAnalyzeOptions,
  AnalyzeSetOptions as WideAnalyzeSetOptions,
} from "./analysis/options.js";
import type {
  Analysis as WideAnalysis,
  AnalyzeResult as WideAnalyzeResult,
  Race as WideRace,
  RaceEntry as WideRaceEntry,
} from "./analysis/result.js";
import {
  experiment as wideExperiment,
  type ExperimentOptions as WideExperimentOptions,
} from "./experiment/experiment.js";
import type { ExperimentResult as WideExperimentResult } from "./experiment/result.js";
import type { Result as WideResult } from "./results/result.js";
import { loadResults as wideLoadResults } from "./results/stored.js";

// These keys hold the set-up that the advice is measured against, whichever algorithms were asked for.
type OfAnyAlgorithm = "against" | "convergence";

type Narrowed<Data, A> = Data extends SearchAlgorithm
  ? Extract<Data, A>
  : Data extends object
    ? { [Key in keyof Data]: Key extends OfAnyAlgorithm ? Data[Key] : Narrowed<Data[Key], A> }
    : Data;

type NarrowedOptions<Options, A extends SearchAlgorithm> = {
  [Key in keyof Options]: Key extends "algorithms"
    ? readonly A[] | Extract<Options[Key], undefined>
    : Key extends "onAdvice"
      ? ((choice: Choice<A>) => void) | Extract<Options[Key], undefined>
      : Options[Key];
};

type NarrowedGrid<Wide, Cell, A> = Omit<Narrowed<Wide, A>, "advice"> & { advice: Cell[] };

// A call takes the first signature that fits, while `ReturnType` and `Parameters` take the last.
type NarrowedCall<Call> = Call extends (problem: infer Given, options?: infer Options) => Promise<infer Answer>
  ? {
      (problem: Given, options?: NarrowedOptions<Options, Algorithm>): Promise<Narrowed<Answer, Algorithm>>;
      (problem: Given, options: Options): Promise<Answer>;
      (problem: Given, options?: NarrowedOptions<Options, Algorithm>): Promise<Narrowed<Answer, Algorithm>>;
    }
  : never;

type NarrowedLoad<Load extends typeof wideLoadResults> = {
  <A extends SearchAlgorithm = Algorithm>(...path: Parameters<Load>): Promise<Result<A>[]>;
  (...path: Parameters<Load>): Promise<Result[]>;
};

/** Which operator suits a problem, and why: advice for each algorithm and length of run, and the measures behind it. */
export const analyze = wideAnalyze as NarrowedCall<typeof wideAnalyze>;
/** Analyses several problems, or `instances` of a generated family, on one budget, and adds a verdict for the set. */
export const analyzeSet = wideAnalyzeSet as NarrowedCall<typeof wideAnalyzeSet>;
/** Runs each set-up many times over on one problem, with rank-sum tests. By default these are the paper's experiments. */
export const experiment = wideExperiment as NarrowedCall<typeof wideExperiment>;
/** Reads and checks saved results. Call `loadResults<SearchAlgorithm>` where they may hold `ga` or `ils`. */
export const loadResults = wideLoadResults as NarrowedLoad<typeof wideLoadResults>;

/** What `analyze` measures. */
export type AnalyzeOptions<A extends SearchAlgorithm = Algorithm> = NarrowedOptions<WideAnalyzeOptions, A>;
/** What `analyzeSet` takes. */
export type AnalyzeSetOptions<A extends SearchAlgorithm = Algorithm> = NarrowedOptions<WideAnalyzeSetOptions, A>;
/** What `experiment` runs. */
export type ExperimentOptions<A extends SearchAlgorithm = Algorithm> = NarrowedOptions<WideExperimentOptions, A>;

/** The grid of advice, algorithm by length. */
export type Grid<Cell extends WideChoice, A extends SearchAlgorithm = Algorithm> = NarrowedGrid<
  WideGrid<never>,
  Cell,
  A
>;
/** The advice for one instance in one cell. */
export type Advice<A extends SearchAlgorithm = Algorithm> = Narrowed<WideAdvice, A>;
/** One algorithm at one length of run. */
export type AdviceCell<A extends SearchAlgorithm = Algorithm> = Narrowed<WideAdviceCell, A>;
/** What `analyze` gives: a result with every key. */
export type Analysis<A extends SearchAlgorithm = Algorithm> = Narrowed<WideAnalysis, A>;
/** Which operator suits a problem, and the measures that explain it. */
export type AnalyzeResult<A extends SearchAlgorithm = Algorithm> = Narrowed<WideAnalyzeResult, A>;
/** What to use in one cell. */
export type Choice<A extends SearchAlgorithm = Algorithm> = Narrowed<WideChoice, A>;
/** All runs of one set-up on one problem, at one run length. */
export type ExperimentResult<A extends SearchAlgorithm = Algorithm> = Narrowed<WideExperimentResult, A>;
/** A cell that the budget could not pay for. */
export type OmittedCell<A extends SearchAlgorithm = Algorithm> = Narrowed<WideOmittedCell, A>;
/** The runs on which the ranking rests. */
export type Race<A extends SearchAlgorithm = Algorithm> = Narrowed<WideRace, A>;
/** One algorithm and operator in the race. */
export type RaceEntry<A extends SearchAlgorithm = Algorithm> = Narrowed<WideRaceEntry, A>;
/** The result of any command. `command` tells which. */
export type Result<A extends SearchAlgorithm = Algorithm> = Narrowed<WideResult, A>;
/** The operator whose worst cell is least bad. */
export type Safest<A extends SearchAlgorithm = Algorithm> = Narrowed<WideSafest, A>;
/** The advice for a set of instances in one cell. */
export type SetAdvice<A extends SearchAlgorithm = Algorithm> = Narrowed<WideSetAdvice, A>;
/** An analysis of each instance, and one verdict for them all. */
export type SetAnalysis<A extends SearchAlgorithm = Algorithm> = Narrowed<WideSetAnalysis, A>;
/** One answer for a set of instances. */
export type VerdictResult<A extends SearchAlgorithm = Algorithm> = Narrowed<WideVerdictResult, A>;
