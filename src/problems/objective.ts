// What a kind of problem provides. It knows no kind, so that every kind can import it.
import type { Move } from "../operators/move.js";
import type { Motions } from "../permutation/orbits.js";
import type { MissingEdges } from "./missing-edges.js";
import type { Sense } from "./sense.js";
import type { FixedEnds } from "./stops.js";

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
export interface Objective<Kind extends string = string> {
  readonly kind: Kind;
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
