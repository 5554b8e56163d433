import { PluginError, shown } from "../errors.js";
import { shownPermutation } from "../permutation/permutation.js";
import {
  isUsableNumber,
  Loan,
  type ModuleOrigin,
  pluginChangedInput,
  pluginReturned,
  pluginThrew,
  requireMethod,
} from "../plugin-guard.js";
import { createRandom, randomPermutation } from "../random/random.js";
import { LONGEST_PROBLEM } from "./limits.js";
import type { Objective, Problem, ProblemModel } from "./model.js";
import { sumTolerance } from "./rounding.js";

const PROBES = 15;

/** How much larger than a value the terms that cancelled to give it are assumed to be, at most. */
const MOST_CANCELLATION = 1000;

/** A function's rounding error cannot be derived, so it is taken to be that of a sum of n^2 terms. */
function assumedTolerance(n: number, value: Objective["value"]): Objective["tolerance"] {
  let probed: number[] | undefined;
  return (at) => {
    if (!probed) {
      const random = createRandom(0, "tolerance");
      probed = Array.from({ length: PROBES }, () => Math.abs(value(randomPermutation(n, random)))).toSorted(
        (a, b) => a - b,
      );
    }
    if (Number.isSafeInteger(at) && probed.every(Number.isInteger)) return 0;
    const hidden = Math.min(probed[PROBES >> 1], MOST_CANCELLATION * Math.max(1, Math.abs(at)));
    return sumTolerance(false, n * n, hidden)(at);
  };
}

function checkFields(label: string, { n, sense, tolerance }: Problem): void {
  if (!Number.isInteger(n) || n < 1 || n > LONGEST_PROBLEM) {
    throw new PluginError(`${label}: n is ${shown(n)}. Give the permutation length, from 1 to ${LONGEST_PROBLEM}.`);
  }
  if (sense !== "min" && sense !== "max")
    throw new PluginError(`${label}: sense is ${shown(sense)}. Give "min" or "max".`);
  if (tolerance !== undefined && !(isUsableNumber(tolerance) && tolerance >= 0)) {
    throw new PluginError(`${label}: tolerance is ${shown(tolerance)}. Give a number that is not negative, or none.`);
  }
}

/** Wraps a user's own problem so that any misbehaviour is reported with the input that caused it. */
export function ownProblemModel(problem: Problem, origin?: ModuleOrigin): ProblemModel {
  const name = origin?.label ?? (typeof problem?.name === "string" ? problem.name : "own-problem");
  requireMethod(name, problem, "evaluate", '{ n, sense: "min" or "max", evaluate(p) }');
  checkFields(name, problem);
  const { n, sense, tolerance } = problem;
  const loan = new Loan(n);
  const callWith = (p: Int32Array): string => `evaluate(${shownPermutation(p)})`;
  const value = (p: Int32Array): number => {
    let result: unknown;
    try {
      result = problem.evaluate(loan.lend(p));
    } catch (error) {
      throw pluginThrew(name, callWith(p), error);
    }
    if (!loan.stillHolds(p)) throw pluginChangedInput(name, callWith(p));
    if (!isUsableNumber(result))
      throw pluginReturned(name, callWith(p), result, "a finite number within 1e100 of zero");
    return result;
  };

  const probe = randomPermutation(n, createRandom(0, "repeatable"));
  const [first, second] = [value(probe), value(probe)];
  if (first !== second) {
    throw new PluginError(
      `${name}: ${callWith(probe)} returned ${first} and then ${second}. Make it depend on p alone.`,
    );
  }
  return {
    name,
    format: origin && "JavaScript module",
    origin,
    kind: "own",
    witness: first,
    guessesTolerance: tolerance === undefined,
    n,
    sense,
    value,
    // A guess, which covers lending the permutation and one pass over it.
    effort: 50 + 15 * n,
    tolerance: tolerance === undefined ? assumedTolerance(n, value) : () => tolerance,
  };
}
