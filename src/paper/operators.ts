import { cycle } from "../distances/cycle-based.js";
import type { DistanceDefinition } from "../distances/model.js";
import type { OperatorModel } from "../operators/model.js";

const CLASSIC = ["swap", "insertion", "reversal", "scramble"];

/** The rows of the paper's FDC table. */
export const PAPER_FDC_OPERATORS: readonly string[] = ["cycle-alpha:0.5", "cycle:5", "cycle:4", "cycle:3", ...CLASSIC];

/** The operators of the paper's experiments. */
export const PAPER_EXPERIMENT_OPERATORS: readonly string[] = [
  ...[0.75, 0.5, 0.25].map((alpha) => `cycle-alpha:${alpha}`),
  ...[5, 4, 3].map((kmax) => `cycle:${kmax}`),
  ...CLASSIC,
];

/** The paper tries cycle distance for Cycle(alpha) before it settles on cycle edit distance. */
export function distancesRejectedFor({ cycleLength }: OperatorModel): DistanceDefinition[] {
  return cycleLength?.alpha === undefined ? [] : [cycle];
}
