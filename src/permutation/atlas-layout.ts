import { Blocks, Lanes, TAIL } from "./blocks.js";
import { factorial } from "./counting.js";
import { inverse, type Permutation } from "./permutation.js";

/** The greatest n of an atlas with an entry for every permutation. */
export const LONGEST_ATLAS = 2 * TAIL;

/** What one move does to a whole unit: another unit, with its heads and its lanes relabelled. */
export interface UnitMove {
  readonly unit: number;
  readonly heads: Uint16Array;
  readonly lanesBy: number;
}

/**
 * Numbers the n! permutations by the unit, head and lane of their inverses. A move on positions only
 * relabels the inverse's elements, so it carries each block of 720 entries onto one other block.
 */
export class AtlasLayout extends Blocks {
  readonly size: number;
  readonly heads: Lanes;
  private readonly unitOfTailSet: Int16Array;
  private readonly firsts: Int32Array[];
  private readonly inverted: Int32Array;
  private readonly invertedTail: Int32Array;

  constructor(n: number) {
    super(n);
    this.size = factorial(n);
    this.heads = Lanes.of(this.head);
    this.unitOfTailSet = new Int16Array(1 << n);
    for (const [unit, set] of this.tailSets.entries()) this.unitOfTailSet[set] = unit;
    this.firsts = this.tailSets.map((_, unit) => this.first(unit));
    this.inverted = new Int32Array(n);
    this.invertedTail = this.inverted.subarray(this.head);
  }

  get unitSize(): number {
    return this.blocksPerUnit * this.lanes.count;
  }

  indexOf(p: Permutation): number {
    inverse(p, this.inverted);
    const block = this.unitOfInverted() * this.blocksPerUnit + this.heads.laneOf(this.inverted);
    return block * this.lanes.count + this.lanes.laneOf(this.invertedTail);
  }

  permutationAt(index: number, p: Int32Array = new Int32Array(this.n)): Int32Array {
    const { head, heads, lanes, blocksPerUnit } = this;
    const block = (index / lanes.count) | 0;
    const unit = (block / blocksPerUnit) | 0;
    const first = this.firsts[unit];
    const headAt = (block - unit * blocksPerUnit) * head;
    const tailAt = (index - block * lanes.count) * lanes.length;
    for (let i = 0; i < head; i++) p[first[heads.arrangements[headAt + i]]] = i;
    for (let i = 0; i < lanes.length; i++) p[first[head + lanes.arrangements[tailAt + i]]] = head + i;
    return p;
  }

  /** `destinations` gives the position to which the move sends each position's element. */
  moveUnit(unit: number, destinations: Int32Array): UnitMove {
    for (let i = 0; i < this.n; i++) this.inverted[i] = destinations[this.firsts[unit][i]];
    return {
      unit: this.unitOfInverted(),
      heads: this.heads.relabelling(this.heads.laneOf(this.inverted)),
      lanesBy: this.lanes.laneOf(this.invertedTail),
    };
  }

  private unitOfInverted(): number {
    let set = 0;
    for (let i = this.head; i < this.n; i++) set |= 1 << this.inverted[i];
    return this.unitOfTailSet[set];
  }
}
