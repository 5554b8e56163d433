import { factorial } from "../permutation/counting.js";
import { type Motions, orbitSize } from "../permutation/orbits.js";
import { costSign, type ProblemSummary, type Sense } from "../problems/model.js";
import { rarePenaltyWarnings } from "../problems/penalties.js";
import type { LabelledSolution } from "../problems/stops.js";
import { exactSum, multiply, subtract } from "../stats/exact.js";
import { type Ratio, ratio, ratioToNumber } from "../stats/ratio.js";
import { agreesWithPublished } from "../paper/fdc.js";
import type { Sums } from "./moments-task.js";

/** How Jones and Forrest's bands of 0.15 read a correlation. */
export type FdcReading = "straightforward" | "difficult" | "deceptive";

/** A symmetry by which a walk took one permutation for all that are the same tour or route. It changes no figure. */
export type FdcShortcut = "rotation" | "reflection";

/** What lies behind one correlation. */
export interface FdcDetail {
  /** The distance used. `edit` is a true edit distance, found by search. */
  distance: string | null;
  reading: FdcReading | null;
  /** Why the correlation is undefined, where it is. */
  reason?: string;
  /** The paper's value for the same problem and distance, and whether it agrees to four decimals. */
  published?: number;
  agrees?: boolean;
  /** Those of the shortcuts that this distance allowed too. Absent where it took none. */
  shortcuts?: FdcShortcut[];
}

/** The exact fitness-distance correlations of one problem. */
export interface FdcResult extends ProblemSummary {
  command: "fdc";
  editDistance: boolean;
  /** The shortcuts that were taken. Empty where none was, and absent from results that 0.1.0 stored. */
  shortcuts?: FdcShortcut[];
  /** The best objective value. */
  optimum: number;
  /** How many permutations reach it. */
  optima: number;
  /** The first of them in lexicographic order, counted from 0. */
  solution: number[];
  /** The same in the terms of its file, where that has labels or a route has a fixed end. */
  labelled?: LabelledSolution;
  /** Values this close to the optimum count as optimal. */
  tolerance: number;
  /** Pearson's r for each operator or distance. Null where it is undefined. */
  fdc: Record<string, number | null>;
  details: Record<string, FdcDetail>;
}

export interface ColumnOutline {
  name: string;
  distance: string | null;
  published?: number;
  /**
   * Where its sums are: `step` is the stage's index, under the key that shards store. With neither this nor a reason,
   * the distance is 1 for all but the optima.
   */
  sums?: { step: number; slot: number };
  reason?: string;
}

/** All that a result needs besides the units' sums. */
export interface FdcOutline {
  header: Omit<FdcResult, "fdc" | "details">;
  columns: ColumnOutline[];
  shift: number;
  /** The shifted cost's mean and variance, where they have a closed form. */
  known?: { mean: number; variance: number };
  /** The standard deviation in a small sample, which a rare penalty would not reach. */
  commonSd?: number;
  /** For each stage, the motions of whose orbits its sums hold one member each. Absent for a walk of all. */
  motions?: Motions[];
}

export const FDC_BAND = 0.15;
export const FLAT_REASON = "every permutation has the same objective value";

function readingOf(r: number, sense: Sense): FdcReading {
  const helpful = r * costSign(sense);
  return helpful >= FDC_BAND ? "straightforward" : helpful <= -FDC_BAND ? "deceptive" : "difficult";
}

const covariance = (product: Ratio, x: Ratio, y: Ratio): number => ratioToNumber(subtract(product, multiply(x, y)));

/** The mean over all permutations of one of a stage's sums. Its units are merged without rounding. */
function meanOf({ header: { n }, motions }: FdcOutline, stages: Sums[][], step: number, at: number): Ratio {
  const weight = orbitSize(motions?.[step] ?? [], n);
  return multiply(exactSum(stages[step].map((unit) => unit[at])), ratio(weight, factorial(n)));
}

function costMoments(outline: FdcOutline, stages: Sums[][], step: number): { mean: Ratio; variance: number } {
  const { known } = outline;
  const mean = known ? exactSum([known.mean]) : meanOf(outline, stages, step, 0);
  return { mean, variance: known?.variance ?? covariance(meanOf(outline, stages, step, 1), mean, mean) };
}

/** Pearson's r, or why there is none. */
function correlation(outline: FdcOutline, { sums, reason }: ColumnOutline, stages: Sums[][]): number | string {
  if (reason) return reason;
  const { header, shift } = outline;
  const count = factorial(header.n);
  const step = sums?.step ?? 0;
  const { mean: f, variance: costVariance } = costMoments(outline, stages, step);
  if (!(costVariance > 0)) return "the objective varies too little to measure";
  const sign = costSign(header.sense);
  if (!sums) {
    const gap = ratioToNumber(f) - (sign * header.optimum - shift);
    return sign * gap * Math.sqrt(header.optima / (count - header.optima) / costVariance);
  }
  const [d, dd, fd] = [2, 3, 4].map((offset) => meanOf(outline, stages, step, offset + 3 * sums.slot));
  const distanceVariance = covariance(dd, d, d);
  if (!(distanceVariance > 0)) return "every permutation is at the same distance from an optimum";
  return (sign * covariance(fd, f, d)) / Math.sqrt(costVariance) / Math.sqrt(distanceVariance);
}

export function finishFdc(outline: FdcOutline, stages: unknown[][]): FdcResult {
  const figures = outline.columns.map((column) => {
    const { name, distance, published, sums } = column;
    const shortcuts = (sums && outline.motions?.[sums.step]) ?? [];
    const found = correlation(outline, column, stages as Sums[][]);
    // Adding zero turns -0 into 0.
    const r = typeof found === "number" ? Math.max(-1, Math.min(1, found)) + 0 : null;
    const detail: FdcDetail = {
      distance,
      reading: r === null ? null : readingOf(r, outline.header.sense),
      ...(typeof found === "string" && { reason: found }),
      ...(published !== undefined && { published, agrees: agreesWithPublished(r, published) }),
      ...(shortcuts.length > 0 && { shortcuts: [...shortcuts] }),
    };
    return { name, r, detail };
  });
  const { header, known, commonSd } = outline;
  const sd = known || stages.length > 0 ? Math.sqrt(costMoments(outline, stages as Sums[][], 0).variance) : 0;
  return {
    ...header,
    shortcuts: header.shortcuts ?? [],
    warnings: [...header.warnings, ...rarePenaltyWarnings(header.problem, commonSd, sd)],
    fdc: Object.fromEntries(figures.map(({ name, r }) => [name, r])),
    details: Object.fromEntries(figures.map(({ name, detail }) => [name, detail])),
  };
}
