import { PluginError } from "../../support/errors.js";
import { shownPermutation } from "../../permutation/permutation.js";
import type { ProblemModel } from "../model.js";

/** Noise in 2% of the calls passes this many once in 20,000 times. */
export const CONFIRMING_CALLS = 500;
/** A slow objective gets fewer. The clock can only decide whether a faulty one is caught, and never changes a figure. */
const MILLISECONDS = 500;

/** So many optima are evaluated again. */
export const MOST_CONFIRMED = 10_000;

export function notRepeatable(name: string, p: Int32Array, first: number, second: number): PluginError {
  return new PluginError(
    `${name}: evaluate(${shownPermutation(p)}) returned ${first} and then ${second}. Make it depend on p alone.`,
  );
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
  for (let call = 0; call < solutions.length || (call < calls && performance.now() < deadline); call++) {
    const solution = solutions[call % solutions.length];
    const again = problem.value(solution);
    if (Math.abs(again - value) > 2 * problem.tolerance(value))
      throw notRepeatable(problem.name, solution, value, again);
  }
}
