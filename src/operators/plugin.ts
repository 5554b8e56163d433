import { distanceModel } from "../distances/registry.js";
import { PluginError } from "../support/errors.js";
import { faultAtLength, inverse, type Permutation, shownPermutation } from "../permutation/permutation.js";
import { type ModuleOrigin, pluginThrew, requireMethod } from "../support/plugin-guard.js";
import { type MoveListing, type Operator, type OperatorModel, uniformListing } from "./model.js";

/** Moves times length: more than this is never listed, so an endless generator cannot hang a run. */
const MOST_LISTED_ENTRIES = 5_000_000;

/** An operator that moves several elements may have no move on a very short permutation. */
const LONGEST_WITHOUT_MOVES = 5;

function pluginListing(label: string, operator: Operator): MoveListing {
  const byLength = new Map<number, Int32Array[] | "too many">();
  const collect = (n: number): Int32Array[] | "too many" => {
    const moves: Int32Array[] = [];
    try {
      for (const move of operator.moves?.(n) ?? []) {
        const fault = faultAtLength(move, n);
        if (fault)
          throw new PluginError(`${label}: moves(${n}) gave a list in which ${fault}. List permutations only.`);
        if (moves.push(Int32Array.from(move)) * n > MOST_LISTED_ENTRIES) return "too many";
      }
    } catch (error) {
      throw error instanceof PluginError ? error : pluginThrew(label, `moves(${n})`, error);
    }
    if (moves.length === 0 && n > LONGEST_WITHOUT_MOVES)
      throw new PluginError(`${label}: moves(${n}) is empty. List every move, or remove it.`);
    return moves;
  };
  const movesAt = (n: number): Int32Array[] | undefined => {
    const moves = byLength.get(n) ?? collect(n);
    byLength.set(n, moves);
    return moves === "too many" ? undefined : moves;
  };
  return uniformListing(
    (n) => movesAt(n)?.length ?? Infinity,
    (n, move, visit) => {
      for (const arrangement of movesAt(n) ?? []) {
        move.setArrangement(arrangement);
        visit();
      }
    },
  );
}

/** Wraps a user's own operator so that any misbehaviour is reported with the input that caused it. */
export function pluginOperatorModel(operator: Operator, origin?: ModuleOrigin): OperatorModel {
  const name = typeof operator?.name === "string" ? operator.name : (origin?.label ?? "own-operator");
  const label = origin?.label ?? name;
  requireMethod(label, operator, "mutate", "{ name, mutate(p, random) }");
  return {
    name,
    description: `Defined by ${label}`,
    plugin: true,
    origin,
    distance:
      operator.distance === undefined || operator.distance === "" ? undefined : distanceModel(operator.distance),
    listing: operator.moves ? pluginListing(label, operator) : undefined,
    draw(move, p, random) {
      const call = (): string => `mutate(${shownPermutation(p)})`;
      const mutant: number[] = [];
      for (let i = 0; i < p.length; i++) mutant.push(p[i]);
      let returned: unknown;
      try {
        returned = operator.mutate(mutant, random);
      } catch (error) {
        throw pluginThrew(label, call(), error);
      }
      const fault = faultAtLength(mutant, p.length);
      if (fault)
        throw new PluginError(`${label}: ${call()} broke the permutation: ${fault}. Only rearrange its elements.`);
      const positionInP = inverse(p);
      move.setArrangement(mutant.map((element) => positionInP[element]));
      const returnedAnother = returned !== mutant && typeof returned === "object" && returned !== null;
      if (
        returned instanceof Promise ||
        (returnedAnother && move.size === 0 && !faultAtLength(returned as Permutation, p.length))
      ) {
        throw new PluginError(
          `${label}: ${call()} returned its result. Change p in place, before the function returns.`,
        );
      }
    },
  };
}
