// The two ways in which operators are compared. All four families are minimised.
import { holmAdjusted, rankSumTest } from "../../stats/rank-sum.js";
import { signTestP } from "../../stats/sign-test.js";

export interface Test {
  /** The two-sided p of a difference between x and y where x lies lower, and 1 where it leans the other way. */
  pLower(x: readonly number[], y: readonly number[]): number;
  /** For comparisons of which any one would settle the matter. */
  adjusted(ps: readonly number[]): readonly number[];
  /** For the one operator that the same runs picked out of so many. */
  afterChoice(p: number, choices: number): number;
}

/** Run i of each has the same instance. */
export const winsOf = (x: readonly number[], y: readonly number[]): number =>
  x.filter((value, run) => value < y[run]).length;

/** Wilcoxon's rank-sum test (Section 4). The paper names no adjustment, so none is made. */
export const PAPERS_TEST: Test = {
  pLower(x, y) {
    const { p, effect } = rankSumTest(x, y);
    return effect > 0.5 ? p : 1;
  },
  adjusted: (ps) => ps,
  afterChoice: (p) => p,
};

/**
 * The rank-sum test is blind where instances differ more than operators do, so a sign test joins it, each at half the
 * level. The sign test was chosen after seeing the data, which no adjustment here allows for.
 */
export const OUR_TEST: Test = {
  pLower(x, y) {
    const [wins, losses] = [winsOf(x, y), winsOf(y, x)];
    return Math.min(1, 2 * PAPERS_TEST.pLower(x, y), 2 * (wins > losses ? signTestP(wins, losses) : 1));
  },
  adjusted: holmAdjusted,
  afterChoice: (p, choices) => Math.min(1, choices * p),
};
