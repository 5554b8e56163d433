import { InputError, shown } from "../support/errors.js";

/** The integers 0 to n - 1 in some order, in an array or a typed array. */
export type Permutation = ArrayLike<number>;

/**
 * A permutation as the two sides of `evaluate` and `between` see it. Your own function is handed an array, with
 * `filter`, `reduce` and the rest, while a caller may pass any `Permutation`. You never need to name this type.
 */
export interface PermutationArgument {
  plugin: readonly number[];
  [caller: string]: Permutation;
}

// `evaluate` and `between` have one overload for each of the next two types. Inside an implementation `Open` is unsettled,
// and TypeScript reads such a conditional by its branch that is not `any`. Everywhere else `Open` is `never` or `any`.
// Having overloads also makes it compare implementations without `Open`, so that they may name any array type.
/* oxlint-disable typescript/no-explicit-any */

/** Inside your function, an array that may be cast or replaced. No call matches it. You never need to name this type. */
export type LentPermutation<Open> = Open extends unknown ? any : PermutationArgument["plugin"];

/** Inside your function an array, and in a call any `Permutation`. You never need to name this type. */
export type PassedPermutation<Open> = PermutationArgument[[Open] extends [unknown] ? any : "plugin"];

/* oxlint-enable typescript/no-explicit-any */

/** A permutation that can be changed in place. */
export interface MutablePermutation {
  readonly length: number;
  [position: number]: number;
}

export function identity(n: number): Int32Array {
  const p = new Int32Array(n);
  for (let i = 0; i < n; i++) p[i] = i;
  return p;
}

/** The position of each element of `p`. */
export function inverse(p: Permutation, into: Int32Array = new Int32Array(p.length)): Int32Array {
  for (let i = 0; i < p.length; i++) into[p[i]] = i;
  return into;
}

export function exchange(p: MutablePermutation, i: number, j: number): void {
  const held = p[i];
  p[i] = p[j];
  p[j] = held;
}

/** Why `values` is not an ordering of `first` to `first + n - 1`, or undefined if it is one. */
export function permutationFault(values: ArrayLike<unknown>, first = 0): string | undefined {
  const seen = new Uint8Array(values.length);
  let fault: string | undefined;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== "number" || !Number.isInteger(value)) fault ??= `${shown(value)} is not a whole number`;
    else if (value < first || value >= first + values.length) fault ??= `${value} is out of range`;
    else if (seen[value - first]) fault ??= `${value} is repeated`;
    else seen[value - first] = 1;
  }
  return fault && `${fault} and ${seen.indexOf(0) + first} is missing`;
}

/** The same for what a user's function made, which should have n elements and may be anything. */
export function faultAtLength(p: Permutation, n: number): string | undefined {
  return p?.length === n ? permutationFault(p) : `it has ${p?.length ?? "no"} elements where ${n} are needed`;
}

/** A checked copy of a caller's permutation. */
export function checkedPermutation(name: string, p: Permutation, n?: number): Int32Array {
  if (typeof p !== "object" || typeof p?.length !== "number") {
    throw new InputError(`${name} is ${shown(p)}. Give an array that holds each of 0 to n - 1 once.`);
  }
  if (n !== undefined && p.length !== n) {
    throw new InputError(`${name} has ${p.length} elements where ${n} are needed. Give each of 0 to ${n - 1} once.`);
  }
  const fault = permutationFault(p);
  if (fault) throw new InputError(`${name} is not a permutation: ${fault}. Give each of 0 to ${p.length - 1} once.`);
  return Int32Array.from(p);
}

/** A permutation as a message shows it, with the end of a long one left out. */
export function shownPermutation(p: Permutation): string {
  const elements = Array.from(p).slice(0, 100).join(" ");
  return `[${elements}${p.length > 100 ? ` ... (${p.length} elements)` : ""}]`;
}
