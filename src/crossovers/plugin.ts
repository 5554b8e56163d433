import { faultAtLength, type Permutation, shownPermutation } from "../permutation/permutation.js";
import { PluginError } from "../support/errors.js";
import {
  Loan,
  type ModuleOrigin,
  pluginChangedInput,
  pluginReturned,
  pluginThrew,
  requireMethod,
} from "../support/plugin-guard.js";
import type { Crossover, CrossoverModel } from "./model.js";

const WANTED = "two children, as in [first, second]";

function isPairOfLists(returned: unknown): returned is [Permutation, Permutation] {
  return Array.isArray(returned) && returned.length === 2 && returned.every((child) => typeof child === "object");
}

/** Wraps a user's own crossover so that any misbehaviour is reported with the parents that caused it. */
export function pluginCrossoverModel(crossover: Crossover, origin?: ModuleOrigin): CrossoverModel {
  const name = typeof crossover?.name === "string" ? crossover.name : (origin?.label ?? "own-crossover");
  const label = origin?.label ?? name;
  requireMethod(label, crossover, "cross", "{ name, cross(a, b, random) }");
  let [loanOfA, loanOfB] = [new Loan(0), new Loan(0)];
  return {
    name,
    description: `Defined by ${label}`,
    plugin: true,
    origin,
    mate(a, b, first, second, random) {
      const n = a.length;
      const call = (): string => `cross(${shownPermutation(a)}, ${shownPermutation(b)})`;
      if (loanOfA.copy.length !== n || loanOfB.copy.length !== n) [loanOfA, loanOfB] = [new Loan(n), new Loan(n)];
      let returned: unknown;
      try {
        returned = crossover.cross(loanOfA.lend(a), loanOfB.lend(b), random);
      } catch (error) {
        throw pluginThrew(label, call(), error);
      }
      if (returned instanceof Promise) {
        // Its rejection would otherwise end the process before this message is seen.
        returned.catch(() => {});
        throw new PluginError(`${label}: ${call()} returned a promise. Remove async, and return ${WANTED}.`);
      }
      if (!loanOfA.stillHolds(a) || !loanOfB.stillHolds(b)) throw pluginChangedInput(label, call());
      if (!isPairOfLists(returned)) throw pluginReturned(label, call(), returned, WANTED);
      const fault = faultAtLength(returned[0], n) ?? faultAtLength(returned[1], n);
      if (fault)
        throw new PluginError(
          `${label}: ${call()} made a child that is no permutation: ${fault}. Give each child every element once.`,
        );
      first.set(returned[0]);
      second.set(returned[1]);
    },
  };
}
