import type { Algorithm } from "../../algorithms/registry.js";
import type { Estimate } from "../../stats/estimate.js";

/** One algorithm at one length of run: a cell of the grid of advice. */
export interface AdviceCell {
  algorithm: Algorithm;
  evaluations: number;
}

/** How one candidate did in a cell. */
export interface Standing {
  operator: string;
  /** The mean best objective of its runs. `samples` is their number. */
  mean: Estimate;
  /** Whether those runs were made after the finalists had been chosen. */
  fresh: boolean;
  /** The adjusted p of the test that it is behind. Null for the advised operator. */
  p: number | null;
}

/** How far one operator's mean objective is from another's. It is positive where the better one is ahead. */
export interface Margin {
  /** In the objective's units. Null over a set of instances, whose scales differ. */
  difference: Estimate | null;
  /** As a share of the better one's objective. Null where the objective comes near zero or changes its sign. */
  share: Estimate | null;
}

/** What to use in one cell, from runs of that algorithm at that length. */
export interface Choice extends AdviceCell {
  operator: string;
  /** `operator`, and then all that cannot be told from it. */
  leaders: string[];
  /** Its lead over the best candidate that can be told from it, if there is one. */
  lead: (Margin & { over: string }) | null;
  /** The candidates that were not run in this cell. */
  untried: { operator: string; reason: string }[];
}

/** The advice for one instance in one cell. */
export interface Advice extends Choice {
  /** The leaders first. */
  standings: Standing[];
}

/** The advice for a set of instances in one cell. */
export interface SetAdvice extends Choice {
  /** The instances on which `operator` is significantly behind, by their place in `problems`, and their own choice. */
  disagree: { index: number; problem: string; operator: string }[];
}

/** A cell that the budget could not pay for. */
export interface OmittedCell extends AdviceCell {
  reason: string;
}

/** The operator whose worst cell is least bad. */
export interface Safest {
  operator: string;
  /**
   * The cell in which it gives up most to the advised operator, or null. On one instance, `mean` is where it ends
   * there, from runs that may have been made after that cell's standings.
   */
  worst: (AdviceCell & Margin & { to: string; mean?: Estimate }) | null;
}

/** The grid of advice, algorithm by length. */
export interface Grid<Cell extends Choice> {
  advice: Cell[];
  omittedCells: OmittedCell[];
  /** Null where no operator could be run in every cell. */
  safest: Safest | null;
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
