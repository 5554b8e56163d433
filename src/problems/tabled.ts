import { AtlasLayout } from "../permutation/atlas-layout.js";
import type { ProblemModel } from "./model.js";

/** The same problem, whose objective is looked up and never called. `values` is in the order of the atlas layout. */
export function tabled(problem: ProblemModel, values: Float64Array): ProblemModel {
  const layout = new AtlasLayout(problem.n);
  return {
    ...problem,
    value: (p) => values[layout.indexOf(p)],
    values: undefined,
    tracker: undefined,
    program: undefined,
    table: { of: problem, values },
  };
}
