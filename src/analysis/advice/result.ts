import type { SearchAlgorithm } from "../../algorithms/registry.js";
import type { SetUpNames } from "../../algorithms/set-up.js";
import type { Estimate } from "../../stats/estimate.js";

/** One algorithm at one length of run: a cell of the grid of advice. */
export interface AdviceCell {
  algorithm: SearchAlgorithm;
  evaluations: number;
}

/**
 * What the fresh runs say of a candidate. It is `behind` where the test says so. Otherwise it is a `tie` if it and the
 * choice had eight fresh runs each, or all of theirs ended at one value, and else `undecided`: too few runs to tell.
 */
export type Verdict = "choice" | "tie" | "undecided" | "behind";

/** One candidate's test against the choice of its cell. Results of 0.2.0 lack the optional keys. */
export interface Tested {
  operator: string;
  /** Where the algorithm has one. */
  crossover?: string;
  /** The adjusted p of the test that it is behind. Null for the choice, and for a candidate without fresh runs. */
  p: number | null;
  verdict?: Verdict;
}

/** How one candidate did in a cell. */
export interface Standing extends Tested {
  /** The mean best objective of its runs. `samples` is their number. */
  mean: Estimate;
  /** Whether those runs were made after the choice. If it had none of those, they are its screening runs. */
  fresh: boolean;
  /** The best objective of each of those runs, with values that tie made equal. */
  values?: number[];
}

/** How far one operator's mean objective is from another's. It is positive where the better one is ahead. */
export interface Margin {
  /** In the objective's units. Null over a set of instances, whose scales differ. */
  difference: Estimate | null;
  /** As a share of the better one's objective. Null where the objective comes near zero or changes its sign. */
  share: Estimate | null;
}

/** How the options of one slot stand, with the others as chosen. */
export interface Comparison {
  /** The chosen one, and then all that cannot be told from it. */
  leaders: string[];
  /** Those of the leaders that had too few runs here to tell, or none. */
  undecided?: string[];
  /** Its lead over the best candidate that is behind it by the test, and by a margin whose interval is above zero. */
  lead: (Margin & { over: string }) | null;
  /** One that ties and is simpler: a single operator in place of a mix, or the crossover `none`. */
  simpler?: string;
}

/** What to use in one cell, from runs of that algorithm at that length. Its own comparison is that of the operators. */
export interface Choice extends AdviceCell, Omit<SetUpNames, "algorithm">, Comparison {
  /** The candidates that were not run in this cell. */
  untried: { operator: string; reason: string }[];
  /** The comparison of the crossovers, where the algorithm has one. */
  crossovers?: Comparison & { untried: { crossover: string; reason: string }[] };
}

/** The advice for one instance in one cell. */
export interface Advice extends Choice {
  /** The leaders first. */
  standings: Standing[];
}

/** The advice for a set of instances in one cell. */
export interface SetAdvice extends Choice {
  /** The tests over all instances. Their runs are in each instance's own `standings`. */
  standings?: Tested[];
  /** The instances on which `operator` is significantly behind, by their place in `problems`, and their own choice. */
  disagree: { index: number; problem: string; operator: string; crossover?: string }[];
}

/** A cell that the budget could not pay for. */
export interface OmittedCell extends AdviceCell {
  reason: string;
}

/** The operator whose worst cell is least bad. */
export interface Safest {
  operator: string;
  /**
   * The cell in which it gives up most to the advised operator, or null if it is the advice everywhere. The interval
   * is that of its greatest loss in any cell. On one instance, `mean` is where it ends there. `fresh` says that all
   * this is from runs that were made after it was chosen.
   */
  worst: (AdviceCell & Margin & { to: string; mean?: Estimate; fresh?: boolean }) | null;
}

/** One algorithm's choice, in the final of its length. Over a set of instances it has only its test and its runs. */
export interface Finalist extends SetUpNames, Pick<Tested, "p">, Partial<Pick<Standing, "mean" | "fresh" | "values">> {
  verdict: Verdict;
  /** By so many evaluations, each of its fresh runs had reached its result. */
  finishedBy?: number;
  /** Over a set: the best objective of each of its fresh runs, instance by instance, with values that tie made equal. */
  valuesByInstance?: number[][];
}

/** The best set-up for one length, among the algorithms that were raced at it. */
export interface Overall extends SetUpNames {
  evaluations: number;
  /** Whether it had fresh runs after it was chosen. If not, the runs that chose it may flatter it. */
  confirmed: boolean;
  /** It comes first. */
  standings: Finalist[];
}

/** The user's present set-up at one length, and what the best one gains over it. */
export interface Against extends SetUpNames {
  evaluations: number;
  /** Whether it is the textbook GA, because none was named. */
  textbook: boolean;
  /** On one instance: its mean result. */
  mean?: Estimate;
  /** The share of that result by which the best set-up ends better. Over a set, the mean of the instances'. */
  gain: Estimate;
  /** On one instance: the same in the objective's units. */
  difference?: Estimate;
  /** The length, over the evaluations that the best set-up takes to reach that result. Over a set, their geometric mean. */
  speedup: Estimate;
}

/** How the fresh runs of one set-up went. Annealing has only the point at which its runs end. */
export interface Curve extends SetUpNames {
  /** The length of its runs, at which it was its algorithm's choice. */
  evaluations: number;
  /** Set for the user's present set-up, or the textbook GA. */
  present?: boolean;
  /** The mean best objective so far, and the share of all pairs of a run and a target in which the run had reached it. */
  points: { evaluations: number; mean: Estimate; reached: number }[];
}

/** The curves of the final's runs. */
export interface Convergence {
  /** From a random permutation's objective down to the best that a run reached, by equal factors of their gap. */
  targets: number[];
  curves: Curve[];
}

/** One answer for all algorithms. */
export interface Answer {
  /** The short lengths first. */
  overall: Overall[];
  against: Against[];
}

/** The grid of advice, algorithm by length. Results before 0.3.0 lack the answer. */
export interface Grid<Cell extends Choice> extends Partial<Answer> {
  advice: Cell[];
  omittedCells: OmittedCell[];
  /** For the (1+1)-EA and annealing. Null where no operator could be run in all their cells. */
  safest: Safest | null;
  /** The operators of which each mix among the candidates is made. Results of 0.2.0 lack it. */
  mixes?: Record<string, string[]>;
}

/** One answer for a set of instances. It follows their analyses. */
export interface VerdictResult extends Grid<SetAdvice> {
  command: "verdict";
  problems: string[];
  seed: number;
  /** The answer in words. */
  summary: string[];
  warnings: string[];
}
