import type { AtlasLayout } from "../permutation/atlas-layout.js";
import { LANES, Lanes, TAIL } from "../permutation/blocks.js";
import { type Constant, createMemory, instantiate } from "./wasm.js";

type Region = "CHANGES" | "OWN_COSTS" | "LEAST" | "BETTER" | "TIED" | "COSTS" | "PLACES" | "STEPS" | "MOVES";

type AddMoves = (first: number, end: number, probability: number) => void;

interface Exports extends Record<Region, Constant> {
  buildOrders(): void;
  spreadBlock: () => void;
  spreadNarrowBlock: () => void;
  addMoves: AddMoves;
  addNarrowMoves: AddMoves;
  lowerLeast(first: number, end: number): void;
}

/** Moves in flat arrays, which cross to a worker quickly: each one's n destinations, and its probability. */
export interface PackedMoves {
  readonly destinations: Int32Array;
  readonly probabilities: Float64Array;
}

/** What all moves do to each lane of one block. */
export interface BlockScan {
  /** The least place of any neighbour. */
  readonly least: Int32Array;
  /** The chances that a move improves, and that it ties. */
  readonly better: Float64Array;
  readonly tied: Float64Array;
  /** Over the lanes: the sums of the mean squared change, and of the mean absolute one. */
  readonly changes: Float64Array;
}

/** Scans the blocks of a unit, by their heads. With `leastOnly`, the rest of a scan is not to be read. */
export type Scanner = (unit: number) => (head: number, leastOnly: boolean) => BlockScan;

const FIXED_BYTES = 320_000;

let steps: Uint16Array | undefined;

function buildSteps(): Uint16Array {
  const [lanes, scratch] = [Lanes.of(TAIL), new Int32Array(TAIL)];
  const built = new Uint16Array((LANES / 4) * LANES);
  for (let lane = 0, at = 0; lane < LANES; lane += 4)
    for (let by = 0; by < LANES; by++) built[at++] = 16 * lanes.relabelled(by, lane, scratch);
  return built;
}

/** Moves that lead from each block of a unit to one other block, in runs of equal probability. */
interface Bundle {
  readonly unit: number;
  readonly heads: Uint16Array;
  readonly runs: { readonly probability: number; readonly relabellings: number[] }[];
}

function bundlesOf(layout: AtlasLayout, unit: number, { destinations, probabilities }: PackedMoves): Bundle[] {
  const bundles = new Map<number, Bundle>();
  for (let move = 0; move < probabilities.length; move++) {
    const moved = layout.moveUnit(unit, destinations, move * layout.n);
    const key = moved.unit * layout.blocksPerUnit + moved.heads[0];
    let bundle = bundles.get(key);
    if (!bundle) bundles.set(key, (bundle = { unit: moved.unit, heads: moved.heads, runs: [] }));
    const { runs } = bundle;
    const probability = probabilities[move];
    if (runs.length === 0 || runs[runs.length - 1].probability !== probability)
      runs.push({ probability, relabellings: [] });
    runs[runs.length - 1].relabellings.push(2 * moved.lanesBy);
  }
  return [...bundles.values()];
}

/** Whether the kernel can compare these costs, which are ascending, in 16 bits. */
export function areNarrow(costs: Float64Array): boolean {
  const [least, greatest] = [costs[0], costs[costs.length - 1]];
  return greatest - least < 2 ** 15 && Math.abs(least) < 2 ** 50 && costs.every(Number.isInteger);
}

/** For n from 6. `costs` and `places` are in the order of the layout, and costs that tie have the same bits. */
export function neighbourhoodKernel(
  layout: AtlasLayout,
  {
    costs,
    places,
    isNarrow,
  }: { readonly costs: Float64Array; readonly places: Int32Array; readonly isNarrow: boolean },
  moves: PackedMoves,
): Scanner {
  const memory = createMemory(FIXED_BYTES + 2 * moves.probabilities.length, false);
  const { buffer } = memory;
  const wasm = instantiate("neighbourhood", memory) as Exports;
  const doubles = (region: Region, length = LANES) => new Float64Array(buffer, wasm[region].value, length);
  const integers = (region: Region) => new Int32Array(buffer, wasm[region].value, LANES);
  const [ownCosts, theirCosts, theirPlaces] = [doubles("OWN_COSTS"), doubles("COSTS"), integers("PLACES")];
  const listed = new Uint16Array(buffer, wasm.MOVES.value, moves.probabilities.length);
  const scan = {
    least: integers("LEAST"),
    better: doubles("BETTER"),
    tied: doubles("TIED"),
    changes: doubles("CHANGES", 2),
  };
  new Uint16Array(buffer, wasm.STEPS.value).set((steps ??= buildSteps()));
  wasm.buildOrders();
  const [spread, addMoves] = isNarrow
    ? [wasm.spreadNarrowBlock, wasm.addNarrowMoves]
    : [wasm.spreadBlock, wasm.addMoves];

  return (unit) => {
    const bundles = bundlesOf(layout, unit, moves);
    let filled = 0;
    for (const { relabellings } of bundles.flatMap(({ runs }) => runs)) {
      listed.set(relabellings, filled);
      filled += relabellings.length;
    }
    return (head, leastOnly) => {
      const start = (unit * layout.blocksPerUnit + head) * LANES;
      scan.least.fill(layout.size);
      for (const sums of [scan.better, scan.tied, scan.changes]) sums.fill(0);
      ownCosts.set(costs.subarray(start, start + LANES));
      let first = 0;
      for (const bundle of bundles) {
        const target = (bundle.unit * layout.blocksPerUnit + bundle.heads[head]) * LANES;
        theirPlaces.set(places.subarray(target, target + LANES));
        if (!leastOnly) {
          theirCosts.set(costs.subarray(target, target + LANES));
          spread();
        }
        for (const { probability, relabellings } of bundle.runs) {
          const end = first + relabellings.length;
          if (leastOnly) wasm.lowerLeast(first, end);
          else addMoves(first, end, probability);
          first = end;
        }
      }
      return scan;
    };
  };
}
