import { PluginError } from "../../support/errors.js";
import { shownPermutation } from "../../permutation/permutation.js";
import { createRandom, randomPermutation } from "../../random/random.js";
import { forEachValue } from "../batches.js";
import type { ProblemModel } from "../model.js";

/** Noise in 2% of the calls passes this many once in 20,000 times. */
export const CONFIRMING_CALLS = 500;
/** A slow objective gets fewer. The clock can only decide whether a faulty one is caught, and never changes a figure. */
const MILLISECONDS = 500;

/** So many optima are evaluated again. */
export const MOST_CONFIRMED = 10_000;

/** The permutation by whose value threads tell that they have built the same instance. */
export function witnessOf(n: number): Int32Array {
  return randomPermutation(n, createRandom(0, "repeatable"));
}

export function notRepeatable(name: string, p: Int32Array, first: number, second: number): PluginError {
  return new PluginError(
    `${name}: evaluate(${shownPermutation(p)}) returned ${first} and then ${second}. Make it depend on p alone.`,
  );
}

export function checkSameValue(problem: ProblemModel, p: Int32Array, first: number, again: number): void {
  if (Math.abs(again - first) > 2 * problem.tolerance(first)) throw notRepeatable(problem.name, p, first, again);
}

/**
 * Evaluates solutions again before they are reported, and refuses a user's objective that no longer gives `value`,
 * or ties with it. Noise is likeliest to show here, since a lucky value is what makes a false optimum.
 */
export function confirmValue(
  problem: ProblemModel,
  solutions: readonly Int32Array[],
  value: number,
  calls = CONFIRMING_CALLS,
): void {
  if (problem.data) return;
  const deadline = performance.now() + MILLISECONDS;
  const check = (again: number, solution: Int32Array): void => checkSameValue(problem, solution, value, again);
  forEachValue(problem, (add) => solutions.forEach((solution) => add(solution)), check);
  for (let call = solutions.length; call < calls && performance.now() < deadline; call++) {
    const solution = solutions[call % solutions.length];
    check(problem.value(solution), solution);
  }
}
