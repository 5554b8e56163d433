import type { Task } from "../engine/stage.js";
import { unpackProblem } from "../readers/portable.js";
import { BlockKernel } from "../kernel/block-kernel.js";
import { entriesOf } from "../kernel/frontier-kernel.js";
import type { Memory } from "../kernel/wasm.js";
import { LANES } from "../permutation/blocks.js";
import { AtlasLayout } from "../permutation/atlas-layout.js";
import { costOf, costOfInverse, kernelFits } from "./cost.js";
import { plainSums, type Sums } from "./moments-task.js";
import type { WalkInput } from "./optima-tasks.js";

/** The sums for one distance that is read from an atlas of edit distances. */
export const atlasMoments: Task<WalkInput & { memory: Memory; shift: number }, Sums> = {
  url: import.meta.url,
  name: "atlasMoments",
  async prepare({ problem, tier, memory, shift }) {
    const model = await unpackProblem(problem);
    const layout = new AtlasLayout(model.n);
    const entries = entriesOf(memory, layout);
    if (tier !== "kernel" || !kernelFits(model.n))
      return plainSums(layout, costOf(model), shift, [(p) => entries[layout.indexOf(p)]]);

    const kernel = new BlockKernel(layout, costOfInverse(costOf(model), model.n));
    return (unit) => {
      kernel.forEachBlock(unit, () => {
        const start = (unit * layout.blocksPerUnit + layout.heads.laneOf(kernel.block)) * LANES;
        kernel.nearest.set(entries.subarray(start, start + LANES));
        kernel.addMoments(shift);
      });
      return kernel.unitSums();
    };
  },
};
