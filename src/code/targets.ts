import type { SearchAlgorithm } from "../algorithms/registry.js";

/** What a module is written for: Python's standard library alone, or a framework. */
export type CodeTarget = "python" | "deap" | "pymoo";

interface TargetDefinition {
  /** The file in `python/` that has its example, and the pieces there that a user calls. */
  readonly file: string;
  readonly offers: readonly string[];
  /** A framework's loop stands in for this algorithm's `search`. */
  readonly runs?: SearchAlgorithm;
  /** What mypy must allow, since the frameworks declare no types. */
  readonly mypy?: string;
}

const UNTYPED = 'disable-error-code="import-untyped,import-not-found"';

export const TARGETS: Readonly<Record<CodeTarget, TargetDefinition>> = {
  python: { file: "for_python", offers: ["search"] },
  deap: { file: "for_deap", offers: ["deap_mutate", "deap_mate", "evolve"], runs: "ga", mypy: UNTYPED },
  pymoo: {
    file: "for_pymoo",
    offers: ["AdvisedMutation", "AdvisedCrossover", "advised_ga"],
    runs: "ga",
    mypy: `${UNTYPED}, allow-subclassing-any`,
  },
};

export const CODE_TARGETS = Object.keys(TARGETS) as readonly CodeTarget[];
