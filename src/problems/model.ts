import type { LentPermutation, PassedPermutation } from "../permutation/permutation.js";
import type { ModuleOrigin } from "../support/plugin-guard.js";
import type { Limits } from "../stats/intervals.js";
import type { Sketch } from "./kinds/definition.js";
import type { ProblemData, ProblemKind } from "./kinds/registry.js";
import type { MissingEdges } from "./missing-edges.js";
import type { Naming } from "./naming.js";
import type { Objective } from "./objective.js";
import type { ProgramFacts } from "./program/source.js";
import type { SearchLayout } from "./search-layout.js";
import type { Sense } from "./sense.js";

export type { Graph, QuadraticForm, ScheduleForm, Symmetry, Tracker } from "./objective.js";
export { costSign } from "./sense.js";
export type { Objective, ProblemData, ProblemKind, Sense };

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
export interface ProblemModel extends Objective<ProblemKind>, Provenance {
  /** Absent for a user's own problem. */
  readonly data?: ProblemData;
  readonly sketch?: () => Sketch;
  /** Gives undefined where the search kernel cannot hold the instance exactly. */
  readonly searchLayout?: () => SearchLayout | undefined;
  /** The module that defines it. */
  readonly origin?: ModuleOrigin;
  /** Set where it runs in a process of its own. */
  readonly program?: ProgramFacts;
  /** Set where every value of another model is known, and this one looks them up. */
  readonly table?: { readonly of: ProblemModel; readonly values: Float64Array };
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
