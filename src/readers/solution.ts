import { chooseInstance } from "./selection.js";
import { openFile } from "./named-file.js";
import { Source } from "./text/source.js";
import { readSolution, type Solution } from "./solution-file.js";
import { checkedPermutation, type Permutation } from "../permutation/permutation.js";
import type { ProblemModel } from "../problems/model.js";

/** Opens a solution's file once, for any number of problems. It may be a workbook's sheet. */
export async function openSolution(solution: string | Permutation): Promise<Source | Permutation> {
  if (typeof solution !== "string") return solution;
  const { source, selector } = await openFile(solution);
  chooseInstance(source, [undefined], selector);
  return source;
}

/** A solution from a file, or as a permutation counted from 0. */
export function resolveSolution(solution: Source | Permutation, problem: ProblemModel): Solution {
  if (solution instanceof Source) return readSolution(solution, problem);
  return { elements: checkedPermutation("solution", solution, problem.n), assumptions: [], warnings: [] };
}
