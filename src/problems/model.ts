import type { Move } from "../operators/move.js";
import type { Motions } from "../permutation/orbits.js";
import type { LentPermutation, PassedPermutation } from "../permutation/permutation.js";
import type { ModuleOrigin } from "../support/plugin-guard.js";
import type { Limits } from "../stats/intervals.js";
import type { Sketch } from "./kinds/definition.js";
import type { ProblemData, ProblemKind } from "./kinds/registry.js";
import type { MissingEdges } from "./missing-edges.js";
import type { Naming } from "./naming.js";
import type { ProgramFacts } from "./program/source.js";
import type { SearchLayout } from "./search-layout.js";
import type { FixedEnds } from "./stops.js";

export type { ProblemData, ProblemKind };

/** Whether lower or higher objective values are better. */
export type Sense = "min" | "max";

/** A problem whose solutions are the permutations of 0 to n - 1. */
export interface Problem {
  /** Its name in results. */
  readonly name?: string;
  readonly n: number;
  readonly sense: Sense;
  /* oxlint-disable typescript/no-unnecessary-type-parameters */
  /** The objective: a finite number that depends on `p` alone. */
  evaluate<Open extends never>(p: LentPermutation<Open>): number;
  /** The objective: a finite number that depends on `p` alone. */
  evaluate<Open extends never>(p: PassedPermutation<Open>): number;
  /* oxlint-enable typescript/no-unnecessary-type-parameters */
  /** Values that differ by no more than this are ties. By default it follows the rounding error. */
  readonly tolerance?: number;
}

/** An undirected graph on the vertices 0 to `vertices` - 1. */
export interface Graph {
  readonly vertices: number;
  readonly edges: readonly (readonly [number, number])[];
}

/** f(p) = constant + the sum of a[i][j] * b[p(i)][p(j)] over all i and j. */
export interface QuadraticForm {
  readonly a: Float64Array;
  readonly b: Float64Array;
  readonly constant: number;
  /** Adds the sum of linear[i][p(i)], which no a and b can express. Where it is given, they are all zeros. */
  readonly linear?: Float64Array;
}

/** Jobs that pass all machines in the order of p, each as early as it can. No time or weight is negative. */
export interface ScheduleForm {
  readonly machines: number;
  readonly timesByJob: Float64Array;
  /** With these, f(p) is the sum of each job's weight times how long after its date it ends. Without, the makespan. */
  readonly delays?: { readonly dueDates: Float64Array; readonly weights: Float64Array };
}

/** Follows one permutation through its moves, and prices each from the positions that it changes. */
export interface Tracker {
  /** After writing to it directly, call `reset`. */
  readonly p: Int32Array;
  /** Starts afresh from `p`, and returns its objective. */
  reset(): number;
  /** The objective of `p`, from a tracker that always holds it without error. */
  readonly exactValue?: number;
  /** What the move would add to the objective. */
  change(move: Move): number;
  /** Makes the move that was priced last. */
  apply(move: Move): void;
  /** Roughly the nanoseconds that a move costs. It sizes budgets, which must not depend on a clock. */
  effort(move: Move): number;
}

/** Which permutations are one solution, whatever the instance's numbers: a tour's rotations, for example. */
export interface Symmetry {
  /** The permutation that stands for all that are the same solution as `p`. */
  readonly canonical: (p: Int32Array) => Int32Array;
  /** Every permutation that is the same solution as `p`, itself included. */
  readonly equivalents: (p: Int32Array) => Int32Array[];
  /** A bound on their number. It sizes budgets. */
  readonly mostEquivalents: number;
  /** Whether a solution returns to its start, so that people may write its first element again at the end. */
  readonly cyclic: boolean;
  /** What the kind's structure proves to leave every value unchanged, but for rounding. */
  readonly motions: Motions;
}

