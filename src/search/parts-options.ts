// The parts of a set-up that only some algorithms have, as a user gives them.
import { DEFAULT_POPULATION, LEAST_POPULATION } from "../algorithms/genetic.js";
import { ALGORITHMS, algorithmOf, type SearchAlgorithm } from "../algorithms/registry.js";
import { checkCrossover } from "../crossovers/checks.js";
import type { Crossover, CrossoverModel } from "../crossovers/model.js";
import { crossoverNames } from "../crossovers/registry.js";
import { checkMutate } from "../operators/checks.js";
import type { Operator, OperatorModel } from "../operators/model.js";
import { factorial } from "../permutation/counting.js";
import { resolveCrossovers, resolveOperator } from "../readers/resolve.js";
import { InputError, wholeNumber } from "../support/errors.js";
import { grouped, listInWords } from "../support/words.js";

/** What the GA and iterated local search take besides an operator. Each is refused unless its algorithm is run. */
export interface PartsOptions {
  /** The GA's crossovers. By default all built-in ones, with `none`. */
  crossovers?: readonly (string | Crossover)[];
  /** The size of the GA's population. By default 100. */
  population?: number;
  /** The operator that kicks iterated local search. By default its neighbourhood. */
  kick?: string | Operator;
}

export interface ResolvedParts {
  /** Empty if no algorithm has that slot. */
  readonly crossovers: CrossoverModel[];
  readonly crossoversNamed: boolean;
  /** Only where one was named. */
  readonly kick?: OperatorModel;
  /** As asked for, or the default, if an algorithm has one. A run cuts it to n! itself. */
  readonly population?: number;
  readonly warnings: string[];
}

const MOST_POPULATION = 100_000;
/** Of all members together. With as many children, they take 240 MB on each thread. */
const MOST_ELEMENTS = 30_000_000;

type Part = "crossover" | "population" | "kick";

function uses(algorithm: SearchAlgorithm, part: Part): boolean {
  const { slots, heeds } = algorithmOf(algorithm);
  return [...slots, ...heeds].includes(part);
}

/** A flag that would be ignored could pass for one that took effect. */
function refuseIdle(part: Part, algorithms: readonly SearchAlgorithm[]): void {
  if (algorithms.some((algorithm) => uses(algorithm, part))) return;
  const chosen = algorithms.map((algorithm) => algorithmOf(algorithm).words);
  const users = ALGORITHMS.filter((algorithm) => uses(algorithm, part)).map((name) => `--algorithm ${name}`);
  throw new InputError(
    `--${part} has no effect on ${listInWords(chosen, "or")}. Add ${listInWords(users, "or")}, or drop it.`,
  );
}

function checkRoom(population: number, n: number): void {
  const most = Math.floor(MOST_ELEMENTS / n);
  if (population <= most) return;
  throw new InputError(
    `A population of ${grouped(population)} at n = ${grouped(n)} would take ${grouped(Math.ceil((8 * population * n) / 1e6))} MB on each thread. Give --population ${most} or less.`,
  );
}

function cutWarnings(population: number, n: number): string[] {
  const all = factorial(n);
  if (population <= all) return [];
  return [
    `The population is cut from ${grouped(population)} to ${grouped(all)}, since n = ${n} has no more permutations. The GA starts with them all, so its crossover and mutation make no difference.`,
  ];
}

/** Tries the parts on permutations of length `n`. */
export function doubtsAbout({ crossovers, kick, population }: Omit<ResolvedParts, "warnings">, n: number): string[] {
  return [
    ...crossovers.flatMap((crossover) => checkCrossover(crossover, n)),
    ...(kick ? checkMutate(kick, n) : []),
    ...(population === undefined ? [] : cutWarnings(population, n)),
  ];
}

/** Checks the options for permutations of length `n`, and tries out a user's own parts. */
export async function resolveParts(
  options: PartsOptions,
  algorithms: readonly SearchAlgorithm[],
  n: number,
): Promise<ResolvedParts> {
  const given = { crossover: options.crossovers, population: options.population, kick: options.kick };
  for (const part of ["crossover", "population", "kick"] as const)
    if (given[part] !== undefined) refuseIdle(part, algorithms);
  const isUsed = (part: Part): boolean => algorithms.some((algorithm) => uses(algorithm, part));

  const crossovers = isUsed("crossover") ? await resolveCrossovers(given.crossover ?? crossoverNames) : [];
  if (isUsed("crossover") && crossovers.length === 0)
    throw new InputError('crossovers is empty. Name at least one, or "none" for a GA without crossover.');
  const population = isUsed("population")
    ? wholeNumber("population", given.population ?? DEFAULT_POPULATION, LEAST_POPULATION, MOST_POPULATION)
    : undefined;
  if (population !== undefined) checkRoom(population, n);
  const kick = given.kick === undefined ? undefined : await resolveOperator(given.kick);
  const parts = { crossovers, crossoversNamed: given.crossover !== undefined, kick, population };
  return { ...parts, warnings: doubtsAbout(parts, n) };
}
