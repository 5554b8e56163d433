// Fits the squared change of the objective on how much of each feature a move changed.
// The response is (f(p) - f(q))^2 / (2 Var f), whose mean is 1 between unrelated permutations, as that of each column is.
// So the non-negative weights add up to 1 where the model holds, and a share is a feature's part of their total.
// The features overlap: an assignment whose locations are numbered along a grid shows `order`.
import type { Random } from "../../random/random.js";
import { bootstrapReach, resampledSum } from "../../stats/bootstrap.js";
import { type Estimate, sampled } from "../../stats/estimate.js";
import { addRow, emptyEquations, shiftTowards, solveNonNegative, withoutColumns } from "../../stats/non-negative.js";
import { centred, mean, range, total } from "../../stats/summary.js";
import { byShare, FEATURE_COLUMNS, type Share } from "../shapes/feature-columns.js";
import { type Pairs, ROW_WIDTH } from "./pairs-task.js";

export interface FeatureFit {
  readonly shares: Record<Share, Estimate>;
  readonly fit: Estimate;
}

const COLUMNS = FEATURE_COLUMNS.length;
const REFITS = 4;
/** This share of the mean response is added to each fitted one, so that no pair's weight is boundless. */
const FLOOR = 0.1;
/** The bootstrap draws blocks of pairs, whose sums are made once. */
const [BLOCKS, REPLICATES] = [100, 199];
/** A share that every replicate leaves at zero is still not proven to be zero. */
const LEAST_REACH = 0.001;
/** With fewer pairs than this carrying the variation, the intervals do not hold. */
const FEWEST_CARRIERS = 25;

/** How many of some amounts, in effect, make up their sum. */
function carriersOf(amounts: Float64Array): number {
  return total(amounts) ** 2 / total(amounts.map((amount) => amount * amount)) || 0;
}

type Figures = Record<Share | "fit", number>;

/** Sums hold the equations, and after them the objective's variance. */
const VARIANCE = emptyEquations(COLUMNS).length;

const added = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => value + b[i]);

function figuresOf(sums: Float64Array): Figures {
  const weights = solveNonNegative(sums, COLUMNS);
  const ofShare = (share: Share): number => total(weights.filter((_, i) => FEATURE_COLUMNS[i].feature === share));
  return { ...byShare((share) => ofShare(share) / total(weights) || 0), fit: total(weights) / sums[VARIANCE] };
}

function reachesOf(sums: Float64Array, replicates: readonly Float64Array[]): Figures {
  const [found, again] = [figuresOf(sums), replicates.map(figuresOf)];
  const reachOf = (key: keyof Figures): number =>
    bootstrapReach(
      found[key],
      again.map((figures) => figures[key]),
    );
  return { ...byShare(reachOf), fit: reachOf("fit") };
}

function estimatesFrom(blocks: readonly Float64Array[], count: number, random: Random): FeatureFit {
  const sums = blocks.reduce(added);
  const replicates = Array.from({ length: REPLICATES }, () => resampledSum(blocks, random));
  const [found, reaches] = [figuresOf(sums), reachesOf(sums, replicates)];
  // Absent features can only be overrated, all at the cost of the others. So the bootstrap is repeated as if the
  // doubtful ones were absent, and the wider interval stands.
  const largest = Math.max(...FEATURE_COLUMNS.map(({ feature }) => found[feature]));
  const doubtful = FEATURE_COLUMNS.map(({ feature }) => found[feature] < Math.min(2 * reaches[feature], largest));
  const shift = shiftTowards(sums, solveNonNegative(withoutColumns(sums, doubtful), COLUMNS));
  const ifAbsent = reachesOf(
    added(sums, shift),
    replicates.map((replicate) => added(replicate, shift)),
  );
  const estimateOf = (key: keyof Figures, most: number): Estimate => {
    const reach = Math.max(reaches[key], ifAbsent[key], LEAST_REACH);
    return sampled(found[key], count, [Math.max(0, found[key] - reach), Math.min(most, found[key] + reach)]);
  };
  return { shares: byShare((share) => estimateOf(share, 1)), fit: estimateOf("fit", Infinity) };
}

/** The shares, or why the pairs cannot give them. */
export function fitFeatures({ starts, rows }: Pairs, random: Random): FeatureFit | string {
  const count = starts.length;
  const changes = starts.map((_, pair) => Math.abs(rows[pair * ROW_WIDTH + COLUMNS]));
  // In these units no square overflows or vanishes.
  const [, unit] = range(changes);
  if (unit === 0) return "no sampled move changed the objective";
  const responses = changes.map((change) => (change / unit) ** 2 / 2);
  const squares = centred(starts).map((deviation) => (deviation / unit) ** 2);
  if (Math.min(carriersOf(responses), carriersOf(squares)) < FEWEST_CARRIERS)
    return `a few extreme values carry the changes under the ${count} sampled moves`;

  const floor = FLOOR * mean(responses);
  const row = new Float64Array(ROW_WIDTH);
  /** A response's spread grows with its size, so each is weighted by the fit before. */
  const blocksFor = (weights: readonly number[]): Float64Array[] => {
    const blocks = Array.from({ length: BLOCKS }, () => new Float64Array(VARIANCE + 1));
    for (let pair = 0; pair < count; pair++) {
      let fitted = floor;
      for (let i = 0; i < COLUMNS; i++) fitted += weights[i] * (row[i] = rows[pair * ROW_WIDTH + i]);
      row[COLUMNS] = responses[pair];
      addRow(blocks[pair % BLOCKS], row, 1 / (fitted * fitted));
      blocks[pair % BLOCKS][VARIANCE] += squares[pair] / (count - 1);
    }
    return blocks;
  };
  let blocks = blocksFor(FEATURE_COLUMNS.map(() => 0));
  for (let refit = 0; refit < REFITS; refit++) blocks = blocksFor(solveNonNegative(blocks.reduce(added), COLUMNS));
  return estimatesFrom(blocks, count, random);
}
