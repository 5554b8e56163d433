import { InputError, shown } from "../support/errors.js";
import { listInWords } from "../support/words.js";
import { genetic } from "./genetic.js";
import { iteratedLocalSearch } from "./iterated-local-search.js";
import type { AlgorithmDefinition } from "./model.js";
import { onePlusOne } from "./one-plus-one.js";
import { annealing } from "./self-tuning-lam.js";

/** The keys label random streams, and so are part of the stored format. */
const DEFINITIONS = { ea: onePlusOne, sa: annealing, ga: genetic, ils: iteratedLocalSearch };

/** The paper's two: `ea` is the (1+1)-EA, and `sa` simulated annealing. */
export type Algorithm = "ea" | "sa";

/** Any search algorithm: also `ga`, the genetic algorithm, and `ils`, iterated local search. */
export type SearchAlgorithm = keyof typeof DEFINITIONS;

export const ALGORITHMS = Object.keys(DEFINITIONS) as readonly SearchAlgorithm[];

/** The names of all search algorithms. */
export const searchAlgorithms: readonly SearchAlgorithm[] = Object.freeze([...ALGORITHMS]);

/** What runs unless others are named: the paper's two. */
export const DEFAULT_ALGORITHMS: readonly Algorithm[] = ["ea", "sa"];

/** Whether releases 0.1.0 and 0.2.0 know them all. */
export function arePapers(algorithms: readonly SearchAlgorithm[]): boolean {
  return algorithms.every((algorithm) => DEFAULT_ALGORITHMS.some((known) => known === algorithm));
}

export function algorithmOf(name: SearchAlgorithm): AlgorithmDefinition {
  return DEFINITIONS[name];
}

/** Each once, in the registry's order. */
export function checkedAlgorithms(given: readonly SearchAlgorithm[] = DEFAULT_ALGORITHMS): SearchAlgorithm[] {
  const unknown = [given].flat().find((algorithm) => !ALGORITHMS.includes(algorithm));
  if (unknown !== undefined || given.length === 0)
    throw new InputError(`The algorithm is ${shown(unknown)}. Give ${listInWords(ALGORITHMS, "or")}.`);
  return ALGORITHMS.filter((algorithm) => given.includes(algorithm));
}
