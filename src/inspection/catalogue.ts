import { crossoverNames, getCrossover } from "../crossovers/registry.js";
import { distanceNames, getDistance } from "../distances/registry.js";
import { getOperator, operatorNames } from "../operators/registry.js";
import { BUILT_IN_PROBLEMS } from "../readers/built-in.js";

/** Everything that is built in. */
export interface ListResult {
  command: "list";
  operators: { name: string; description: string; distance: string }[];
  /** Results of 0.2.0 lack it. */
  crossovers?: { name: string; description: string }[];
  distances: { name: string; description: string }[];
  /** `n` is the default length, which `--n` can change where `anySize` is set. */
  problems: { name: string; description: string; n: number; anySize: boolean; seeded: boolean }[];
}

export function catalogue(): ListResult {
  return {
    command: "list",
    operators: operatorNames
      .map(getOperator)
      .map(({ name, description, distance }) => ({ name, description, distance })),
    crossovers: crossoverNames.map(getCrossover).map(({ name, description }) => ({ name, description })),
    distances: distanceNames.map(getDistance).map(({ name, description }) => ({ name, description })),
    problems: BUILT_IN_PROBLEMS.map(({ name, description, n, longest, seeded = false }) => ({
      name,
      description,
      n,
      anySize: longest !== undefined,
      seeded,
    })),
  };
}
