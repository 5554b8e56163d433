import { PluginError, shown } from "../../support/errors.js";
import { shownPermutation } from "../../permutation/permutation.js";
import {
  isUsableNumber,
  Loan,
  type ModuleOrigin,
  pluginChangedInput,
  pluginReturned,
  pluginThrew,
  requireMethod,
} from "../../support/plugin-guard.js";
import { createRandom, randomPermutation } from "../../random/random.js";
import { guessedTolerance } from "./guessed-tolerance.js";
import { notRepeatable } from "./repeatable.js";
import { LONGEST_PROBLEM } from "../limits.js";
import type { Problem, ProblemModel } from "../model.js";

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
export function pluginProblemModel(problem: Problem, origin?: ModuleOrigin): ProblemModel {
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
  if (first !== second) throw notRepeatable(name, probe, first, second);
  return {
    name,
    format: origin && "JavaScript module",
    origin,
    kind: "own",
    witness: first,
    n,
    sense,
    value,
    // A guess, which covers lending the permutation and one pass over it.
    effort: 50 + 15 * n,
    ...(tolerance === undefined ? guessedTolerance(name, n, value) : { tolerance: () => tolerance }),
  };
}
