// An atlas of edit distances that is filled from a formula, where that is quicker than a search.
import type { DistanceDefinition } from "../../distances/model.js";
import { distanceModel } from "../../distances/registry.js";
import type { Runner } from "../../engine/runner.js";
import type { Task } from "../../engine/stage.js";
import { BlockKernel } from "../../kernel/block-kernel.js";
import { createAtlas, entriesOf } from "../../kernel/frontier-kernel.js";
import type { Memory } from "../../kernel/wasm.js";
import type { OperatorModel } from "../../operators/model.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import { LANES } from "../../permutation/blocks.js";
import { kernelFits } from "../cost.js";

/** Nanoseconds for each permutation: of a search, for each move; of measuring, for each optimum; and of storing that. */
const [EACH_MOVE, EACH_OPTIMUM, STORING] = [0.4, 0.05, 6];

/** The quicker way for the kernels to fill an operator's atlas: the distance to measure, or none for a search. */
export function quickestAtlas(
  { listing, editDistances = [] }: OperatorModel,
  n: number,
  optima: number,
): { distance?: DistanceDefinition; nanosecondsEach: number } {
  const distance = kernelFits(n) ? editDistances.find(({ family }) => family) : undefined;
  const [searching, measuring] = [EACH_MOVE * (listing?.count(n) ?? 0), STORING + EACH_OPTIMUM * optima];
  return distance && measuring < searching ? { distance, nanosecondsEach: measuring } : { nanosecondsEach: searching };
}

export const measureEntries: Task<{ memory: Memory; n: number; distance: string; targets: Float64Array }, null> = {
  url: import.meta.url,
  name: "measureEntries",
  prepare({ memory, n, distance, targets }) {
    const layout = new AtlasLayout(n);
    const entries = entriesOf(memory, layout);
    const { definition } = distanceModel(distance);
    const kernel = new BlockKernel(layout, { of: () => 0 }, targets, definition && [definition]);
    return Promise.resolve((unit) => {
      const indexesOf = layout.blockIndexer(layout.first(unit));
      kernel.forEachBlock(unit, () => {
        kernel.measure();
        const indexes = indexesOf(kernel.block);
        for (let lane = 0; lane < LANES; lane++) entries[indexes[lane]] = kernel.distanceIn(lane, 0);
      });
      return null;
    });
  },
};

/** What `buildEditAtlas` gives for an operator whose fewest moves are this distance. */
export async function measureAtlas(
  { name }: DistanceDefinition,
  n: number,
  targets: Float64Array,
  runner: Runner,
): Promise<Memory> {
  const layout = new AtlasLayout(n);
  const memory = createAtlas(layout);
  await runner.run({
    label: `${name}, n = ${n}: distances to the optima`,
    task: measureEntries,
    input: { memory, n, distance: name, targets },
    units: layout.units,
    workPerUnit: layout.unitSize,
    noun: "permutations",
    brief: layout.size * (STORING + EACH_OPTIMUM * targets.length) < 2e7,
  });
  return memory;
}
