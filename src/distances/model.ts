import type { Motions } from "../permutation/orbits.js";
import type { LentPermutation, PassedPermutation, Permutation } from "../permutation/permutation.js";
import type { ModuleOrigin } from "../support/plugin-guard.js";

/** A measure of how far apart two permutations are. Your own needs only `between`. */
export interface Distance {
  /** Its key in results. */
  readonly name?: string;
  /** The distance from `p` to `q`: a finite number, not negative. */
  between<Open extends never>(p: LentPermutation<Open>, q: LentPermutation<Open>): number;
  /** The distance from `p` to `q`: a finite number, not negative. */
  between<Open extends never>(p: PassedPermutation<Open>, q: PassedPermutation<Open>): number;
  /** The greatest distance between permutations of length `n`. */
  max?(n: number): number;
}

/** One of the distances that permscape provides. */
export interface BuiltInDistance extends Distance {
  readonly name: string;
  readonly description: string;
  between(p: Permutation, q: Permutation): number;
  max(n: number): number;
  /** The distance as a share of its maximum, from 0 to 1. */
  normalized(p: Permutation, q: Permutation): number;
}

/** What a distance depends on, where the kernel can exploit it. Only `cycle-type` serves more than one distance. */
export type DistanceFamily =
  | "cycle-type"
  | "reinsertion"
  | "cyclic-edge"
  | "acyclic-edge"
  | "cyclic-r-type"
  | "r-type"
  | "kendall-tau"
  | "block-interchange"
  | "deviation"
  | "squared-deviation"
  | "lee";

/** Positions with their elements, or the undirected edges of a closed tour. */
export type Counted = "positions" | "edges";

/**
 * A built-in distance. None depends on the elements' names, so each is defined on the relative
 * permutation: p with every element replaced by its position in q. Each optional member opens a
 * quicker method, and a distance without it takes the general one.
 */
export interface DistanceDefinition {
  readonly name: string;
  readonly description: string;
  readonly family?: DistanceFamily;
  /** Set where it is just the number of these that differ. The calculus has sums for both. */
  readonly counts?: Counted;
  /** Set where it is 1 between any two different permutations. */
  readonly isDiscrete?: boolean;
  /** `scratch` is working space of length n + 1. */
  readonly ofRelative: (relative: Int32Array, scratch: Int32Array) => number;
  readonly max: (n: number) => number;
  /**
   * The motions of p that leave its distance to the nearest of a set unchanged, if the set is closed under them.
   * That holds where moving both permutations changes nothing, and may hold where it does.
   */
  readonly invariantUnder?: Motions;
}

/** Built-in distances that differ in one whole number, and are named `prefix:number`. */
export interface DistanceSeries {
  readonly prefix: string;
  /** The members that `distanceNames` shows. */
  readonly shown: readonly number[];
  /** Refuses a parameter that is out of range. */
  member(parameter: number): DistanceDefinition;
}

/** A distance as the analyses use it, built in or not. */
export interface DistanceModel {
  readonly name: string;
  /** Absent for a user's own distance. */
  readonly definition?: DistanceDefinition;
  /** The module that defines it. */
  readonly origin?: ModuleOrigin;
  readonly max?: (n: number) => number;
  /** The distance for permutations of length n that are known to be valid. */
  meter(n: number): (p: Int32Array, q: Int32Array) => number;
}
