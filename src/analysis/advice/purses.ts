// How the races' allowance is shared out. Each algorithm that joins the paper's two brings its own time, and takes none of theirs.
import { algorithmOf, arePapers, type SearchAlgorithm } from "../../algorithms/registry.js";
import { total } from "../../stats/summary.js";

/** Algorithms that are raced side by side, and their share of the allowance. */
export interface Purse {
  readonly algorithms: readonly SearchAlgorithm[];
  readonly share: number;
}

/** The weight of the paper's two algorithms together, which fewer get as well, and that of the final. */
const [USUAL, FINAL] = [2, 0.5];

/** Whether it is one of the paper's two, for which one safest operator is named. */
export const isOfThePaper = (algorithm: SearchAlgorithm): boolean => arePapers([algorithm]);

const weightOf = (algorithms: readonly SearchAlgorithm[]): number =>
  total(algorithms.map((algorithm) => algorithmOf(algorithm).race?.weight ?? 1));

/** The whole allowance, beside that of the paper's two algorithms. */
export function scaleFor(algorithms: readonly SearchAlgorithm[]): number {
  return (Math.max(USUAL, weightOf(algorithms)) + FINAL) / USUAL;
}

/** In the order of their races. What they leave is for the final. */
export function pursesOf(algorithms: readonly SearchAlgorithm[]): Purse[] {
  const groups = [
    algorithms.filter(isOfThePaper),
    ...algorithms.filter((one) => !isOfThePaper(one)).map((one) => [one]),
  ];
  const forRaces = 1 - FINAL / USUAL / scaleFor(algorithms);
  return groups
    .filter(({ length }) => length > 0)
    .map((group) => ({ algorithms: group, share: (forRaces * weightOf(group)) / weightOf(algorithms) }));
}
