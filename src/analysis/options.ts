import { type SearchAlgorithm, checkedAlgorithms } from "../algorithms/registry.js";
import type { RunOptions } from "../engine/stage.js";
import type { Operator } from "../operators/model.js";
import type { Permutation } from "../permutation/permutation.js";
import type { ProblemModel } from "../problems/model.js";
import type { ProblemOptions } from "../readers/resolve.js";
import type { PartsOptions } from "../search/parts-options.js";
import { MOST_EVALUATIONS, MOST_RUNS } from "../search/single-run.js";
import { InputError, wholeNumber } from "../support/errors.js";
import type { Choice } from "./advice/result.js";
import { MOST_SAMPLES } from "./budget.js";
import { LONGEST_COST_ATLAS } from "./exact/cost-atlas.js";
import type { PresentSetUp } from "./present.js";
import type { AnalyzeResult } from "./result.js";

/** What `analyze` measures. Sizes that are not given are fitted to the problem, the same on any machine. */
export interface AnalyzeOptions extends ProblemOptions, PartsOptions, RunOptions {
  /** The only candidates. By default, all built-in operators and mixes of the promising ones. */
  operators?: readonly (string | Operator)[];
  /** The algorithms to advise on. By default the (1+1)-EA and annealing. */
  algorithms?: readonly SearchAlgorithm[];
  /** What you run now, such as `"ga,swap,pmx"` or `"sa,reversal"`. By default that GA, the textbook one. */
  against?: string | PresentSetUp;
  /** The most calls of `evaluate` over the whole analysis. It replaces the default limit, which is one of time. */
  budget?: number;
  /** Hears of each cell of the advice as soon as it is decided. */
  onAdvice?: (choice: Choice) => void;
  /** Enumerates wherever that is possible, however long it takes, up to n = 11. */
  exact?: boolean;
  /** Samples every measure, with this many random moves for each operator. */
  sample?: number;
  /** Descents for each operator, where they are sampled. */
  descents?: number;
  /** A known good solution, as a file or counted from 0, for sampled FDC to measure against. */
  solution?: string | Permutation;
  /** The longest run to advise on; a tenth and a hundredth of it are tried too. By default 10^6. */
  evaluations?: number;
  /** The most runs of one candidate in one cell, in screening and again afterwards. By default 24. */
  runs?: number;
  /** Lets the EA keep a mutant that ties. */
  acceptTies?: boolean;
  /** Keeps every node and edge of each local optima network, not only the best part. */
  wholeNetworks?: boolean;
}

/** What `analyzeSet` takes. */
export interface AnalyzeSetOptions extends AnalyzeOptions {
  /** So many instances of each generated family, with the seeds from `seed` upwards. */
  instances?: number;
}

export const LEAST_BUDGET = 300;

export function checkedSettings({ name, n }: ProblemModel, options: AnalyzeOptions): AnalyzeResult["settings"] {
  const { exact, sample, solution } = options;
  if (exact && sample !== undefined) throw new InputError("--exact and --sample exclude each other. Give one of them.");
  if (exact && n > LONGEST_COST_ATLAS) {
    throw new InputError(
      `${name} has n = ${n}, and exact analysis holds all n! permutations only up to n = ${LONGEST_COST_ATLAS}. Drop --exact; "permscape fdc" is exact to n = 16.`,
    );
  }
  const ranges = {
    sample: [10, MOST_SAMPLES],
    descents: [2, 1_000_000],
    evaluations: [1, MOST_EVALUATIONS],
    runs: [2, MOST_RUNS],
    budget: [LEAST_BUDGET, Number.MAX_SAFE_INTEGER],
  } as const;
  const settings: AnalyzeResult["settings"] = {
    ...(exact && { exact }),
    ...(options.algorithms && { algorithms: checkedAlgorithms(options.algorithms) }),
    ...(typeof solution === "string" && { solution }),
  };
  for (const key of ["sample", "descents", "evaluations", "runs", "budget"] as const) {
    if (options[key] !== undefined) settings[key] = wholeNumber(key, options[key], ranges[key][0], ranges[key][1]);
  }
  return settings;
}
