import type { Move } from "../operators/move.js";
import type { Permutation } from "../permutation/permutation.js";
import type { ModuleOrigin } from "../support/plugin-guard.js";
import type { Limits } from "../stats/intervals.js";

/** Whether lower or higher objective values are better. */
export type Sense = "min" | "max";

/** A problem whose solutions are the permutations of 0 to n - 1. */
export interface Problem {
  /** Its name in results. */
  readonly name?: string;
  readonly n: number;
  readonly sense: Sense;
  /** The objective: a finite number that depends on `p` alone. */
  evaluate(p: Permutation): number;
  /** Values that differ by no more than this are ties. By default it follows the rounding error. */
  readonly tolerance?: number;
}

/** The kinds of problem that permscape knows. `own` is a user's function. */
export type ProblemKind = "tsp" | "atsp" | "qap" | "lcs" | "flowshop" | "lop" | "own";

/** An undirected graph on the vertices 0 to `vertices` - 1. */
export interface Graph {
  readonly vertices: number;
  readonly edges: readonly (readonly [number, number])[];
}

export type Metric = "EUC" | "CEIL" | "MAN" | "MAX" | "ATT" | "GEO" | "UNROUNDED";

/** Points of 2 or 3 coordinates, one after another. */
export interface Points {
  readonly dimensions: number;
  readonly coordinates: Float64Array;
}

/** All that defines an instance, as plain data that can cross to a worker. Matrices are n by n, by rows. */
export type ProblemData =
  | { type: "tour-matrix"; n: number; matrix: Float64Array; display?: Points }
  | { type: "tour-points"; n: number; points: Points; metric: Metric }
  | { type: "qap"; n: number; a: Float64Array; b: Float64Array }
  | { type: "lcs"; n: number; smaller: Graph; larger: Graph; countUnmatched: boolean }
  | { type: "flowshop"; n: number; machines: number; timesByJob: Float64Array }
  | { type: "lop"; n: number; matrix: Float64Array };

/** f(p) = constant + the sum of a[i][j] * b[p(i)][p(j)] over all i and j. */
export interface QuadraticForm {
  readonly a: Float64Array;
  readonly b: Float64Array;
  readonly constant: number;
}

/** Follows one permutation through its moves, and prices each from the positions that it changes. */
export interface Tracker {
  /** After writing to it directly, call `reset`. */
  readonly p: Int32Array;
  /** Starts afresh from `p`, and returns its objective. */
  reset(): number;
  /** What the move would add to the objective. */
  change(move: Move): number;
  /** Makes the move that was priced last. */
  apply(move: Move): void;
  /** Roughly the nanoseconds that a move costs. It sizes budgets, which must not depend on a clock. */
  effort(move: Move): number;
}

/** How a problem's objective is computed. */
export interface Objective {
  readonly kind: ProblemKind;
  readonly n: number;
  readonly sense: Sense;
  /** The objective of a permutation that is known to be valid. */
  readonly value: (p: Int32Array) => number;
  /** The largest difference from `value` that still counts as a tie. */
  readonly tolerance: (value: number) => number;
  /** Whether the instance rules out a value below zero. Where that is not known, it is assumed until one is seen. */
  readonly neverNegative?: boolean;
  readonly quadraticForm?: () => QuadraticForm;
  /** Roughly the nanoseconds that `value` takes. */
  readonly effort: number;
  readonly tracker?: () => Tracker;
}

/** Where a problem came from, and what its reader had to assume. */
export interface Provenance {
  readonly name: string;
  readonly format?: string;
  /** The seed that generated it. */
  readonly seed?: number;
  /** What a bare matrix was read as. */
  readonly as?: string;
  readonly assumptions?: readonly string[];
  readonly warnings?: readonly string[];
}

/** A problem as the analyses use it, built in or not. */
export interface ProblemModel extends Objective, Provenance {
  /** Absent for a user's own problem. */
  readonly data?: ProblemData;
  /** The module that defines it. */
  readonly origin?: ModuleOrigin;
  /** Its value at one fixed permutation, by which a thread can tell that a module built the same instance. */
  readonly witness?: number;
  /** Where the tolerance is a guess: any doubt about it, given the best value. */
  readonly toleranceWarnings?: (best: number) => string[];
}

/** The problem that a result is about. */
export interface ProblemSummary {
  /** As it was typed. */
  problem: string;
  kind: ProblemKind;
  n: number;
  sense: Sense;
  /** The seed of a generated instance. */
  seed?: number;
  /** What a bare matrix was read as. */
  as?: string;
  /** Doubts about the input that may affect the numbers. */
  warnings: string[];
}

export function summaryOf({ name, kind, n, sense, seed, as, warnings = [] }: ProblemModel): ProblemSummary {
  return {
    problem: name,
    kind,
    n,
    sense,
    ...(seed !== undefined && { seed }),
    ...(as && { as }),
    warnings: [...warnings],
  };
}

/** What is known of the objective's values, for the interval of their mean. */
export function limitsOf({ neverNegative, tolerance }: Objective): Limits {
  return { least: neverNegative === false ? undefined : 0, tolerance };
}

export function isTour({ kind }: Objective): boolean {
  return kind === "tsp" || kind === "atsp";
}

/** Multiplying by this turns the objective into a cost, where lower is better. */
export function costSign(sense: Sense): 1 | -1 {
  return sense === "min" ? 1 : -1;
}
