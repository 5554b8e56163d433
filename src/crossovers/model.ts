import type { Permutation } from "../permutation/permutation.js";
import type { Random } from "../random/random.js";
import type { ModuleOrigin } from "../support/plugin-guard.js";

/** A crossover. Your own needs only `cross`. */
export interface Crossover {
  /** Its key in results. */
  readonly name?: string;
  /** Returns two new children, and leaves the parents as they are. All randomness must come from `random`. */
  cross(a: number[], b: number[], random: Random): readonly [Permutation, Permutation] | readonly Permutation[];
}

/** The crossovers that the kernel has, by the constants that it exports. */
export type KernelCross =
  "NONE" | "OX" | "NWOX" | "UOBX" | "PMX" | "UPMX" | "CX" | "PBX" | "PPX" | "UPPX" | "ER" | "EER";

/** A crossover as searches and measures use it, built in or not. They ask these members, and never its name. */
export interface CrossoverModel {
  readonly name: string;
  readonly description: string;
  /** Whether a user defined it. */
  readonly plugin?: boolean;
  /** The module that defines it. */
  readonly origin?: ModuleOrigin;
  /** Set where the children are always copies of the parents. */
  readonly copies?: boolean;
  /** Writes the two children of `a` and `b`. All four have one length, of at least 2. */
  mate(a: Int32Array, b: Int32Array, first: Int32Array, second: Int32Array, random: Random): void;
  /** The twin of `mate` in the kernel, which must use the same random numbers. */
  readonly kernelCross?: KernelCross;
  /** Its function in `code/python/crossovers.py`. */
  readonly python?: { readonly piece: string };
}

/** A crossover that comes with permscape. */
export interface BuiltInCrossover extends Crossover {
  readonly name: string;
  readonly description: string;
  /** Returns two new children, and leaves the parents as they are. */
  cross(a: Permutation, b: Permutation, random: Random): [number[], number[]];
}
