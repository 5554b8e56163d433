import { readSolutionFile, type Solution } from "./solution-file.js";
import { checkedPermutation, type Permutation } from "../permutation/permutation.js";
import type { ProblemModel } from "../problems/model.js";

/** A solution from a file, or as a permutation counted from 0. */
export function resolveSolution(solution: string | Permutation, problem: ProblemModel): Solution {
  if (typeof solution === "string") return readSolutionFile(solution, problem);
  return { elements: checkedPermutation("solution", solution, problem.n), assumptions: [], warnings: [] };
}
