import type { Parts } from "./model.js";
import { type SearchAlgorithm, algorithmOf } from "./registry.js";

/** An algorithm with what it needs. This is what is run, raced and stored. */
export interface SetUp extends Parts {
  readonly algorithm: SearchAlgorithm;
}

/** A set-up by the names of its parts. */
export interface SetUpNames {
  algorithm: SearchAlgorithm;
  /** The mutation, or the neighbourhood. */
  operator: string;
  /** Where the algorithm has one. */
  crossover?: string;
  kick?: string;
  /** Where one was given. */
  population?: number;
}

/** The algorithm with those of the parts that it uses. */
export function setUpOf(algorithm: SearchAlgorithm, parts: Parts): SetUp {
  const { slots, heeds } = algorithmOf(algorithm);
  const { operator, crossover, kick, population, acceptTies = false } = parts;
  return {
    algorithm,
    operator,
    ...(slots.includes("crossover") && { crossover }),
    ...(heeds.includes("kick") && kick && { kick }),
    ...(heeds.includes("population") && population !== undefined && { population }),
    ...(heeds.includes("acceptTies") && { acceptTies }),
  };
}

/** A set-up as results name it. */
export function namesOf({ algorithm, operator, crossover, kick = operator, population }: SetUp): SetUpNames {
  return {
    algorithm,
    operator: operator.name,
    ...(crossover && { crossover: crossover.name }),
    ...(algorithmOf(algorithm).heeds.includes("kick") && { kick: kick.name }),
    ...(population !== undefined && { population }),
  };
}

/** The same for two set-ups only if they make the same runs. It labels the advice's random streams. */
export function keyOfSetUp(given: SetUp): string {
  const { algorithm, operator, crossover, kick, population, acceptTies = false } = setUpOf(given.algorithm, given);
  const more = crossover || kick || population ? [crossover?.name, kick?.name, population] : [];
  return JSON.stringify([algorithm, operator.name, acceptTies, ...more]);
}
