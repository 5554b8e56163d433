import { Blocks, Lanes, TAIL } from "./blocks.js";
import { factorial } from "./counting.js";
import { inverse, type Permutation } from "./permutation.js";
import { rank } from "./rank.js";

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

  /**
   * `indexOf` for all lanes of a block of the walk, in one reused array. It serves the blocks that have the tail of
   * `first`: what a lane adds to a code does not depend on the order of the head.
   */
  blockIndexer(first: Permutation): (block: Permutation) => Int32Array {
    const { unitOfTailSet, heads, lanes, blocksPerUnit } = this;
    const [p, indexes] = [new Int32Array(this.n), new Int32Array(lanes.count)];
    const origin = this.codeOf(first);
    const added = indexes.map((_, lane) => this.codeOf(this.inLane(first, lane, p)) - origin);
    return (block) => {
      const own = this.codeOf(block);
      for (let lane = 0; lane < indexes.length; lane++) {
        const code = (own + added[lane]) | 0;
        const at = unitOfTailSet[code >>> 20] * blocksPerUnit + heads.laneOfRank[(code >> 10) & 1023];
        indexes[lane] = at * lanes.count + lanes.laneOfRank[code & 1023];
      }
      return indexes;
    };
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

  /** `destinations` gives the position to which the move sends each position's element, from `at` on. */
  moveUnit(unit: number, destinations: Int32Array, at = 0): UnitMove {
    for (let i = 0; i < this.n; i++) this.inverted[i] = destinations[at + this.firsts[unit][i]];
    return {
      unit: this.unitOfInverted(),
      heads: this.heads.relabelling(this.heads.laneOf(this.inverted)),
      lanesBy: this.lanes.laneOf(this.invertedTail),
    };
  }

  private tailSetOfInverted(): number {
    let set = 0;
    for (let i = this.head; i < this.n; i++) set |= 1 << this.inverted[i];
    return set;
  }

  private unitOfInverted(): number {
    return this.unitOfTailSet[this.tailSetOfInverted()];
  }

  /** What decides an index, in bit fields: the inverse's tail set, and the ranks of its head and of its tail. */
  private codeOf(p: Permutation): number {
    inverse(p, this.inverted);
    return (this.tailSetOfInverted() << 20) | (rank(this.inverted, this.head) << 10) | rank(this.invertedTail);
  }
}
