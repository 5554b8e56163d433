import { findPaperProblem, PAPER_FDC_PROBLEMS } from "../paper/instances.js";
import type { ProblemModel } from "../problems/model.js";
import { modelOfData } from "../problems/registry.js";
import { createRandom } from "../random/random.js";

const formAsText = ({ quadraticForm }: ProblemModel): string => JSON.stringify(quadraticForm?.());

/** Whether it is an instance of the paper's table. That is told by its numbers, so a copy under any name is one too. */
export function isInPaperTable(problem: ProblemModel): boolean {
  return PAPER_FDC_PROBLEMS.some((name) => {
    const published = findPaperProblem(name);
    return (
      published?.n === problem.n &&
      formAsText(modelOfData(published.generate(problem.n, createRandom(0)), { name })) === formAsText(problem)
    );
  });
}
