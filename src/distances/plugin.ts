import { shownPermutation } from "../permutation/permutation.js";
import {
  isUsableNumber,
  Loan,
  type ModuleOrigin,
  pluginChangedInput,
  pluginReturned,
  pluginThrew,
  requireMethod,
} from "../support/plugin-guard.js";
import type { Distance, DistanceModel } from "./model.js";

function callWith(p: Int32Array, q: Int32Array): string {
  return `between(${shownPermutation(p)}, ${shownPermutation(q)})`;
}

/** Wraps a user's own distance so that any misbehaviour is reported with the input that caused it. */
export function pluginDistanceModel(distance: Distance, origin?: ModuleOrigin): DistanceModel {
  const name = typeof distance?.name === "string" ? distance.name : (origin?.label ?? "own-distance");
  const label = origin?.label ?? name;
  requireMethod(label, distance, "between", "{ name, between(p, q) }");

  const checked = (call: () => string, value: unknown): number => {
    if (isUsableNumber(value) && value >= 0) return value;
    throw pluginReturned(label, call(), value, "a finite number that is not negative");
  };
  const max = (n: number): number => {
    let value: unknown;
    try {
      value = distance.max?.(n);
    } catch (error) {
      throw pluginThrew(label, `max(${n})`, error);
    }
    return checked(() => `max(${n})`, value);
  };
  return {
    name,
    origin,
    max: distance.max ? max : undefined,
    meter(n) {
      const [first, second] = [new Loan(n), new Loan(n)];
      return (p, q) => {
        let value: unknown;
        try {
          value = distance.between(first.lend(p), second.lend(q));
        } catch (error) {
          throw pluginThrew(label, callWith(p, q), error);
        }
        if (!first.stillHolds(p) || !second.stillHolds(q)) throw pluginChangedInput(label, callWith(p, q));
        return checked(() => callWith(p, q), value);
      };
    },
  };
}
