import type { Runner } from "../../engine/runner.js";
import { sharedArray } from "../../engine/shared-memory.js";
import type { Tier } from "../../engine/tier.js";
import type { OperatorModel } from "../../operators/model.js";
import type { DistinctMove } from "../../operators/move-set.js";
import { factorial } from "../../permutation/counting.js";
import type { ProblemModel } from "../../problems/model.js";
import { binCentre } from "../../stats/bins.js";
import { type Estimate, exact, missing } from "../../stats/estimate.js";
import { total } from "../../stats/summary.js";
import { walkStage } from "../../enumeration/optima.js";
import { FLAT_REASON } from "../../enumeration/result.js";
import type { CostAtlas } from "./cost-atlas.js";
import { atlasMoves, packMoves } from "./neighbours.js";
import type { Patience } from "./patience.js";
import { correlationLength, type OneMove } from "../sampled/one-move.js";
import { type Descents, scanNeighbours } from "./scan-task.js";
import { motionsOfMoves } from "./symmetry.js";

/** Pairs of permutation and move that are scanned: up to a few seconds' work. */
const MOST_PAIRS: Record<Patience, number> = { short: 2e8, usual: 1.2e9, endless: Infinity };

/** The moves to scan, or undefined if the work does not fit. */
export function scannableMoves(operator: OperatorModel, n: number, patience: Patience): DistinctMove[] | undefined {
  const fits = (count = 0): boolean => count * factorial(n) <= MOST_PAIRS[patience];
  // No cycle is listed twice, so thousands of them need not be listed to be counted.
  if (operator.cycleLength && !fits(operator.listing?.count(n))) return undefined;
  const moves = atlasMoves(operator, n);
  return moves && fits(moves.length) ? moves : undefined;
}

function isIdle({ destinations }: DistinctMove): boolean {
  return destinations.every((to, from) => to === from);
}

export function emptyDescents(size: number): Descents {
  return { next: sharedArray(Int32Array, size), strict: sharedArray(Uint8Array, size) };
}

/** It overwrites `descents`. */
export async function exactOneMove(
  problem: ProblemModel,
  name: string,
  moves: readonly DistinctMove[],
  atlas: CostAtlas,
  descents: Descents,
  runner: Runner,
  tier: Tier = "kernel",
): Promise<OneMove> {
  const size = atlas.costs.length;
  const changing = moves.filter((move) => !isIdle(move));
  const input = {
    atlas,
    moves: packMoves(changing, problem.n),
    idle: moves.find(isIdle)?.probability ?? 0,
    motions: motionsOfMoves(moves, problem.n, atlas.motions),
    tier,
    descents,
  };
  const stage = walkStage(problem, `every move of ${name}`, scanNeighbours, input, size * moves.length < 1e6);
  const units = await runner.run(stage);
  const { variance, counts } = atlas.spread;
  const [better, tied] = (["better", "tied"] as const).map((key) =>
    counts.map((_, bin) => total(units.map((sums) => sums[key][bin]))),
  );
  // The moves' probabilities add up to 1 only to within rounding.
  const share = (sum: number, count: number): Estimate => exact(sum / count > 1 - 1e-12 ? 1 : sum / count);
  // A move keeps the uniform distribution, so both ends of it have the same variance.
  const meanSquare = total(units.map(({ squaredChange }) => squaredChange)) / size;
  const autocorrelation = variance > 0 ? exact(1 - meanSquare / (2 * variance)) : missing("exact", FLAT_REASON);
  return {
    figures: {
      autocorrelation,
      correlationLength: correlationLength(autocorrelation),
      neutrality: share(total(tied), size),
      evolvability: share(total(better), size),
      meanChange: exact(total(units.map(({ absoluteChange }) => absoluteChange)) / size),
    },
    levels: counts.flatMap((count, bin) =>
      count === 0
        ? []
        : [
            {
              value: binCentre(atlas.bins, bin),
              neutrality: share(tied[bin], count),
              evolvability: share(better[bin], count),
            },
          ],
    ),
  };
}
