// Which set-ups an experiment compares, and what it tests them against.
import { algorithmOf, type SearchAlgorithm } from "../algorithms/registry.js";
import { type SetUp, setUpOf } from "../algorithms/set-up.js";
import type { Operator, OperatorModel } from "../operators/model.js";
import { PAPER_EXPERIMENT_OPERATORS } from "../paper/operators.js";
import { resolveOperator, resolveOperators } from "../readers/resolve.js";
import type { ResolvedParts } from "../search/parts-options.js";
import { InputError, quoted } from "../support/errors.js";

export const DEFAULT_BASELINE = "swap";

interface OperatorChoice {
  readonly operators?: readonly (string | Operator)[];
  readonly baseline?: string | Operator;
}

export interface ComparedOperators {
  readonly baseline: OperatorModel;
  /** Each algorithm's, with the baseline among them. */
  readonly of: ReadonlyMap<SearchAlgorithm, readonly OperatorModel[]>;
}

/** An algorithm with a crossover compares those, and so takes one operator unless more are named. */
export function defaultOperatorsOf(algorithm: SearchAlgorithm): readonly string[] {
  return algorithmOf(algorithm).slots.includes("crossover") ? [DEFAULT_BASELINE] : PAPER_EXPERIMENT_OPERATORS;
}

export async function comparedOperators(
  { operators: named, baseline: chosen = DEFAULT_BASELINE }: OperatorChoice,
  algorithms: readonly SearchAlgorithm[],
): Promise<ComparedOperators> {
  const shared = named && (await resolveOperators(named));
  const baseline = shared?.find(({ name }) => name === chosen) ?? (await resolveOperator(chosen));
  const of = new Map<SearchAlgorithm, readonly OperatorModel[]>();
  for (const algorithm of algorithms) {
    const asked = shared ?? (await resolveOperators(defaultOperatorsOf(algorithm)));
    const namesake = asked.find(({ name }) => name === baseline.name);
    const isAmongAsked =
      namesake === baseline ||
      named?.includes(chosen) ||
      (baseline.plugin ? baseline.origin && baseline.origin.url === namesake?.origin?.url : !namesake?.plugin);
    if (namesake && !isAmongAsked)
      throw new InputError(
        `The baseline and another operator are both named ${quoted(baseline.name)}. Give each a name of its own.`,
      );
    of.set(algorithm, namesake ? asked : [...asked, baseline]);
  }
  return { baseline, of };
}

/** `none` where that is run, and else the first. */
export function baselineCrossoverOf({ crossovers }: ResolvedParts): string | undefined {
  return (crossovers.find(({ copies }) => copies) ?? crossovers.at(0))?.name;
}

/** Each algorithm with each of its operators, and with each crossover if it has that slot. */
export function setUpsOf(operators: ComparedOperators, parts: ResolvedParts, acceptTies: boolean): SetUp[] {
  const { kick, population } = parts;
  return [...operators.of].flatMap(([algorithm, own]) => {
    const crossovers = algorithmOf(algorithm).slots.includes("crossover") ? parts.crossovers : [undefined];
    return own.flatMap((operator) =>
      crossovers.map((crossover) => setUpOf(algorithm, { operator, crossover, kick, population, acceptTies })),
    );
  });
}
