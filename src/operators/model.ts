import type { Distance, DistanceDefinition, DistanceModel } from "../distances/model.js";
import type { CycleType } from "../permutation/cycle-types.js";
import type { MutablePermutation, Permutation } from "../permutation/permutation.js";
import type { ModuleOrigin } from "../support/plugin-guard.js";
import type { Random } from "../random/random.js";
import { type Ratio, ratio } from "../stats/ratio.js";
import type { Move } from "./move.js";
import type { Pattern } from "./patterns.js";

/** A mutation operator. Your own needs only `mutate`. */
export interface Operator {
  /** Its key in results. */
  readonly name?: string;
  /** Makes one random move, in place. All randomness must come from `random`. */
  mutate(p: number[], random: Random): void;
  /** The distance that FDC uses for it: a built-in name or your own. */
  readonly distance?: string | Distance;
  /**
   * Every move, as what it makes of the identity of length `n`; all are taken to be equally likely.
   * Exact measures, diameters and true edit distances need this.
   */
  moves?(n: number): Iterable<Permutation>;
}

/** One of the operators that permscape provides. */
export interface BuiltInOperator extends Operator {
  readonly name: string;
  readonly description: string;
  /** Empty for a mix whose parts have different distances. */
  readonly distance: string;
  /** Makes one random move in place, on an array or a typed array, and allocates nothing. */
  mutate(p: MutablePermutation, random: Random): void;
}

/** An operator's moves at one length. A move that can be drawn in two ways is listed twice. */
export interface MoveListing {
  count(n: number): number;
  /** Sets `move` to each in turn. Moves of one group are equally likely. */
  forEach(n: number, move: Move, visit: (group: number) => void): void;
  /** The probability of each single move of a group. */
  probability(n: number, group: number): Ratio;
  /** Set where a user's operator was seen to make these moves with other probabilities. */
  readonly chancesDiffer?: boolean;
}

/** What a move does to the segment between two uniformly chosen positions. A rotation is by one place, either way. */
export type SegmentAction = "reverse" | "rotate" | "shuffle";

/** How two adjacent blocks are chosen and rearranged: one of at most three passes the other, or any two in any way. */
export type BlockAction = "pass" | "reconnect";

/** The draws that the search kernel has, by the constants that it exports. */
export type KernelDraw =
  | "SWAP"
  | "INSERTION"
  | "REVERSAL"
  | "SCRAMBLE"
  | "CYCLE_KMAX"
  | "CYCLE_ALPHA"
  | "ADJACENT_SWAP"
  | "PREFIX_REVERSAL"
  | "BLOCK_MOVE"
  | "BLOCK_INTERCHANGE"
  | "OR_OPT"
  | "THREE_OPT";

/**
 * An operator as the analyses use it, built in or not. They ask these members what it can do, and never its name.
 * Where an optional one is absent, they take a more general method.
 */
export interface OperatorModel {
  readonly name: string;
  readonly description: string;
  /** For a mix: the operators of which each move takes one, with equal chance. Repeats stay, and none is a mix. */
  readonly parts?: readonly OperatorModel[];
  /** Whether a user defined it, or one of its parts. */
  readonly plugin?: boolean;
  /** The module that defines it. */
  readonly origin?: ModuleOrigin;
  readonly distance?: DistanceModel;
  /** Whether that distance is 1 for its moves and for nothing else. */
  readonly distanceMarksMoves?: boolean;
  /** The built-in distances that are proven to be its fewest moves between any two permutations. */
  readonly editDistances?: readonly DistanceDefinition[];
  /** Sets `move` to a random move for `p`, whose length is at least 2. */
  draw(move: Move, p: Permutation, random: Random): void;
  readonly listing?: MoveListing;
  /** Its distinct neighbours, but for the longer cycles of `cycleLength`. Without them, local search draws its moves. */
  readonly patterns?: readonly Pattern[];
  /** For cycle mutation: how the length of the induced cycle is chosen. */
  readonly cycleLength?: { readonly kmax: number; readonly alpha?: number };
  /** For segment mutation: what it does to the segment. */
  readonly segmentAction?: SegmentAction;
  /** For mutation of two adjacent blocks that may reverse them: what it does. */
  readonly blockAction?: BlockAction;
  /** Present where the cycle type of a rearrangement alone decides whether it is a move. */
  readonly isMoveType?: (type: CycleType) => boolean;
  /** The twin of `draw` in the search kernel, which must use the same random numbers. */
  readonly kernelDraw?: KernelDraw;
  /** Its function in `code/python/operators.py`, and what that takes after the generator. */
  readonly python?: { readonly piece: string; readonly argument?: number };
}

/** A built-in operator. */
export interface OperatorDefinition extends OperatorModel {
  readonly distance: DistanceModel;
  readonly listing: MoveListing;
  readonly python: NonNullable<OperatorModel["python"]>;
}

/** Built-in operators that differ in one number, and are named `prefix:number`. */
export interface OperatorSeries {
  readonly prefix: string;
  /** The members that `operatorNames` shows. */
  readonly shown: readonly number[];
  /** Takes the number as it was typed, and refuses one that is out of range. */
  member(parameter: string): OperatorDefinition;
}

/** The listing of an operator whose moves are all equally likely. */
export function uniformListing(
  count: (n: number) => number,
  forEach: (n: number, move: Move, visit: () => void) => void,
): MoveListing {
  return {
    count,
    forEach: (n, move, visit) => forEach(n, move, () => visit(0)),
    probability: (n) => ratio(1, count(n)),
  };
}
