// The set-up that the user runs now, with which the advice is compared.
import { ALGORITHMS, algorithmOf, type SearchAlgorithm } from "../algorithms/registry.js";
import { type SetUp, setUpOf } from "../algorithms/set-up.js";
import { checkCrossover } from "../crossovers/checks.js";
import type { Crossover } from "../crossovers/model.js";
import { checkMutate } from "../operators/checks.js";
import type { Operator } from "../operators/model.js";
import { resolveCrossover, resolveCrossovers, resolveOperator, resolveOperators } from "../readers/resolve.js";
import { InputError, shown } from "../support/errors.js";
import { listInWords } from "../support/words.js";

/** An algorithm with its operator, and for the GA its crossover. */
export interface PresentSetUp {
  algorithm: SearchAlgorithm;
  operator: string | Operator;
  crossover?: string | Crossover;
}

export const TEXTBOOK_GA: PresentSetUp = { algorithm: "ga", operator: "swap", crossover: "pmx" };

const FORM =
  "Give ALGORITHM,OPERATOR and for the GA also ,CROSSOVER, as in --against ga,swap,pmx or --against sa,reversal.";

export function parsePresent(given: string | PresentSetUp): PresentSetUp {
  const words = typeof given === "string" ? given.split(",").map((word) => word.trim()) : [];
  const [name, operator, crossover] =
    typeof given === "string" ? words : [given?.algorithm, given?.operator, given?.crossover];
  const algorithm = ALGORITHMS.find((known) => known === name);
  if (!algorithm)
    throw new InputError(
      `--against names the algorithm ${shown(name)}, which is not ${listInWords(ALGORITHMS, "or")}. ${FORM}`,
    );
  const { slots, words: inWords } = algorithmOf(algorithm);
  const takesCrossover = slots.includes("crossover");
  const fault =
    (!operator && "names no operator") ||
    (words.length > 3 && `has ${words.length} parts`) ||
    (takesCrossover && !crossover && 'names no crossover, which may be "none"') ||
    (!takesCrossover && crossover !== undefined && `names a crossover, and ${inWords} has none`);
  if (fault) throw new InputError(`--against ${fault}. ${FORM}`);
  return { algorithm, operator, crossover };
}

/** Results know a part by its name alone, so none of the present ones may pass for another that is raced. */
export async function refuseNamesakes(
  { operator, crossover }: PresentSetUp,
  operators: readonly (string | Operator)[],
  crossovers: readonly (string | Crossover)[],
): Promise<void> {
  await resolveOperators([...operators, operator]);
  if (crossover !== undefined) await resolveCrossovers([...crossovers, crossover]);
}

/** `parts` are those that all set-ups share. The user's own parts are tried out at each of the lengths `ns`. */
export async function resolvePresent(
  present: PresentSetUp,
  parts: Omit<SetUp, keyof PresentSetUp>,
  ns: readonly number[],
): Promise<{ setUp: SetUp; warnings: string[] }> {
  const operator = await resolveOperator(present.operator);
  const crossover = present.crossover === undefined ? undefined : await resolveCrossover(present.crossover);
  const warnings = ns.flatMap((n) => [...checkMutate(operator, n), ...(crossover ? checkCrossover(crossover, n) : [])]);
  return { setUp: setUpOf(present.algorithm, { ...parts, operator, crossover }), warnings };
}
