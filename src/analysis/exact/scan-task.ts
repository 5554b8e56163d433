import type { Task } from "../../engine/stage.js";
import type { DistinctMove } from "../../operators/move-set.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import { binOf, zeros } from "../../stats/bins.js";
import type { CostAtlas } from "./cost-atlas.js";
import { Neighbours } from "./neighbours.js";

/** What is known of each permutation's neighbours, by its index. */
export interface Descents {
  /** The place of a better neighbour, or its own place at a local optimum. */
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

/** Looks at every move from every permutation, and makes `next` the best neighbour. */
export const scanNeighbours: Task<{ atlas: CostAtlas; moves: readonly DistinctMove[]; descents: Descents }, ScanSums> =
  {
    url: import.meta.url,
    name: "scanNeighbours",
    prepare({ atlas, moves: listed, descents: { next, strict } }) {
      const { costs, places, tiesFrom, tiesTo, bins, sign } = atlas;
      const layout = new AtlasLayout(atlas.n);
      const isIdle = ({ destinations }: DistinctMove): boolean => destinations.every((to, from) => to === from);
      const moves = listed.filter((move) => !isIdle(move));
      const idle = listed.find(isIdle)?.probability ?? 0;
      const neighbours = new Neighbours(layout, moves);
      const width = layout.lanes.count;
      const least = new Int32Array(width);
      const [better, tied] = [new Float64Array(width), new Float64Array(width)];

      const addMove = (
        sums: ScanSums,
        start: number,
        target: number,
        lanes: Uint16Array,
        probability: number,
      ): void => {
        let squared = 0;
        let absolute = 0;
        for (let lane = 0; lane < width; lane++) {
          const neighbour = target + lanes[lane];
          const change = costs[neighbour] - costs[start + lane];
          const gap = places[neighbour] - least[lane];
          least[lane] += gap & (gap >> 31);
          better[lane] += +(change < 0) * probability;
          tied[lane] += +(change === 0) * probability;
          squared += change * change;
          absolute += Math.abs(change);
        }
        sums.squaredChange += probability * squared;
        sums.absoluteChange += probability * absolute;
      };
      return Promise.resolve((unit) => {
        const sums = { squaredChange: 0, absoluteChange: 0, better: zeros(bins.count), tied: zeros(bins.count) };
        neighbours.enter(unit);
        for (let head = 0; head < layout.blocksPerUnit; head++) {
          const start = unit * layout.unitSize + head * width;
          least.fill(layout.size);
          better.fill(0);
          tied.fill(0);
          for (let move = 0; move < moves.length; move++)
            addMove(sums, start, neighbours.blockStart(move, head), neighbours.lanes(move), moves[move].probability);
          for (let lane = 0, index = start; lane < width; lane++, index++) {
            next[index] = least[lane] < tiesFrom[index] ? least[lane] : places[index];
            strict[index] = +(least[lane] >= tiesTo[index]);
            const bin = binOf(bins, sign * costs[index]);
            sums.better[bin] += better[lane];
            sums.tied[bin] += tied[lane] + idle;
          }
        }
        return sums;
      });
    },
  };
