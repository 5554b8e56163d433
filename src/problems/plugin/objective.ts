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
import { guessedTolerance } from "./guessed-tolerance.js";
import { notRepeatable, witnessOf } from "./repeatable.js";
import { LONGEST_PROBLEM } from "../limits.js";
import type { Problem, ProblemModel } from "../model.js";

type Fields = Pick<Problem, "n" | "sense" | "tolerance">;

export function checkFields(label: string, { n, sense, tolerance }: Fields): void {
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
  const loan = new Loan(problem.n);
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

  const probe = witnessOf(problem.n);
  const [first, second] = [value(probe), value(probe)];
  if (first !== second) throw notRepeatable(name, probe, first, second);
  const format = origin && `${/\.m?ts$/i.test(origin.url) ? "TypeScript" : "JavaScript"} module`;
  return { ...ownModel(name, problem, value), format, origin, witness: first };
}

/** What every objective of a user's own has, in whatever language it is written. */
export function ownModel(name: string, { n, sense, tolerance }: Fields, value: ProblemModel["value"]): ProblemModel {
  return {
    name,
    kind: "own",
    n,
    sense,
    value,
    // A guess, which covers lending the permutation and one pass over it.
    effort: 50 + 15 * n,
    ...(tolerance === undefined ? guessedTolerance(name, n, value) : { tolerance: () => tolerance }),
  };
}
