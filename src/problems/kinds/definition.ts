import type { Random } from "../../random/random.js";
import { LARGEST_MATRIX } from "../limits.js";
import type { Graph, Objective } from "../objective.js";
import type { Naming } from "../naming.js";
import type { SearchLayout } from "../search-layout.js";
import type { VariantOptions } from "../variant.js";
import type { Points } from "./tour/data.js";

/** A problem that is made from a name, and needs no file. */
export interface NamedProblem<Data> {
  /** It labels the instance's random stream, so it is part of the stored format. */
  readonly name: string;
  readonly description: string;
  /** Its default length. */
  readonly n: number;
  /** Its greatest length. Absent where the length is fixed. */
  readonly longest?: number;
  readonly seeded?: boolean;
  readonly generate: (n: number, random: Random) => Data;
}

/** Numbers to draw as a heat map, by rows. */
export interface SketchedMatrix {
  readonly name: string;
  readonly axes: readonly [row: string, column: string];
  /** Which labels name its rows and its columns, where the file has them. */
  readonly labelledBy: readonly [row: LabelKey, column: LabelKey];
  readonly entries: ArrayLike<number>;
  readonly height: number;
  /** The few entries that a solution's objective adds up, where it is such a sum. */
  readonly usedBy?: (p: readonly number[]) => [row: number, column: number][];
}

type LabelKey = Exclude<keyof Naming, "title" | "startLabel" | "endLabel">;

/** When each machine starts and ends each job, by machine and then by position in the solution. */
export interface Timetable {
  starts: number[][];
  ends: number[][];
}

/** What a report draws of an instance. The analysis reduces points and matrices to a size that a page can hold. */
export type Sketch =
  | { readonly points: Points; readonly geographic: boolean }
  | { readonly graphs: [Graph, Graph] }
  | { readonly matrices: readonly SketchedMatrix[]; readonly timetable?: (p: readonly number[]) => Timetable };

/** `naming` is given where the elements are no longer the same ones. */
export interface Varied {
  readonly data: { readonly type: string; readonly n: number };
  readonly naming?: Naming;
  readonly assumptions?: readonly string[];
  /** What the instance has and the new question does not use. */
  readonly ignored?: readonly string[];
}

/**
 * All that permscape knows of a kind of problem. `Data` defines an instance, as plain data that can cross to a worker.
 * It is hashed into the identities of jobs, so its keys and their order are part of the stored format.
 */
export interface KindDefinition<Data extends { type: string; n: number }, Kind extends string> {
  readonly type: Data["type"];
  /** Each `kind` that its results can state, with its name in words. */
  readonly names: Readonly<Record<Kind, string>>;
  /** The objective, with its incremental cost and its symmetry. */
  objective(data: Data): Objective<Kind>;
  sketch(data: Data): Sketch;
  /** The instance in a few words, such as "7 jobs on 4 machines, minimising the makespan". */
  describe(data: Data, naming: Naming): string;
  /** The options that ask another question of an instance, and the instance that they make, of any kind. */
  readonly variants?: {
    readonly keys: readonly (keyof VariantOptions)[];
    /** Throws an `InputError` where the instance cannot take them. */
    vary(data: Data, options: VariantOptions, about: Naming & { name: string }): Varied;
  };
  /** Without one, or where it gives undefined, searches use the incremental cost. */
  searchLayout?(data: Data): SearchLayout | undefined;
  /** Its random instances, made with `family`. */
  readonly families: readonly NamedProblem<Data>[];
}

/** Seeded instances of any length up to that of the largest matrix. `n` is the default. */
export function family<Data>(
  name: `random:${string}`,
  n: number,
  description: string,
  generate: (n: number, random: Random) => Data,
): NamedProblem<Data> {
  return { name, n, description, generate, longest: LARGEST_MATRIX, seeded: true };
}
