import { LANES } from "../permutation/blocks.js";
import type { AtlasLayout } from "../permutation/atlas-layout.js";
import { createMemory, instantiate, type LaneMaps, type Memory, writeLaneMaps } from "./wasm.js";

interface Exports extends LaneMaps {
  lower(target: number, source: number, relabelling: number, offset: number): number;
}

/** Where the distances begin, past the lane maps. */
const ATLAS_START = 1 << 18;

/** The entry of a permutation that no sequence of moves has reached. */
export const UNREACHED = 255;

/** Memory for one byte per permutation, which all threads share. */
export function createAtlas(layout: AtlasLayout): Memory {
  const memory = createMemory(ATLAS_START + layout.size, true);
  const wasm = instantiate("frontier", memory) as Exports;
  if (wasm.END_OF_LANE_MAPS.value > ATLAS_START) throw new Error("The lane maps overlap the distances.");
  writeLaneMaps(memory, wasm);
  entriesOf(memory, layout).fill(UNREACHED);
  return memory;
}

export function entriesOf(memory: Memory, layout: AtlasLayout): Uint8Array {
  return new Uint8Array(memory.buffer, ATLAS_START, layout.size);
}

/**
 * Lowers each entry of a unit to one more than its least neighbour, 720 entries at a time. Entries of
 * `settled` or less are known to be final. Other threads may lower the neighbours meanwhile, which can
 * only help: every entry is at all times the length of some path.
 */
export function frontierKernel(
  memory: Memory,
  layout: AtlasLayout,
  moves: readonly Int32Array[],
): (unit: number, settled: number) => number {
  const wasm = instantiate("frontier", memory) as Exports;
  const { blocksPerUnit } = layout;
  return (unit, settled) => {
    const unitMoves = moves.map((destinations) => layout.moveUnit(unit, destinations));
    let greatestOfUnit = 0;
    for (let head = 0; head < blocksPerUnit; head++) {
      const target = ATLAS_START + (unit * blocksPerUnit + head) * LANES;
      let greatest = UNREACHED;
      for (let i = 0; i < unitMoves.length && greatest > settled; i++) {
        const moved = unitMoves[i];
        greatest = wasm.lower(
          target,
          ATLAS_START + (moved.unit * blocksPerUnit + moved.heads[head]) * LANES,
          moved.lanesBy,
          1,
        );
      }
      greatestOfUnit = Math.max(greatestOfUnit, greatest);
    }
    return greatestOfUnit;
  };
}
