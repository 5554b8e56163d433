import { checkedPermutation, type Permutation } from "../permutation/permutation.js";
import { kindOf } from "./kinds/registry.js";
import type { Problem, ProblemData, ProblemModel, Provenance } from "./model.js";
import { pluginProblemModel } from "./plugin/objective.js";
import { LONGEST_IN_SEARCH_KERNEL } from "./search-layout.js";

export function modelOfData(data: ProblemData, provenance: Provenance): ProblemModel {
  const definition = kindOf(data);
  return {
    ...definition.objective(data),
    ...provenance,
    data,
    sketch: () => definition.sketch(data),
    searchLayout: () => (data.n <= LONGEST_IN_SEARCH_KERNEL ? definition.searchLayout?.(data) : undefined),
  };
}

// Keyed by identity, so that a copy with another `evaluate` never inherits the original's fast paths.
const models = new WeakMap<Problem, ProblemModel>();

/** The face of a model that users see. */
export function problemOfModel(model: ProblemModel): Problem {
  const { name, n, sense } = model;
  const problem = Object.freeze({
    name,
    n,
    sense,
    evaluate: (p: Permutation) => model.value(checkedPermutation("p", p, n)),
  });
  models.set(problem, model);
  return problem;
}

export function problemModel(problem: Problem): ProblemModel {
  return models.get(problem) ?? pluginProblemModel(problem);
}

/** What a kind's public constructor returns. */
export function problemOfData(name: string, data: ProblemData): Problem {
  return problemOfModel(modelOfData(data, { name }));
}
