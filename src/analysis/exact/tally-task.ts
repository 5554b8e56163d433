import type { Task } from "../../engine/stage.js";
import { nearestOf } from "../../enumeration/moments-task.js";
import { BlockKernel } from "../../kernel/block-kernel.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import { LANES } from "../../permutation/blocks.js";
import { blocksUnder, type Motions, orbitSize } from "../../permutation/orbits.js";
import { unrank } from "../../permutation/rank.js";
import { type PortableDistance, unpackDistance } from "../../readers/portable.js";
import { binOf } from "../../stats/bins.js";
import { count, rowOf, type Tally } from "../shapes/joint.js";
import type { CostAtlas } from "./cost-atlas.js";

export interface TallyInput {
  readonly atlas: CostAtlas;
  /** Their ranks. */
  readonly optima: Float64Array;
  readonly distances: readonly PortableDistance[];
  /** They keep both the costs and the distances, so one permutation of each orbit is measured. */
  readonly motions: Motions;
}

function forWholeOrbits(tally: Tally, motions: Motions, n: number): Tally {
  return new Map(Array.from(tally, ([distance, row]) => [distance, row.map((sum) => sum * orbitSize(motions, n))]));
}

/** For each distance: a unit's objectives, by their distance to the nearest optimum. */
export const tallyPlainly: Task<TallyInput, Tally[]> = {
  url: import.meta.url,
  name: "tallyPlainly",
  async prepare({ atlas: { n, costs, sign, bins }, optima, distances, motions }) {
    const [layout, blocks] = [new AtlasLayout(n), blocksUnder(motions, n)];
    const targets = Array.from(optima, (place) => unrank(place, new Int32Array(n)));
    const models = await Promise.all(distances.map(unpackDistance));
    const measures = models.map((model) => nearestOf(model, targets, n));
    return (unit) =>
      measures.map((nearest) => {
        const tally: Tally = new Map();
        blocks.forEachInUnit(unit, (p) => count(rowOf(tally, bins, nearest(p)), bins, sign * costs[layout.indexOf(p)]));
        return forWholeOrbits(tally, motions, n);
      });
  },
};

/** The same in the kernel. Finding a permutation's bin takes longer than measuring it, so all distances share that. */
export const tallyInKernel: Task<TallyInput, Tally[]> = {
  url: import.meta.url,
  name: "tallyInKernel",
  async prepare({ atlas: { n, costs, sign, bins }, optima, distances, motions }) {
    const [layout, blocks] = [new AtlasLayout(n), blocksUnder(motions, n)];
    const definitions = (await Promise.all(distances.map(unpackDistance))).flatMap(
      ({ definition }) => definition ?? [],
    );
    const kernel = new BlockKernel(blocks, { of: () => 0 }, optima, definitions);
    const [binOfLane, heights] = [new Int32Array(LANES), new Float64Array(LANES)];
    return (unit) => {
      const tallies = definitions.map((): Tally => new Map());
      const rows = tallies.map((tally, column) =>
        Array.from({ length: definitions[column].max(n) + 1 }, (_, value) => rowOf(tally, bins, value)),
      );
      const indexesOf = layout.blockIndexer(blocks.first(unit));
      kernel.forEachBlock(unit, () => {
        kernel.measure();
        const indexes = indexesOf(kernel.block);
        for (let lane = 0; lane < LANES; lane++) {
          const value = sign * costs[indexes[lane]];
          binOfLane[lane] = binOf(bins, value);
          heights[lane] = value - bins.low;
        }
        for (let column = 0; column < rows.length; column++) {
          for (let lane = 0; lane < LANES; lane++) {
            const row = rows[column][kernel.distanceIn(lane, column)];
            row[binOfLane[lane]]++;
            row[bins.count] += heights[lane];
          }
        }
      });
      return tallies.map((tally) => forWholeOrbits(tally, motions, n));
    };
  },
};