/** How a problem's objective is computed. */
export interface Objective {
  readonly kind: ProblemKind;
  readonly n: number;
  readonly sense: Sense;
  /** The objective of a permutation that is known to be valid. */
  readonly value: (p: Int32Array) => number;
  /** Those of several, laid one after another. Only an objective that gains by batches has it; see `forEachValue`. */
  readonly values?: (rows: Int32Array) => number[];
  /** The largest difference from `value` that still counts as a tie. */
  readonly tolerance: (value: number) => number;
  /** Whether the instance rules out a value below zero. Where that is not known, it is assumed until one is seen. */
  readonly neverNegative?: boolean;
  readonly quadraticForm?: () => QuadraticForm;
  /** For a minimised objective. `value` must add job by job and machine by machine, as the kernel does. */
  readonly scheduleForm?: ScheduleForm;
  /** Roughly the nanoseconds that `value` takes. */
  readonly effort: number;
  /** Its incremental cost. Without one, each mutant is evaluated in full. */
  readonly tracker?: () => Tracker;
  /** Absent where each permutation is a solution of its own. */
  readonly symmetry?: Symmetry;
  /** Set for every route, even if neither end is fixed. */
  readonly fixedEnds?: FixedEnds;
  readonly missingEdges?: MissingEdges;
}

/** Where a problem came from, and what its reader had to assume. */
export interface Provenance extends Readonly<Naming> {
  readonly name: string;
  readonly format?: string;
  /** The seed that generated it. */
  readonly seed?: number;
  /** What a bare matrix was read as. */
  readonly as?: string;
  /** What else the user said of how to read it. */
  readonly readWith?: ProblemSummary["readWith"];
  /** The flags that picked it out of its table, such as "--range B3:I10". */
  readonly pickedWith?: string;
  /** How its file was read, in one line. */
  readonly reading?: string;
  /** The parts of its file that were not used, such as 'the column "Remarks"'. */
  readonly ignored?: readonly string[];
  readonly assumptions?: readonly string[];
  readonly warnings?: readonly string[];
}

/** A problem as the analyses use it, built in or not. */
export interface ProblemModel extends Objective, Provenance {
  /** Absent for a user's own problem. */
  readonly data?: ProblemData;
  readonly sketch?: () => Sketch;
  /** Gives undefined where the search kernel cannot hold the instance exactly. */
  readonly searchLayout?: () => SearchLayout | undefined;
  /** The module that defines it. */
  readonly origin?: ModuleOrigin;
  /** Set where it runs in a process of its own. */
  readonly program?: ProgramFacts;
  /** Its value at one fixed permutation, by which a thread can tell that a module built the same instance. */
  readonly witness?: number;
  /** Where the tolerance is a guess: any doubt about it, given the best value and others that may tie with it. */
  readonly toleranceWarnings?: (best: number, rivals?: readonly number[]) => string[];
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
  /** The other options that decided how it was read, such as `rows` or `open`. */
  readWith?: Record<string, string | number | boolean>;
  /** How its file was read, in one line, with whatever was ignored. */
  reading?: string;
  /** Where a table of distances lacks some edges. */
  missingEdges?: MissingEdges;
  /** Doubts about the input that may affect the numbers. */
  warnings: string[];
}

export function summaryOf(model: ProblemModel): ProblemSummary {
  const { name, kind, n, sense, seed, as, readWith, reading, missingEdges, warnings = [] } = model;
  return {
    problem: name,
    kind,
    n,
    sense,
    ...(seed !== undefined && { seed }),
    ...(as && { as }),
    ...(readWith && { readWith }),
    ...(reading && { reading }),
    ...(missingEdges && { missingEdges }),
    warnings: [...warnings],
  };
}

/** What is known of the objective's values, for the interval of their mean. */
export function limitsOf({ neverNegative, tolerance }: Objective): Limits {
  return { least: neverNegative === false ? undefined : 0, tolerance };
}

/** Multiplying by this turns the objective into a cost, where lower is better. */
export function costSign(sense: Sense): 1 | -1 {
  return sense === "min" ? 1 : -1;
}
