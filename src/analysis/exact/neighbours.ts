import type { PackedMoves } from "../../kernel/neighbourhood-kernel.js";
import type { OperatorModel } from "../../operators/model.js";
import { type DistinctMove, distinctMoves } from "../../operators/move-set.js";
import type { AtlasLayout } from "../../permutation/atlas-layout.js";

/** More moves than this are never listed against an atlas. */
const MOST_ATLAS_MOVES = 50_000;

/** An operator's distinct moves at length n, or undefined if it does not list them or has too many. */
export function atlasMoves({ listing }: OperatorModel, n: number): DistinctMove[] | undefined {
  return listing && listing.count(n) > 0 && listing.count(n) <= MOST_ATLAS_MOVES
    ? distinctMoves(listing, n)
    : undefined;
}

export function packMoves(moves: readonly DistinctMove[], n: number): PackedMoves {
  const [destinations, probabilities] = [new Int32Array(n * moves.length), new Float64Array(moves.length)];
  for (let i = 0; i < moves.length; i++) {
    destinations.set(moves[i].destinations, i * n);
    probabilities[i] = moves[i].probability;
  }
  return { destinations, probabilities };
}

/** Finds where each move leads from the entries of a unit, without forming any permutation. */
export class Neighbours {
  private unit = -1;
  /** By move, for the present unit. They are refilled, since an object for each of thousands of moves would pile up. */
  private readonly units: number[] = [];
  private readonly heads: Uint16Array[] = [];
  private readonly relabellings: Uint16Array[] = [];

  constructor(
    private readonly layout: AtlasLayout,
    private readonly moves: PackedMoves,
  ) {}

  get count(): number {
    return this.moves.probabilities.length;
  }

  enter(unit: number): void {
    if (unit === this.unit) return;
    const { layout } = this;
    this.unit = unit;
    for (let move = 0; move < this.count; move++) {
      const moved = layout.moveUnit(unit, this.moves.destinations, move * layout.n);
      this.units[move] = moved.unit;
      this.heads[move] = moved.heads;
      this.relabellings[move] = layout.lanes.relabelling(moved.lanesBy);
    }
  }

  /** The first index of the block that a move leads to. */
  blockStart(move: number, head: number): number {
    return (this.units[move] * this.layout.blocksPerUnit + this.heads[move][head]) * this.layout.lanes.count;
  }

  /** Writes the index that each move leads to from one entry. */
  from(index: number, into: Int32Array): void {
    const { unitSize, lanes } = this.layout;
    this.enter(Math.floor(index / unitSize));
    const head = Math.floor((index % unitSize) / lanes.count);
    const lane = index % lanes.count;
    for (let move = 0; move < into.length; move++)
      into[move] = this.blockStart(move, head) + this.relabellings[move][lane];
  }

  /** The lane that a move leads to from each lane. */
  lanes(move: number): Uint16Array {
    return this.relabellings[move];
  }
}
