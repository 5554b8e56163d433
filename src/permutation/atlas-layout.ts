import { Blocks, Lanes, TAIL } from "./blocks.js";
import { factorial, popCount } from "./counting.js";
import type { Permutation } from "./permutation.js";

/** The greatest n of an atlas with an entry for every permutation. */
export const LONGEST_ATLAS = 2 * TAIL;

const BIT_COUNTS = new Uint8Array(1 << LONGEST_ATLAS).map((_, set) => popCount(set));

/** `rank` for a stretch of elements, which make up `set`. It is the inner loop of every look-up in an atlas. */
function rankWithin(elements: Int32Array, from: number, to: number, set: number): number {
  let place = 0;
  for (let i = from, unused = set; i < to - 1; i++) {
    const bit = 1 << elements[i];
    place = (Math.imul(place, to - i) + BIT_COUNTS[unused & (bit - 1)]) | 0;
    unused ^= bit;
  }
  return place;
}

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

  constructor(n: number) {
    super(n);
    this.size = factorial(n);
    this.heads = Lanes.of(this.head);
    this.unitOfTailSet = new Int16Array(1 << n);
    for (const [unit, set] of this.tailSets.entries()) this.unitOfTailSet[set] = unit;
    this.firsts = this.tailSets.map((_, unit) => this.first(unit));
    this.inverted = new Int32Array(n);
  }

  get unitSize(): number {
    return this.blocksPerUnit * this.lanes.count;
  }

  indexOf(p: Permutation): number {
    return this.indexOfCode(this.codeOf(p));
  }

  /** `indexOf` what a move makes of `p`. It sends each position's element to its entry of `destinations`, from `at` on. */
  indexAfter(p: Permutation, destinations: Int32Array | Uint8Array, at = 0): number {
    for (let i = 0; i < this.n; i++) this.inverted[p[i]] = destinations[at + i];
    return this.indexOfCode(this.codeOfInverted());
  }

  /**
   * `indexOf` for all lanes of a block of the walk, in one reused array. It serves the blocks that have the tail of
   * `first`: what a lane adds to a code does not depend on the order of the head.
   */
  blockIndexer(first: Permutation): (block: Permutation) => Int32Array {
    const [p, indexes] = [new Int32Array(this.n), new Int32Array(this.lanes.count)];
    const origin = this.codeOf(first);
    const added = indexes.map((_, lane) => this.codeOf(this.inLane(first, lane, p)) - origin);
    return (block) => {
      const own = this.codeOf(block);
      for (let lane = 0; lane < indexes.length; lane++) indexes[lane] = this.indexOfCode((own + added[lane]) | 0);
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
    const first = this.firsts[unit];
    for (let i = 0; i < this.n; i++) this.inverted[i] = destinations[at + first[i]];
    const code = this.codeOfInverted();
    return {
      unit: this.unitOfTailSet[code >>> 20],
      heads: this.heads.relabelling(this.heads.laneOfRank[(code >> 10) & 1023]),
      lanesBy: this.lanes.laneOfRank[code & 1023],
    };
  }

  private codeOf(p: Permutation): number {
    for (let i = 0; i < this.n; i++) this.inverted[p[i]] = i;
    return this.codeOfInverted();
  }

  /** What decides an index, in bit fields: the inverse's tail set, and the ranks of its head and of its tail. */
  private codeOfInverted(): number {
    const { n, head, inverted } = this;
    let tailSet = 0;
    for (let i = head; i < n; i++) tailSet |= 1 << inverted[i];
    const headSet = (1 << n) - 1 - tailSet;
    return (tailSet << 20) | (rankWithin(inverted, 0, head, headSet) << 10) | rankWithin(inverted, head, n, tailSet);
  }

  private indexOfCode(code: number): number {
    const { heads, lanes } = this;
    const block = this.unitOfTailSet[code >>> 20] * this.blocksPerUnit + heads.laneOfRank[(code >> 10) & 1023];
    return block * lanes.count + lanes.laneOfRank[code & 1023];
  }
}
