import { checkedPermutation, type Permutation } from "../permutation/permutation.js";
import { assignment } from "./kinds/assignment/objective.js";
import { commonSubgraphSize } from "./kinds/subgraph/objective.js";
import { makespan } from "./kinds/flow-shop/objective.js";
import type { Objective, Problem, ProblemData, ProblemModel, Provenance } from "./model.js";
import { ordering } from "./kinds/ordering/objective.js";
import { pluginProblemModel } from "./plugin/objective.js";
import { tourOfMatrix, tourOfPoints } from "./kinds/tour/objective.js";

function objectiveOf(data: ProblemData): Objective {
  switch (data.type) {
    case "tour-matrix":
      return tourOfMatrix(data.n, data.matrix);
    case "tour-points":
      return tourOfPoints(data.n, data.points, data.metric);
    case "qap":
      return assignment(data.n, data.a, data.b);
    case "lcs":
      return commonSubgraphSize(data.smaller, data.larger, data.countUnmatched);
    case "flowshop":
      return makespan(data.n, data.machines, data.timesByJob);
    case "lop":
      return ordering(data.n, data.matrix);
  }
}

export function modelOfData(data: ProblemData, provenance: Provenance): ProblemModel {
  return { ...objectiveOf(data), ...provenance, data };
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
