import type { Task } from "../../engine/stage.js";
import type { Tier } from "../../engine/tier.js";
import { neighbourhoodKernel, type PackedMoves, type Scanner } from "../../kernel/neighbourhood-kernel.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import { TAIL } from "../../permutation/blocks.js";
import type { Motions } from "../../permutation/orbits.js";
import { binOf, zeros } from "../../stats/bins.js";
import { type CostAtlas, tiesFrom, tiesTo } from "./cost-atlas.js";
import { Neighbours } from "./neighbours.js";
import { blockWeights } from "./symmetry.js";

/** What is known of each permutation's neighbours, by its index. */
export interface Descents {
  /** Its own place at a local optimum. Elsewhere that of the best neighbour, or any other number if that is not sought. */
  readonly next: Int32Array;
  /** 1 at a local optimum that no neighbour ties with. */
  readonly strict: Uint8Array;
}

/** Sums over a unit's permutations of means over the moves. The chances are split by the objective's bin. */
export interface ScanSums {
  squaredChange: number;
  absoluteChange: number;
  better: number[];
  tied: number[];
}

export interface ScanInput {
  readonly atlas: CostAtlas;
  /** Those that change something, and the chance of any other. */
  readonly moves: PackedMoves;
  readonly idle: number;
  /** They keep both the costs and the moves, so one block of each orbit gives the sums of all. */
  readonly motions: Motions;
  readonly tier: Tier;
  readonly descents: Descents;
}

/** The plain twin of the kernel. */
function plainScanner(layout: AtlasLayout, { costs, places }: CostAtlas, moves: PackedMoves): Scanner {
  const neighbours = new Neighbours(layout, moves);
  const width = layout.lanes.count;
  const [better, tied, changes] = [width, width, 2].map((length) => new Float64Array(length));
  const least = new Int32Array(width);
  return (unit) => (head) => {
    const start = unit * layout.unitSize + head * width;
    neighbours.enter(unit);
    least.fill(layout.size);
    for (const sums of [better, tied, changes]) sums.fill(0);
    for (const [move, probability] of moves.probabilities.entries()) {
      const [target, lanes] = [neighbours.blockStart(move, head), neighbours.lanes(move)];
      let [squared, absolute] = [0, 0];
      for (let lane = 0; lane < width; lane++) {
        const neighbour = target + lanes[lane];
        const change = costs[neighbour] - costs[start + lane];
        least[lane] = Math.min(least[lane], places[neighbour]);
        better[lane] += +(change < 0) * probability;
        tied[lane] += +(change === 0) * probability;
        squared += change * change;
        absolute += Math.abs(change);
      }
      changes[0] += probability * squared;
      changes[1] += probability * absolute;
    }
    return { least, better, tied, changes };
  };
}

/** Looks at every move from every permutation, and makes `next` the best neighbour. */
export const scanNeighbours: Task<ScanInput, ScanSums> = {
  url: import.meta.url,
  name: "scanNeighbours",
  prepare({ atlas, moves, idle, motions, tier, descents: { next, strict } }) {
    const { n, costs, places, bins, sign } = atlas;
    const layout = new AtlasLayout(n);
    const scanner = (tier === "kernel" && n >= TAIL ? neighbourhoodKernel : plainScanner)(layout, atlas, moves);
    const width = layout.lanes.count;
    return Promise.resolve((unit) => {
      const sums = { squaredChange: 0, absoluteChange: 0, better: zeros(bins.count), tied: zeros(bins.count) };
      const scanBlock = scanner(unit);
      for (const [head, weight] of blockWeights(layout, unit, motions).entries()) {
        const start = unit * layout.unitSize + head * width;
        // Ties are broken lexicographically, which no motion respects. So every block needs its own best neighbours.
        const { least, better, tied, changes } = scanBlock(head, weight === 0);
        for (let lane = 0, index = start; lane < width; lane++, index++) {
          next[index] = least[lane] < tiesFrom(atlas, index) ? least[lane] : places[index];
          strict[index] = +(least[lane] >= tiesTo(atlas, index));
        }
        if (weight === 0) continue;
        sums.squaredChange += weight * changes[0];
        sums.absoluteChange += weight * changes[1];
        for (let lane = 0; lane < width; lane++) {
          const bin = binOf(bins, sign * costs[start + lane]);
          sums.better[bin] += weight * better[lane];
          sums.tied[bin] += weight * (tied[lane] + idle);
        }
      }
      return sums;
    });
  },
};
