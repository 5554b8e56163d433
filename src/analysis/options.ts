import type { RunOptions } from "../engine/stage.js";
import type { Operator } from "../operators/model.js";
import type { Permutation } from "../permutation/permutation.js";
import type { ProblemModel } from "../problems/model.js";
import type { ProblemOptions } from "../readers/resolve.js";
import { MOST_EVALUATIONS, MOST_RUNS } from "../search/single-run.js";
import { InputError, wholeNumber } from "../support/errors.js";
import { MOST_SAMPLES } from "./budget.js";
import { LONGEST_COST_ATLAS } from "./exact/cost-atlas.js";
import type { AnalyzeResult } from "./result.js";

/** What `analyze` measures. Sizes that are not given are fitted to the problem, the same on any machine. */
export interface AnalyzeOptions extends ProblemOptions, RunOptions {
  /** By default the paper's eight. */
  operators?: readonly (string | Operator)[];
  /** Enumerates wherever that is possible, however long it takes, up to n = 11. */
  exact?: boolean;
  /** Samples every measure, with this many random moves for each operator. */
  sample?: number;
  /** Descents for each operator, where they are sampled. */
  descents?: number;
  /** A known good solution, as a file or counted from 0, for sampled FDC to measure against. */
  solution?: string | Permutation;
  /** The length of each run of the race, and the runs for each algorithm and operator. */
  evaluations?: number;
  runs?: number;
  /** Lets the race's EA keep a mutant that ties. */
  acceptTies?: boolean;
  /** Keeps every node and edge of each local optima network, not only the best part. */
  wholeNetworks?: boolean;
}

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
  } as const;
  const settings: AnalyzeResult["settings"] = {
    ...(exact && { exact }),
    ...(typeof solution === "string" && { solution }),
  };
  for (const key of ["sample", "descents", "evaluations", "runs"] as const) {
    if (options[key] !== undefined) settings[key] = wholeNumber(key, options[key], ranges[key][0], ranges[key][1]);
  }
  return settings;
}
