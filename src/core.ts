// The part of the public API that needs no Node module, and so works in a browser bundle.

export { InputError, PluginError } from "./support/errors.js";

export { createCycle, permutationCycles } from "./permutation/cycles.js";
export type {
  LentPermutation,
  MutablePermutation,
  PassedPermutation,
  Permutation,
  PermutationArgument,
} from "./permutation/permutation.js";

export { createRandom, type Random, randomPermutation } from "./random/random.js";
export { insertionSample, poolSample, reservoirSample, sample } from "./random/sample.js";

export type { BuiltInOperator, Operator } from "./operators/model.js";
export { getOperator, mixOperators, operatorNames } from "./operators/registry.js";

export { cycleCrossover } from "./crossovers/cycle-crossover.js";
export type { BuiltInCrossover, Crossover } from "./crossovers/model.js";
export { crossoverNames, getCrossover } from "./crossovers/registry.js";

export type { BuiltInDistance, Distance } from "./distances/model.js";
export { distanceNames, getDistance } from "./distances/registry.js";

export { getProblem, problemNames } from "./readers/built-in.js";
export type { Matrix } from "./problems/given-matrix.js";
export { qap } from "./problems/kinds/assignment/constructor.js";
export { flowShop } from "./problems/kinds/flow-shop/constructor.js";
export { type AssignmentOptions, linearAssignment } from "./problems/kinds/linear-assignment/constructor.js";
export { flowTime } from "./problems/kinds/flow-time/constructor.js";
export { linearOrdering } from "./problems/kinds/ordering/constructor.js";
export { commonSubgraph } from "./problems/kinds/subgraph/constructor.js";
export { generalizedPetersen } from "./problems/kinds/subgraph/generators.js";
export { tardiness } from "./problems/kinds/tardiness/constructor.js";
export { euclideanTsp, geographicTsp, type TourOptions, tsp } from "./problems/kinds/tour/constructor.js";
export type { Problem } from "./problems/model.js";
export type { Graph } from "./problems/objective.js";
export type { Sense } from "./problems/sense.js";
