/** The (1+1)-EA, or simulated annealing. */
export type Algorithm = "ea" | "sa";

export const ALGORITHMS: readonly Algorithm[] = ["ea", "sa"];

export const ALGORITHM_NAMES: Record<Algorithm, string> = { ea: "the (1+1)-EA", sa: "annealing" };
